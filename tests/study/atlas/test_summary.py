"""The numbers behind the atlas's figures, on an atlas small enough to do by hand."""

import pandas as pd
import pytest

from molenaar.render.figures import atlas as drawings
from molenaar.study.atlas import reduction, summary
from molenaar.study.atlas.summary import MEAN, WORST

COLUMNS = ["approximation", "part", "lam_from", "cells", "undefined", MEAN, WORST, "in_monograph"]
ATLAS = pd.DataFrame(
    [
        ("II.3.7(a=1)", "tail", 1, 10, 0, 4.0, -9.0, True),
        ("II.3.7(a=3/4)", "tail", 1, 10, 0, 6.0, 8.0, True),
        ("II.5.3(c=1/6)", "tail", 1, 10, 5, 0.1, 0.3, True),
        ("temme", "tail", 1, 10, 0, 0.5, 1.0, False),
        ("II.3.7(a=1)", "tail", 2, 30, 0, 2.0, 7.0, True),
        ("II.3.7(a=3/4)", "tail", 2, 30, 0, 3.0, 5.0, True),
        ("II.5.3(c=1/6)", "tail", 2, 30, 0, 0.8, -2.0, True),
        ("temme", "tail", 2, 30, 0, 0.9, 2.0, False),
        ("II.3.7(a=1)", "middle", 2, 7, 0, 2.0, 3.0, True),
        ("II.3.7(a=3/4)", "middle", 2, 7, 0, 1.0, 3.0, True),
    ],
    columns=COLUMNS,
).assign(kind="normal")


def test_pooling_weights_by_the_defined_events_and_keeps_the_sign_of_the_worst():
    pooled = summary.by_region("poisson", ATLAS).set_index(["part", "approximation"])
    assert pooled.loc["tail", "II.3.7(a=1)"].tolist() == pytest.approx([40, 0, 2.5, -9])
    assert pooled.loc["tail", "II.5.3(c=1/6)"].tolist() == pytest.approx([40, 5, 24.5 / 35, -2])


def test_the_map_has_the_best_formula_without_gaps_and_its_error():
    found = summary.best_poisson(ATLAS)
    assert found.query("region == 'tail'")[["band", "approximation", MEAN]].to_numpy().tolist() == [
        [1, "II.3.7(a=1)", 4.0],
        [2, "II.5.3(c=1/6)", 0.8],
        [1, "temme", 0.5],
        [2, "II.5.3(c=1/6)", 0.8],
    ]
    figure = drawings.best(found)
    keys = [text.get_text() for text in figure.legends[0].texts]
    assert keys[0] == r"$\mathbf{A}$  square root, II.3.7 (a = 1)" and keys[3].endswith("Temme")
    fields = {}
    for text in figure.axes[1].texts:
        fields.setdefault(tuple(map(round, text.get_position())), []).append(text.get_text())
    assert fields == {(0, 0): ["D", ".5"], (1, 0): ["C", ".8"], (1, 1): ["B", "1"]}


def test_the_quick_advice_is_one_formula_for_tails_and_another_for_the_middle():
    curves = summary.advice_curves("poisson", ATLAS).query("size == 2")
    assert curves[["part", "role", "approximation", MEAN]].to_numpy().tolist() == [
        ["middle", "advised, quick", "II.3.7(a=3/4)", 1.0],
        ["tail", "advised, quick", "II.3.7(a=1)", 2.0],
        ["tail", "advised, accurate", "II.5.3(c=1/6)", 0.8],
        ["tail", "later", "temme", 0.9],
    ]


def test_the_advice_is_pooled_over_the_sizes():
    found = summary.advice(summary.advice_curves("poisson", ATLAS))
    quick = found.query("part == 'tail' and role == 'advised, quick'")
    assert quick[["cells", MEAN, WORST]].to_numpy().tolist() == [[40, 2.5, -9]]


def test_peizer_and_pratt_have_a_curve_and_every_curve_a_style_of_its_own():
    atlases = (
        reduction.poisson({"lam": [3, 9]}),
        reduction.binomial({"n": [9, 20], "p": [0.3]}),
        next(reduction.shard(20, 21)),
    )
    frame = summary.curves(*atlases)
    assert set(frame.query("role == 'in the monograph'").family) == {"poisson", "binomial"}
    figure = drawings.advice(frame)
    for axes, (_, curves) in zip(
        figure.axes[::2], frame.groupby("family", sort=False), strict=True
    ):
        styles = {(x.get_color(), x.get_linestyle(), x.get_marker()) for x in axes.lines}
        assert len(styles) == curves.query("part == 'tail'").approximation.nunique()
