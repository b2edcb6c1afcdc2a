# What is known about cells that differ. The first row that selects a cell explains it.

- cells:
  - status: missing
  text: The scanned row is one cell short, where two neighbouring cells are equal.
- cells:
  - part: error terms
  erratum: false
  text: The measured error does not tend to this term. The errata give one that it does.
- cells:
  - table: IV.3.1
  erratum: false
  text: The value is λc's mean absolute relative tail error over that of its best rival, so λc is not
    superior by this measure. The monograph names no measure.
- cells:
  - table: IV.5.3
    printed: '+4.77'
  text: It looks like +.77 with a stray digit, but none of the three repairs gives that, and no rule is
    added for one cell.
- cells:
  - table: IV.5.5
    printed: '+0.02'
  text: The row above ends in the same two cells, so the scan may have copied it.
- cells:
  - line: a_and_b_4
  text: a and b are off by the same amount, which the scan cannot have caused. The simpler a = 13/8, b
    = 1/8 that the text goes on to use are close to the right values.
- cells:
  - line: a_and_b_2
  text: a and b are off by the same amount, which the scan cannot have caused. The simpler a = 2, b =
    1/3 that the text goes on to use are closer to the right values.
- cells:
  - line: band_20
  text: Rule (a) as stated gives this band; the text seems to round it to twentieths.
  erratum: false
- cells:
  - line: caption_II
  text: 'The caption multiplies rounded numbers: 1.0060 × .4060 = .40844.'
  erratum: false
- cells:
  - line: caption_SN
  text: The caption's own product, 1.3816 × .1085, is .1499.
- cells:
  - line: left_tail_exceptions
  text: There are three such tables, (8, 9, 34), (7, 10, 34) and (8, 9, 35), at the two values of N that
    the text names.
- cells:
  - line: nicholson_N
  text: 254 follows if (n + 1)/(N + 2) is taken as exactly ¼.
- cells:
  - line: worked_normal_then_chi
  text: The two values are interchanged; section IV.2c has them right.
- cells:
  - line: chi_always_better
  text: 1/9 follows exactly from the divisor 96 in that sentence, which should be 48. So the scan did
    not cause either.
- cells:
  - line: C1_3_6
  text: This is the value of C₁(4, 6, 8), which the next sentence needs.
- cells:
  - line: camp_paulson_example
  check: camp_paulson_event
  event: y ≥ 5
- cells:
  - line: n = 125, p = .05, y ≥ 2
  check: table_6_1_event
  event: y ≤ 2
- cells:
  - line: tea_R
  - line: tea_R_greater
  - line: ecmo_R
  - line: ecmo_R_greater
  text: R's fisher.test finds this with uniroot's default tolerance, about 1e-4, on the odds ratio or
    its reciprocal; we solve to 30 digits.
- cells:
  - table: II.4.3
  check: cut_off
