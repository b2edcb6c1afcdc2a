from copy import deepcopy

import pandas as pd
import pytest
import yaml
from support import ROOT, run_workflow

from molenaar.pipeline.config import checks

DEFAULT = yaml.safe_load((ROOT / "config.yaml").read_bytes())
MINE = {"distribution": "poisson", "deviate": "2*sqrt(k + 1) - 2*sqrt(lam)"}
SWEEP = {"distribution": "poisson", "grid": {"lam": 2}, "approximations": ["mine"]}


def checked(**changes):
    return checks.checked(DEFAULT | changes, [], ROOT)


def test_a_job_gets_just_the_definitions_that_it_uses():
    tables = deepcopy(DEFAULT["tables"])
    tables["II.6.2"] = tables["II.6.2"] | {"columns": [*tables["II.6.2"]["columns"], "Other"]}
    settings = checked(formulas={"mine": MINE, "other": MINE}, sweeps={"s": SWEEP}, tables=tables)
    assert settings["sweeps"]["s"]["formulas"] == {"mine": MINE}
    assert settings["tables"]["II.6.2"]["formulas"] == {"other": MINE}
    assert settings["tables"]["II.6.3"] == DEFAULT["tables"]["II.6.3"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"formulas": {"mine": MINE | {"deviate": "k +* 2"}}}, "formula mine: deviate: at char"),
        ({"formulas": {"mine": MINE | {"deviant": "k"}}}, "formulas.mine: unknown key deviant"),
        ({"formulas": MINE}, "each formula needs a name"),
        ({"formulas": {"a/b": MINE}}, "the name 'a/b'"),
        ({"formulas": {"a": MINE, "A": MINE}}, "a and A are one name"),
        ({"proofs": DEFAULT["proofs"] | {"max_n": 1001}}, "proofs.max_n: .*at most 1000"),
        ({"proofs": DEFAULT["proofs"] | {"max_lam": 20}}, "proofs.max_lam: .*at least 21"),
    ],
)
def test_a_wrong_entry_is_refused_with_its_key(changes, message):
    with pytest.raises(ValueError, match=message):
        checked(**changes)


@pytest.mark.workflow
def test_the_page_and_a_sweep_follow_the_text_of_a_formula(tmp_path):
    def run(formula, *targets):
        atlas = {"poisson": {"lam": [2, 9]}, "binomial": {"n": [5, 9], "p": [0.1, 0.5]}}
        config = {"formulas": {"mine": formula}, "sweeps": {"s": SWEEP}, "atlas": atlas}
        (tmp_path / "my.yaml").write_text(yaml.safe_dump(config))
        run_workflow(tmp_path, "--configfile", tmp_path / "my.yaml", *targets)
        return pd.read_parquet(tmp_path / "results/sweeps/s.parquet").relative_tail_error[1]

    # The printed errors of II.3.7 at λ = 2, X ≤ 1.
    assert round(run(MINE, "formulas", "sweeps"), 2) == 23.15
    assert "measured order is 1.00" in (tmp_path / "results/formulas/mine.html").read_text("utf-8")
    edited = MINE | {"deviate": "2*sqrt(k + 3/4) - 2*sqrt(lam)"}
    assert round(run(edited, "results/sweeps/s.parquet"), 2) == 5.30
