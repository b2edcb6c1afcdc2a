import re

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy import stats
from support import ROOT

from molenaar import approximation, define, rules
from molenaar.approximations.catalogue import lookup
from molenaar.approximations.catalogue.description import name_of
from molenaar.published import reader
from molenaar.render.html.formula_page import formula_page
from molenaar.study.atlas import reduction
from molenaar.study.bench import page, ranking, tables
from molenaar.study.events import contours
from molenaar.study.rules import accepted

SETTINGS = {
    "tables": yaml.safe_load((ROOT / "config.yaml").read_bytes())["tables"],
    "figures": {"poisson": {"lam": [1, 5, 30], "probability_points": 9}},
    "atlas": {"max_N": 9, "poisson": {"lam": [3, 20]}, "binomial": {"n": [9], "p": [0.1, 0.3]}},
}
ROOT_FOR_TAILS = "2*sqrt(k + 1) - 2*sqrt(lam)"


def test_a_formula_gets_the_printed_column_of_its_twin_and_the_best_beside_it():
    f = define("twin", "poisson", deviate=ROOT_FOR_TAILS)
    (name, errors, outcome), (other, *_) = tables.beside_the_best(f, SETTINGS["tables"])
    headings, rows = reader.table("II.6.2")
    printed = pd.DataFrame([row.cells for row in rows], columns=headings).astype(float)
    means = printed.drop(columns="probability").abs().mean()
    own = errors.relative_tail_error[errors.approximation == "twin"]
    assert (name, other) == ("II.6.2", "II.6.3")
    np.testing.assert_allclose(own, printed["II.3.7(a=1)"], atol=0.03)
    assert outcome["mean"] == pytest.approx(means["II.3.7(a=1)"], abs=0.01)
    assert outcome["rank"] == f"{(means < means['II.3.7(a=1)']).sum() + 1} of 15"
    assert outcome["rival"] == means.idxmin() == errors.approximation.iloc[1]
    assert outcome["rival_mean"] == pytest.approx(errors.relative_tail_error[1::2].abs().mean())


@pytest.mark.parametrize(
    ("label", "texts", "order"),
    [
        ("II.3.7(a=1)", {"deviate": ROOT_FOR_TAILS}, 1),
        ("lambda_2", {"lam": "(2*n - k)*p/(2 - p)"}, 2),
        ("IV.4.1", {"p": "(2*r - k)/(2*N - n + 1)"}, 2),
    ],
)
def test_a_formula_has_the_order_and_the_rank_of_its_twin(label, texts, order):
    family = approximation(label).formula.distribution
    f, grids = define("twin", family, **texts), SETTINGS["atlas"]
    atlas = {
        "poisson": lambda: reduction.poisson(grids["poisson"]),
        "binomial": lambda: reduction.binomial(grids["binomial"]),
        "hypergeometric": lambda: pd.concat(reduction.shard(2, 9)),
    }[family]()
    ranked = ranking.ranking(ranking.through_the_atlas(f, grids), atlas)
    own, twin = (
        ranked[ranked.approximation == x].drop(columns="approximation") for x in ("twin", label)
    )
    pd.testing.assert_frame_equal(own.reset_index(drop=True), twin.reset_index(drop=True))
    for _, part in ranked[ranked.undefined == 0].groupby("part"):
        assert part.mean_absolute_tail_error.round(9).rank(method="min").tolist() == [*part["rank"]]
    assert page.measured_order(f) == pytest.approx(order, abs=0.02)


def words(deviate, **keys):
    f = define("mine", "poisson", deviate=deviate, **keys)
    contents = page.contents(f, SETTINGS, reduction.poisson(SETTINGS["atlas"]["poisson"]))
    return " ".join(
        re.sub("<[^>]*>", "", formula_page(contents, name_of).replace("</td>", " ")).split()
    )


def test_the_page_of_a_formula_that_has_gaps_and_loses_digits(monkeypatch):
    monkeypatch.setattr(page, "derived_rules", lambda f: rules().head(9))  # They take seconds.
    text = words("(2e6 + (k - lam)/sqrt(lam)) - 2e6 + 0*sqrt(k - 1)")
    assert "it ranks 18 of 18" in text and "It has no value at 1 of" in text
    assert "measured order is 1.00" in text and "It loses digits in float64, most at λ near" in text
    assert "The rows of Table II.6.3" in text and "start from 2.51 to 15.8" in text


def test_the_page_of_a_formula_that_has_no_value_anywhere():
    text = words("sqrt(-1 - k) + exp(exp(exp(exp(k))))")
    assert "could not be measured" in text and "loses digits" not in text
    assert text.count("none suffices searched") == 9


def test_the_page_proves_the_rules_that_the_twin_of_its_formula_has():
    text = words(
        "u", correction="c*0", steps={"u": "(k + c - lam)/sqrt(lam)"}, constants={"c": 0.5}
    )
    twin = rules().query("approximation == 'II.3.1(c=1/2)'")
    assert "All results are for c&#x0003D;12." in text
    assert len(twin) == 9 and "once λ is at least the threshold" in text
    for rule in twin.itertuples():
        assert f"{rule.floor:g} {rule.tolerance:g} % {rule.threshold:.10g} proved" in text


def test_the_hypergeometric_contours_are_the_largest_errors():
    frame = contours.of("IV.2.3", {}).set_index(["N", "n", "r"]).error
    assert len(frame) == 2 * 50 * 50 and frame.index[-1] == (2000, 1000, 1000)
    for N, n, r in [(200, 20, 80), (2000, 600, 40)]:
        k = np.arange(min(n, r))
        chi = (k + 0.5 - n * r / N) / np.sqrt(n * r * (N - n) * (N - r) / N**3)
        errors = stats.norm.cdf(chi) - stats.hypergeom.cdf(k, N, r, n)
        assert frame[N, n, r] == pytest.approx(np.abs(errors).max())


@pytest.mark.parametrize("name", ["poisson_saddlepoint_2", "short_upper"])
def test_a_stored_formula_keeps_a_name_that_the_catalogue_has_since_gained(monkeypatch, name):
    monkeypatch.setattr(lookup, "_BY_KEY", dict(lookup._BY_KEY))
    others = reduction.poisson(SETTINGS["atlas"]["poisson"])
    f = define(name, "poisson", deviate=ROOT_FOR_TAILS)
    assert approximation(name).cdf(3, lam=9) == pytest.approx(stats.norm.cdf(-2))
    assert accepted.rules_of(f).empty
    ranks = ranking.ranking(ranking.through_the_atlas(f, SETTINGS["atlas"]), others)
    rank_of = ranks.groupby("approximation")["rank"].agg(list)
    assert rank_of[name] == rank_of["II.3.7(a=1)"]
