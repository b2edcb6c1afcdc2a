"""The recomputed numbers against the print, without a run of the workflow."""

import pandas as pd
import pytest

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.published.reading import read
from molenaar.study.companions import printed_values
from molenaar.study.comparison.printed import KEY, printed_cells
from molenaar.study.monograph.values import (
    binomial_constants,
    hypergeometric_constants,
    poisson_constants,
)
from molenaar.study.monograph.values.collected import TEXT, flat
from molenaar.study.monograph.values.examples import examples
from molenaar.study.monograph.values.small_tables import (
    cheng_bound,
    makabe_morimura_bound,
    small_tables,
)

PRINTED = pd.DataFrame(printed_cells())


def disagreeing(tables):
    """The printed texts that the values miss. Every value must have a printed partner."""
    both = flat(tables).merge(PRINTED, on=KEY, how="left")
    assert both.printed.notna().all()
    return {
        x.printed: x.computed for x in both.itertuples() if not read(x.printed).admits(x.computed)
    }


def in_text(parts):
    return disagreeing((TEXT, part) for part in parts)


def test_the_small_tables_differ_only_where_the_errata_say():
    tables = small_tables(FLOAT64) | {"Talens.4.1": printed_values.table_4_1()}
    assert set(disagreeing(tables.items())) == {".0041", ".0003", ".0006", ".048", ".052"}


def test_the_worked_examples_differ_only_where_that_is_explained():
    camp_paulson = {".0328", "+1.2", "+7.4", "-26.7"}
    others = {".063", ".020", ".4084", "1.02452", ".0286", ".0290", "2", "254", ".1399"}
    under_the_phi_of_1970 = {"+3.2"}
    assert set(in_text(examples(FLOAT64))) == camp_paulson | others | under_the_phi_of_1970


def test_the_constants_of_chapter_2_differ_only_where_the_text_leaves_b_open():
    assert set(in_text(poisson_constants.constants())) == {
        *("3503/2160", "263/2160", "2047/1080", "247/1080")
    }


def test_the_constants_of_chapter_3_differ_only_by_rounding():
    assert in_text(binomial_constants.constants()) == pytest.approx(
        {".25": 0.27155, ".75": 0.72845}, abs=1e-5
    )


def test_the_constants_of_chapter_4_differ_only_where_the_text_leaves_b_open():
    assert in_text(hypergeometric_constants.constants()) == pytest.approx({"1/9": 1 / 6})


def test_the_companions_differ_only_in_r_s_roots_and_one_erratum():
    tea = {"0.2117329", "621.9337505", "6.408309", "0.3135693"}
    ecmo = {"1.366318", "944.080411", "16.78571", "1.833681"}
    assert set(in_text(printed_values.text_values())) == tea | ecmo | {"3/14"}


@pytest.mark.parametrize(
    ("lam", "cheng", "makabe"),
    [(1, 0.2490, 0.5490), (4, 0.0325, 0.0552), (10, 0.0103, 0.0106), (60, 0.0014, 0.0010)],
)
def test_the_recalled_bounds_give_table_4_3(lam, cheng, makabe):
    assert (round(cheng_bound(lam), 4), round(makabe_morimura_bound(lam), 4)) == (cheng, makabe)
