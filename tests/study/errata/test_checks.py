"""Each check bears out its erratum, and refuses one that is not so."""

import pandas as pd
import pytest

from molenaar.study.companions import theorems
from molenaar.study.comparison.printed import printed_cells
from molenaar.study.comparison.statuses import selected
from molenaar.study.errata import misreadings
from molenaar.study.errata.checks import formulas, numbers, proofs, tables, talens

JUDGED = pd.DataFrame(printed_cells()).assign(status="match", repaired="", statement=False)


def cells(computed=0.0, **selector):
    return selected(JUDGED, [selector]).assign(computed=computed)


def refused(check, *arguments):
    with pytest.raises(RuntimeError, match="own check failed"):
        check(*arguments)


@pytest.mark.parametrize(
    ("formula", "reading", "fate"),
    [
        ("II.3.1", "uncentred", "does not fall; mended, it falls at order 1.0"),
        ("II.4.17", "root_outside_Phi", "does not fall; mended, it falls at order 2.0"),
        ("II.4.22", "by_lam_without_12", "falls at order 1.0; mended, it falls at order 2.0"),
        ("II.5.1", "T_at_k_plus_1", "falls at order 2.0; mended, it falls at order 3.0"),
        ("II.5.12", "nine_outside_Phi", "does not fall; mended, it falls at order 3.0"),
    ],
)
def test_a_misread_formula_falls_short_of_its_sections_order(formula, reading, fate):
    assert fate in formulas.misread_formula(formula, reading)


def test_a_reading_that_is_as_good_is_no_erratum(monkeypatch):
    monkeypatch.setattr(misreadings, "uncentred", lambda xp, k, lam, c: (k - lam) / xp.sqrt(lam))
    refused(formulas.misread_formula, "II.3.1", "uncentred")


def test_a_stated_order_is_an_erratum_only_if_it_is_wrong():
    assert formulas.misstated_order("II.4.8", 1).endswith("order 2.0.")
    refused(formulas.misstated_order, "II.4.8", 2)


def test_a_term_must_fail_as_scanned_and_hold_as_mended():
    term = cells(source="expansions", line="II.5.5")
    evidence = formulas.mended_term(term, "- 270", "+ 270")
    assert "order 3.0; less the mended terms, at order 4.0" in evidence
    refused(formulas.mended_term, term, "- 270", "+ 27")
    refused(formulas.mended_term, cells(source="expansions", line="II.3.2"), "/6", "/6")
    refused(formulas.mended_term, cells(line="band_20"), "", "")


def test_the_term_of_the_power_two_thirds_holds_for_all_forms_but_one():
    term = cells(source="expansions", line="II.4.2")
    assert "II.4.4, II.4.6" in formulas.term_holds_for(term, ["II.4.4", "II.4.6"])
    refused(formulas.term_holds_for, term, ["II.4.4", "II.4.3"])


def test_only_the_right_event_gives_the_printed_numbers():
    example, row = cells(line="camp_paulson_example"), cells(line="n = 125, p = .05, y ≥ 2")
    assert "For y ≥ 5 they are 0.032793," in numbers.camp_paulson_event(example, 5)
    refused(numbers.camp_paulson_event, example, 4)
    assert "For y ≤ 2 they are 0.0477" in numbers.binomial_event(row, 125, "0.05", "≤", 2)
    refused(numbers.binomial_event, row, 125, "0.05", "≥", 2)


def test_two_numbers_are_interchanged_only_if_both_fit():
    line = "worked_normal_then_chi"
    assert "0.029000 for .0286" in numbers.interchanged(cells([0.029, 0.0286], line=line))
    refused(numbers.interchanged, cells([0.029, 0.0287], line=line))
    refused(numbers.interchanged, cells([0.0291, 0.0286], line=line))


def test_the_wrong_limit_follows_from_the_wrong_divisor():
    limit = cells(1 / 6, line="chi_always_better")
    assert "96 gives 1/9, and 48 gives 1/6" in numbers.limit_from_divisor(limit, 96, 48)
    refused(numbers.limit_from_divisor, limit, 72, 48)
    refused(numbers.limit_from_divisor, limit, 96, 72)


