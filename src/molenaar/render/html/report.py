"""results/report.html: the whole study on one self-contained page."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

import pandas as pd

from molenaar.notation.names import Namer
from molenaar.outputs import Shown
from molenaar.render.html.links import Links, chapter_of
from molenaar.render.tables import layouts, numbers
from molenaar.render.templating import fill
from molenaar.render.text.summary import causes, verdicts


def report(
    frames: Mapping[str, pd.DataFrame],
    items: Sequence[tuple[Shown, pd.DataFrame]],
    images: Sequence[str],
    name_of: Namer,
) -> str:
    """`items` are the tables and figures, each of which names its section."""
    formulas = frames["formulas"].to_dict("records")
    claims, errata = (
        frames[name].assign(chapter=frames[name].location.map(chapter_of), anchor=anchors)
        for name, anchors in (
            ("claims", "claim-" + frames["claims"].key),
            ("errata", [f"erratum-{i + 1}" for i in range(len(frames["errata"]))]),
        )
    )
    lists = {"erratum": errata.to_dict("records"), "claim": claims.to_dict("records")}
    links, atlas = Links(formulas, (shown for shown, _ in items)), frames["atlas"]
    return fill(
        "report.html.jinja",
        version=version("molenaar"),
        items=sorted(items, key=lambda item: (item[0].kind != "figure", item[0].folded)),
        laid_out=lambda shown, frame: layouts.laid_out(shown, frame, name_of),
        pictures={Path(x).stem: base64.b64encode(Path(x).read_bytes()).decode() for x in images},
        formulas=formulas,
        linked={formula["id"] for formula in formulas},
        links=links,
        index=links.index(**lists),
        errata=lists["erratum"],
        claims=lists["claim"],
        fixed=numbers.fixed,
        by=lambda name, *keys: frames[name].set_index([*keys]).to_dict("index"),
        verdicts=verdicts(claims),
        causes=causes(errata),
        outcomes=Counter(frames["orders"].query("stated == 'yes'").outcome),
        max_N=atlas.N.max(),
        atlas_events=atlas.cells.sum() // atlas.approximation.nunique(),
        atlas_formulas=atlas.approximation.nunique(),
    )
