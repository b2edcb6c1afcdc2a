"""The approximations that get rules."""

from molenaar.approximations.catalogue.description import name_of
from molenaar.approximations.catalogue.tabulated import TABULATED
from molenaar.distributions import FAMILIES
from molenaar.study.proofs.guarantees import roles
from molenaar.study.proofs.guarantees.roles import Entry

# Peizer and Pratt's and Camp and Paulson's: praised in the monograph, but not in its advice.
_ACCURATE = ("II.5.1", "III.5.12", "III.4.6")
ROLES = ("classical", "advised", "tabulated", "later", "ours")


def entries() -> list[Entry]:
    """The classical, advised and later formulas, ours, and the most accurate of the error tables.

    They come by family, and then by role.
    """
    tabulated = [
        Entry(family, label, str(name_of(label)), "tabulated")
        for family, labels in TABULATED.items()
        for label in labels
        if label.partition("(")[0] in _ACCURATE
    ]
    return sorted(
        [*roles.entries(), *tabulated],
        key=lambda entry: (list(FAMILIES).index(entry.distribution), ROLES.index(entry.role)),
    )


def classical(family: str) -> list[str]:
    """The labels of the textbooks' approximations to one family."""
    return [x.approximation for x in entries() if (x.distribution, x.role) == (family, "classical")]