def test_the_shortcut_gives_both_of_nicholsons_limits():
    half, quarter = (cells(251, line="nicholson_N", name=f"n = r = N/{x}") for x in (2, 4))
    assert numbers.nicholson_limit(half, "1/2").endswith("gives 142.")
    assert numbers.nicholson_limit(quarter, "1/4").endswith("gives 254.")
    refused(numbers.nicholson_limit, quarter, "1/2")


def test_only_the_notes_caption_has_a_wrong_product():
    wrong, right = (cells(line=x, name="approximate") for x in ("caption_SN", "caption_IV"))
    assert "is 0.14990" in numbers.caption_product(wrong, JUDGED)
    refused(numbers.caption_product, right, JUDGED)


def test_steps_of_proofs():
    assert "+1.0000/(12j)" in proofs.stirling_term(100)
    assert "is 5/2. The scan gives 2 and the mend 5/2" in proofs.sum_of_squares(3)
    assert "is -1.00; the scan gives -6.00 and the mend -1.00" in proofs.hypergeometric_term()
    assert "by 3.18" in proofs.wise_bracket()  # 10 P[y = 2], with 7 trials and w = .3.


def test_damage_is_counted_by_table():
    assert "in 48 events, and the printed probability then matches in 48: 15 in II.6.2," in (
        tables.reversed_events(JUDGED)
    )
    damaged = JUDGED.assign(status=JUDGED.status.mask(JUDGED.printed == "+6.62", "scan_damage"))
    assert tables.repaired_cells(damaged).startswith("1 cells")
    assert tables.repaired_cells(damaged).endswith(": 1 in II.6.2.")


def test_the_lost_cell_must_read_like_its_neighbour():
    judged = JUDGED.assign(computed=0.3, repaired=JUDGED.printed.map({"+3.30": "+.30"}).fillna(""))
    assert tables.equal_to_neighbour(cells(0.297, printed=""), judged).endswith("read +.30.")
    refused(tables.equal_to_neighbour, cells(0.29, printed=""), judged)


def test_reversal_shows_only_in_a_row_where_it_acts():
    # At k = np the plain λ₃ is np, whose error the table gives as +1.85.
    evidence = tables.reversed_in_table(JUDGED, "III.7.3", 5, 0.4, 2)
    assert "+1.85 without reversal and -1.55 with it" in evidence
    refused(tables.reversed_in_table, JUDGED, "III.7.3", 20, 0.4, 9)


def test_the_caption_is_wrong_only_if_the_mend_fits_the_advice_better():
    def boundaries(mended, as_read):
        columns = {"against k + 3/4": [mended], "against k + 1/2": [as_read]}
        return pd.DataFrame({"n": [30], "advised in Table III.7.1": [0.3], **columns})

    assert "0.31 against the mended form and at 0.25" in tables.figure_caption(
        boundaries(0.31, 0.25)
    )
    refused(tables.figure_caption, boundaries(0.25, 0.31))


def test_talens(monkeypatch):
    monkeypatch.setattr(theorems, "LARGEST_N", 2)
    # Of the cases with k ≤ n and n > 0, those with k = n: 2 for N = 1, and 6 for N = 2.
    assert talens.talens_statement("most_likely_M").startswith("Fails in 8 of 19 cases")
    assert "is 3/14" in talens.talens_step(cells(line="C1_3_6"), 2, 4, 6, 8)
    refused(talens.talens_step, cells(line="C1_3_6"), 2, 3, 6, 8)


def test_the_lattice_term_has_the_variance_of_one_trial():
    # Sheppard's correction takes 1/12 from the variance, so Φ″/(24σ²) from the probability.
    assert "is -0.167; the scan gives -0.042 and the mend -0.167" in (
        proofs.lattice_term(10**6, "0.5")
    )


def test_the_ratio_is_nearly_normal_only_if_its_denominator_keeps_its_sign():
    # With w₁ > 0 and w₂ centred the ratio is negative half of the time; the normal value is 0.
    assert "off by 0.500 if w₁ is the positive variable, and by 0.000" in proofs.ratio_condition(10)
    refused(proofs.ratio_condition, 1)
