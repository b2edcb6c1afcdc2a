# Cells that differ from the print through no fault of the source. The errata name their own cells.
#
# cells        selected by their columns in the comparison
# check        a function in ../excuses.py, with its arguments, that tests the explanation; or else
# not_tested   an explanation that is not computed, and is shown as such

- cells: [{line: crossover_25, name: left}]
  check: {name: interpolated, lam: 25}

- cells: [{line: d1_10, name: left}]
  check: {name: interpolated, lam: 10, formula: II.3.3(d=1)}

- cells: [{line: caption_II, name: approximate}]
  check: {name: product_of_rounded}

- cells: [{line: band_20}]
  check: {name: rounded_to, step: 0.05}

- cells: [{line: a_and_b_4}]
  check: {name: removes_leading_term, xi2: 4}

- cells: [{line: a_and_b_2}]
  check: {name: removes_leading_term, xi2: 2}

- cells: [{line: left_tail_exceptions, name: count}]
  check: {name: counts_totals}

- cells: [{source: IV.3.1}]
  not_tested: >-
    The value is λc's mean absolute relative tail error over that of its best rival, so λc is not
    superior by this measure. The measure is ours: the monograph names none.

- cells: [{line: tea_R}, {line: tea_R_greater}, {line: ecmo_R}, {line: ecmo_R_greater}]
  check: {name: r_tolerance}
