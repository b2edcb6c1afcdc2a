# The faults in the sources, one row for each, even where a fault shows in several places. Those in
# claims come from molenaar.study.claims. The rows are model-compiled; the run sorts them.
#
# location     the main place of the fault: a section, or an equation, table or figure
# kind         formula, error term, number, slip or scan damage
# reads        what the scan has, in words that need no other row
# cells        the cells of the comparison that differ through it, selected by their columns
# checks       functions in ../checks/, with their arguments, that compute the evidence; or else
# by_reading   an argument that is not computed, and is shown as such
# reported     whose work, not seen by us, the source only reports in the faulty place
# cause        the first of these that fits, with its `reason`. There are no page images, so it is
#              probable only.
#   undecided  The fault fits both `scan` and `print`; or it is `reported`, and does not fit `scan`.
#   scan       The fault is of a kind that recurs in the same scan (a sign read as one that looks
#              like it, a small mark or fraction lost or moved, a group garbled past meaning, a
#              table's digit, sign or cell misplaced), and the source has or uses the right form.
#   print      The scan cannot have produced the fault: it is a whole statement in words, another
#              number or sentence of the source follows from it or says it again, or several
#              numbers are wrong in one consistent way.
#   undecided  All else: a digit, letter, sign, word, bracket or factor that is wrong, missing or
#              swapped. Typist and scan both do that, so a mere repeat of it decides nothing.

# Summary and Chapter I

- location: Summary
  kind: formula
  reads: "The caption of Figure 1 gives the classical approximation as Φ((k + ½)/√λ)"
  should_read: "Φ((k + ½ - λ)/√λ)"
  checks: [{name: misread_formula, formula: II.3.1, reading: uncentred}]
  cause: undecided
  reason: "One term is missing. The text beside the figure has it."

- location: Summary
  kind: formula
  reads: "Equation (9), the Poisson parameter λ₅, has the factor p after its first bracket"
  should_read: "np, as in Table III.6.2"
  checks: [{name: misread_formula, formula: lambda_5, reading: lambda_5_without_n}]
  cause: undecided
  reason: "One letter is missing. Tables III.6.2 and III.7.1 have it."

- location: Summary
  kind: formula
  reads: "Before equation (11), the classical binomial approximation has the success probability n/N"
  should_read: "r/N, since (11), which replaces it, is for n trials"
  checks: [{name: misread_formula, formula: with_replacement, reading: sampling_fraction}]
  cause: undecided
  reason: "One letter is wrong. Section IV.4 has it right."

- location: I.2.6
  kind: scan damage
  reads: "o for the order symbol O, in the remainder of I.2.6 and of most later expansions"
  should_read: "O wherever the remainder is of the order of the next term"
  by_reading: "section I.2 defines both symbols, and the same remainder has O in II.3.2 and o in its twin II.3.4"
  cause: scan
  reason: "The two letters look alike, and the scan has either for the same remainder."

- location: I.4
  kind: slip
  reads: "The last paragraph of section I.4 refers to section II.6 for the Poisson parameter λ₉"
  should_read: "section III.6"
  by_reading: "Table III.6.2 defines λ₉, and Chapter II has no Poisson approximations"
  cause: undecided
  reason: "One letter is missing."

- location: I.4.2
  kind: scan damage
  reads: "The density φ for the distribution function Φ, in I.4.2 and in most later formulas"
  should_read: "Φ wherever it gives a probability"
  by_reading: "I.2.1 and I.2.2 define the two, and the advice tables repeat the same formulas with Φ"
  cause: scan
  reason: "The two letters look alike, and the scan has either in the same formula."

# Chapter II

- location: II.1b
  kind: slip
  reads: "Pearson's and Harter's tables are said to give P[χ²_ν < z√ν] by z and ν - 1"
  should_read: "P[Y_ν < z√ν], with the gamma variable of II.1.3"
  by_reading: "the sentence is about tables of the incomplete gamma function, and √ν is the standard deviation of Y_ν"
  cause: undecided
  reason: "One symbol is wrong."

- location: II.2.4
  kind: slip
  reads: "The left side of II.2.4 is u_p, which also stands on the right"
  should_read: "u_γ, the deviate of II.2.1"
  by_reading: "the right side equals (k + 1 - λ)/√(k + 1)"
  cause: scan
  reason: "A subscript is misread. The scan has this one as Y in II.2.1, and the proof uses it rightly."

- location: II.3.2
  kind: error term
  reads: "Table II.3.2 gives II.3.11 the error term +(ξα³ + 2ξα)/72 at ξ = ±ξα. Sections I.2 and II.3c likewise have ξ = +2 for ξ = ±2"
  should_read: "∓(ξα³ + 2ξα)/72"
  cells: [{source: II.3.2, line: II.3.11, name: "ξ = ±ξα"}]
  checks: [{name: mended_term, faulty: "+(xa**3 + 2*xa)", mend: "-(xi**3 + 2*xi)"}]
  cause: scan
  reason: "The bar of ∓ or ± is lost. The entries below this one keep it, and elsewhere the scan turns these signs into a barred τ or an underlined +."

- location: II.3c
  kind: scan damage
  reads: "The last paragraph of section II.3c has the transformations x/λ + (x/λ + 1)^½ and x/λ + (x/λ + ¾)^½"
  should_read: "x^½ + (x + 1)^½ and x^½ + (x + ¾)^½"
  by_reading: "so they stand after II.3.6"
  cause: scan
  reason: "The underline of a random variable is read as a fraction bar, as in the rows of Table IV.5.3."

- location: II.4
  kind: slip
  reads: "Section II.4 announces four types of approximation"
  should_read: "five types"
  by_reading: "five are then listed, one for each subsection"
  cause: undecided
  reason: "One word is wrong."

- location: II.4.2
  kind: error term
  reads: "The error term II.4.2, with ξ³ + (42 - 72γ)ξ, is said to hold for II.4.3 as for II.4.4 to II.4.6"
  should_read: "For II.4.3 the term has ξ³ + (138 - 216γ)ξ, which is the same only at γ = ⅔"
  cells: [{source: expansions, line: II.4.2}]
  checks:
    - {name: mended_term, faulty: "(42 - 72*gamma)", mend: "(138 - 216*gamma)"}
    - {name: term_holds_for, formulas: [II.4.4, II.4.5, II.4.6]}
  cause: print
  reason: "A later paragraph says again, in words, that the four forms share their leading term."

- location: II.4.2
  kind: error term
  reads: "Table II.4.2, for II.4.11 with u of Poisson and v of gamma type, has the term 7ξ³/24"
  should_read: "7ξ³/72"
  cells: [{source: II.4.2, line: II.4.11(u=poisson), name: v gamma type}]
  checks: [{name: mended_term, faulty: "7*xi**3/24", mend: "7*xi**3/72"}]
  cause: undecided
  reason: "One number is wrong, and nothing follows from it."

- location: II.4.2
  kind: error term
  reads: "Table II.4.2, for II.4.12 with u of Poisson and v of gamma type, has the term -5ξ/36"
  should_read: "-17ξ/36"
  cells: [{source: II.4.2, line: II.4.12(u=poisson), name: v gamma type}]
  checks: [{name: mended_term, faulty: "5*xi/36", mend: "17*xi/36"}]
  cause: undecided
  reason: "One number is wrong. It may be copied from the entry beside or above it."

- location: II.4.2
  kind: error term
  reads: "Table II.4.2, for II.4.12 with u of gamma and v of square-root type, has the term 2dξ/3"
  should_read: "2δξ/3, where δ = a - b"
  cells: [{source: II.4.2, line: II.4.12(u=gamma), name: v square-root type}]
  checks: [{name: mended_term, faulty: "2*d*xi/3", mend: "2*(a-b)*xi/3"}]
  cause: scan
  reason: "δ looks like d. The scan reads it so in the headings of Tables IV.5.3 and IV.5.6 too, and the rest of this column has δ."

- location: II.4.3
  kind: number
  reads: "Table II.4.3 gives the largest errors .0041 (of an interval, λ = 10), .0003 and .0006 (λ = 60)"
  should_read: "One unit more in the last place of each: they look cut off, where the table rounds elsewhere"
  cells:
    - {source: II.4.3, line: λ = 10, name: largest error of an interval}
    - {source: II.4.3, line: λ = 60, name: largest error}
    - {source: II.4.3, line: λ = 60, name: largest error of an interval}
  checks: [{name: recomputed}]
  cause: undecided
  reason: "Three last digits are wrong, each by less than one unit. The rest of the table is rounded, so no one way of writing explains it, and nothing follows from them."

- location: II.4.17
  kind: formula
  reads: "II.4.17 is Φ(k - λ + (4 - v²)/6)/√λ, with the divisor outside Φ"
  should_read: "Φ((k - λ + (4 - v²)/6)/√λ), as II.4.26 has it"
  checks: [{name: misread_formula, formula: II.4.17, reading: root_outside_Phi}]
  cause: undecided
  reason: "One pair of brackets is missing."

- location: II.4.22
  kind: formula
  reads: "In II.4.22 and II.4.23 the correction has the factor (u² + 8 - 12a + 12b)"
  should_read: "(u² + 8 - 12a + 12b)/12, as in II.4.13"
  checks:
    - {name: misread_formula, formula: II.4.22, reading: by_lam_without_12}
    - {name: misread_formula, formula: II.4.23, reading: by_k_without_12}
  cause: undecided
  reason: "One divisor is missing, in two like lines. The error terms that follow are those of the right form."

- location: II.4a
  kind: formula
  reads: "(k + γ₁)^⅓ (k + γ₂)^⅓ may replace (k + γ)^⅔ in II.4.4 if γ₁ + γ₂ = γ"
  should_read: "if γ₁ + γ₂ = 2γ"
  checks: [{name: misread_formula, formula: II.4.4, reading: half_gamma}]
  cause: undecided
  reason: "One digit is missing."

- location: II.4c
  kind: slip
  reads: "The list of references places Cheng (1949), and Makabe and Morimura (1955), in section II.4b"
  should_read: "section II.4c"
  by_reading: "they are cited only there, after II.4.20"
  cause: undecided
  reason: "One letter is wrong, in two entries."

- location: II.4d
  kind: slip
  reads: "After II.4.28, (4.17) is said to equal (4.12) with u of gamma type"
  should_read: "(4.27)"
  by_reading: "II.4.27 is of gamma type, and II.4.17 of Poisson type"
  cause: undecided
  reason: "One digit is wrong."

- location: II.5.1
  kind: formula
  reads: "Peizer and Pratt's deviate II.5.1 has T((k + 1)/λ)"
  should_read: "T((k + ½)/λ)"
  checks: [{name: misread_formula, formula: II.5.1, reading: T_at_k_plus_1}]
  cause: scan
  reason: "A small ½ is read as 1, as in IV.3.3 and section IV.4. III.5.9 has k + ½, and the tables were computed with it."

- location: II.5.5
  kind: error term
  reads: "The error term of II.5.5 has -270d²"
  should_read: "+270d²"
  cells: [{source: expansions, line: II.5.5}]
  checks: [{name: mended_term, faulty: "- 270*d**2", mend: "+ 270*d**2"}]
  cause: undecided
  reason: "One sign is wrong, and nothing follows from it."

- location: II.5.11
  kind: formula
  reads: "The first correction in II.5.11 is (u² - 1)/√λ"
  should_read: "(u² - 1)/(12√λ), as in II.5.6"
  checks: [{name: misread_formula, formula: II.5.11, reading: first_correction_without_12}]
  cause: undecided
  reason: "One divisor is missing. The tables were computed with it."

- location: II.5.12
  kind: formula
  reads: "II.5.12 is Φ{...}/9, with the divisor outside Φ"
  should_read: "Φ({...}/9)"
  checks: [{name: misread_formula, formula: II.5.12, reading: nine_outside_Phi}]
  cause: undecided
  reason: "One pair of brackets is missing."

- location: II.6.2
  kind: scan damage
  reads: "Errors below 1 in the error tables have a digit before the point, such as +4.6, +4.46 or +1.46"
  should_read: "No such digit: +.46. The regenerated tables mark these cells"
  checks: [{name: repaired_cells}]
  cause: scan
  reason: "The print has no leading zero, and the scan supplies a digit. Where the note's table repeats such a cell, it has none."

- location: II.6.2
  kind: scan damage
  reads: "< and > for ≤ and ≥, in the events and captions of most error tables"
  should_read: "≤ and ≥"
  by_reading: "each probability is that of the event with its bound included, and Table III.7.4 keeps the full signs"
  cause: scan
  reason: "The bar under the sign is lost, and the scan has either form for the same caption."

- location: II.6.2
  kind: scan damage
  reads: "Events in the error tables have the inequality the wrong way round, such as x < 3 for x ≥ 3 at λ = 2 in Table II.6.2"
  should_read: "The other direction"
  checks: [{name: reversed_events}]
  cause: scan
  reason: "The scan runs one sign down a column. The note's table repeats some of these rows with the right one."

- location: II.6.3
  kind: number
  reads: "Table II.6.3 has the error -4.02 for II.3.1 with c = 0, at λ = 200 and x ≤ 198"
  should_read: "-4.03"
  cells: [{source: II.6.3, line: "λ = 200, X ≤ 198", heading: II.3.1(c=0)}]
  checks: [{name: recomputed}]
  cause: undecided
  reason: "One last digit is wrong."

# Chapter III

- location: III.1.2
  kind: scan damage
  reads: "The first beta integral in III.1.2 is p times an integral from 0 to 1"
  should_read: "The integral from p to 1"
  by_reading: "s = 1 - t turns that into the second integral of the same equation"
  cause: scan
  reason: "A limit has slid off its integral sign, and the next line has the right form."

- location: III.2
  kind: slip
  reads: "After III.2.7, R = u_b - ξ"
  should_read: "R = ξ - u_b"
  by_reading: "III.2.7 has ξ = u_b + R"
  cause: undecided
  reason: "Two symbols are swapped, and nothing follows from it."

- location: III.2
  kind: slip
  reads: "After III.2.6, the reader is told to work out III.2.4"
  should_read: "III.2.5"
  by_reading: "III.2.5 is Esseen's expansion, whose parts have just been given; III.2.4 belongs to the other proof"
  cause: undecided
  reason: "One digit is wrong."

- location: III.2.5
  kind: slip
  reads: "Esseen's expansion III.2.5 has the lattice term Q₂Π″/n, with Q₂ = -1/24"
  should_read: "Q₂Π″/(npq); likewise the other lattice terms, which vanish here, go by powers of σ"
  checks: [{name: lattice_term, n: 1000000, p: "0.3"}]
  reported: Esseen
  cause: undecided
  reason: "One factor is missing from a theorem that is quoted. The result III.2.1 is right."

- location: III.2.6
  kind: slip
  reads: "In the Edgeworth series III.2.6, P₂ starts with -κ₄Φ⁽⁴⁾/24"
  should_read: "+κ₄Φ⁽⁴⁾/24"
  by_reading: "the series has the sign (-1)^j at κ_j"
  reported: Esseen
  cause: undecided
  reason: "One sign is wrong. The result III.2.1 is right."

- location: III.3
  kind: error term
  reads: "Section III.3 opens by giving the simple approximations the error O(σ^-½)"
  should_read: "O(σ⁻¹)"
  checks: [{name: misstated_order, formula: III.3.20, stated: 0.5}]
  cause: undecided
  reason: "One exponent is wrong; it is that of λ in Chapter II. The next paragraph has it right."

- location: III.3
  kind: slip
  reads: "The second paragraph of section III.3 writes the error as Φ(v) + G(k)"
  should_read: "Φ(v) - G(k)"
  by_reading: "section I.2 defines the error as the difference"
  cause: undecided
  reason: "One sign is wrong."

- location: III.3.3
  kind: error term
  reads: "The term of order σ⁻³ in III.3.3 has (q - p)(-8 + 135δ - 4pq + 135dpq)"
  should_read: "(q - p)(-32 + 135δ - 16pq + 135dpq), as follows from III.3.2"
  cells: [{source: expansions, line: III.3.3}]
  checks:
    - {name: mended_term, faulty: "(-8 + 135*delta - 4*p*q", mend: "(-32 + 135*delta - 16*p*q"}
  cause: print
  reason: "Two separate coefficients are both exactly a quarter of the right ones."

- location: III.3a
  kind: slip
  reads: "Section III.3a cites Shannon (1937), and the list of references has Shannon (1938)"
  should_read: "The same year in both"
  by_reading: "the list has one paper by Shannon alone, and places it in this section"
  cause: undecided
  reason: "One digit is wrong."

- location: III.3c
  kind: formula
  reads: "In the sentence before III.3.19, the two square roots of the deviate are added"
  should_read: "The second is subtracted, as in III.3.19"
  checks: [{name: misread_formula, formula: III.3.19, reading: roots_added}]
  cause: undecided
  reason: "One sign is wrong."

- location: III.4.4
  kind: error term
  reads: "The first term of III.4.4, the error of III.4.3, is (q - p)(1 - ξ²)/6"
  should_read: "(q - p)(1 - ξ²)/3"
  cells: [{source: expansions, line: III.4.4}]
  checks: [{name: mended_term, faulty: "(-xi**2 + 1)/6", mend: "(-xi**2 + 1)/3"}]
  cause: undecided
  reason: "One digit is wrong. The next sentence draws the conclusion of the right form."

- location: III.4.21
  kind: error term
  reads: "Under III.4.21, ζ₁ for III.4.18 ends in +144b²pq"
  should_read: "-144b²pq"
  cells: [{source: expansions, line: III.4.21, name: III.4.18}]
  checks: [{name: mended_term, faulty: "+ 144*b**2*p*q", mend: "- 144*b**2*p*q"}]
  cause: undecided
  reason: "One sign is wrong, and nothing follows from it."

- location: III.4a
  kind: number
  reads: "The example after III.4.6 gives .0328 and the errors +1.2, +7.4 and -26.7 for P[y ≥ 4], with n = 10 and p = .2"
  should_read: "The same numbers, for P[y ≥ 5]"
  cells: [{line: camp_paulson_example}]
  checks: [{name: camp_paulson_event, at_least: 5}]
  cause: undecided
  reason: "One digit or sign is wrong: the numbers are also those of y > 4."

- location: III.4a
  kind: slip
  reads: "Geary and Fieller's function of the ratio w₁/w₂ is said to be nearly normal provided that P(w₁ < 0) is small"
  should_read: "P(w₂ < 0): the condition is on the denominator"
  checks: [{name: ratio_condition, mean: 10}]
  reported: Geary and Fieller
  cause: undecided
  reason: "One subscript is wrong, in a theorem that is quoted. Nothing follows from it: in III.4.3 to III.4.6 both variables are positive."

- location: III.4b
  kind: number
  reads: "After III.4.12, J*(.5) = 1.02452"
  should_read: "1.02451"
  cells: [{line: J_star, name: z = 0.5}]
  checks: [{name: recomputed}]
  cause: undecided
  reason: "One last digit is wrong, as it would be after rounding twice."

- location: III.4d
  kind: error term
  reads: "The last paragraph of section III.4d gives a linear combination of two simple approximations the error O(σ⁻¹)"
  should_read: "O(σ⁻²), the order of that section"
  checks: [{name: misstated_order, formula: binomial_mean_of_deviates, stated: 1}]
  cause: undecided
  reason: "One digit is wrong."

- location: III.5.10
  kind: error term
  reads: "The error terms III.5.10 and III.5.13 of Peizer and Pratt's deviate have the factor q - p"
  should_read: "p - q. The deviates III.5.9 and III.5.12, and the optimal ε₁ and ε₂, are not affected"
  cells: [{source: expansions, line: III.5.10}, {source: expansions, line: III.5.13}]
  checks: [{name: mended_term, faulty: "(q - p)", mend: "(p - q)"}]
  reported: Peizer and Pratt
  cause: undecided
  reason: "III.5.10 is quoted from Peizer and Pratt, whose paper we have not seen, and III.5.13 only carries its sign over."

- location: III.5.16
  kind: error term
  reads: "The term of order σ⁻² in III.5.16 has ξ(-2 + 14pq)"
  should_read: "ξ(-2 - 22pq)"
  cells: [{source: expansions, line: III.5.16}]
  checks: [{name: mended_term, faulty: "(-2 + 14*p*q)", mend: "(-2 - 22*p*q)"}]
  cause: undecided
  reason: "One coefficient is wrong; it is that of III.3.3. Nothing follows from it."

- location: III.6
  kind: formula
  reads: "Rule (a) of section III.6 reverses the approximation with λ₃ for k > n/2"
  should_read: "k + 1 > n/2, to agree with Table III.7.3. The approximation can be used under either rule"
  checks:
    - {name: reversed_in_table, table: III.7.3, n: 5, p: 0.4, k: 2}
    - {name: reversed_in_table, table: III.7.3, n: 20, p: 0.4, k: 10}
  cause: undecided
  reason: "One term is missing from the rule, or the table was computed by another."

- location: III.6.1
  kind: number
  reads: "The last row of Table III.6.1 gives .048 and .052 for P[y ≥ 2], with n = 125 and p = .05"
  should_read: "The same numbers, for P[y ≤ 2]"
  cells: [{source: III.6.1, line: "n = 125, p = .05, y ≥ 2"}]
  checks: [{name: binomial_event, n: 125, p: "0.05", relation: ≤, bound: 2}]
  cause: scan
  reason: "An inequality is turned round in a column of events, as in many rows of the error tables. The numbers are those of the right event."

- location: III.7.1
  kind: formula
  reads: "The caption of Figure III.7.1 has the square-root approximation with k + ½ and n - k - ½"
  should_read: "Probably k + ¾ and n - k - ¼: the text asks for the best simple approximation"
  checks: [{name: figure_caption}]
  cause: undecided
  reason: "The scan misreads small fractions, and Table III.7.1 advises the form with ¾ and ¼. But the two fractions differ in one consistent way, and make another case of III.3.20."

- location: III.7.2
  kind: scan damage
  reads: "Column headings of the error tables are shifted, doubled or misread, such as (5.5) and (5.7) twice in Table III.7.2, and u_n (2.7) for u_h (2.1) in Table IV.5.4"
  should_read: "The headings of the regenerated tables"
  by_reading: "tables with the same columns have different headings, and some have more headings than cells"
  cause: scan
  reason: "Headings of several lines are run together, each table's in another way."

# Chapter IV

- location: IV.2.1
  kind: formula
  reads: "The product mnrs in the variance is mnr in IV.2.1, IV.2.22, IV.2.34 and Table IV.2.2; in IV.2.2 and IV.2.3, mnrs/N³ is mnr/S³"
  should_read: "mnrs/(N²(N - 1)) for the variance, and τ² = mnrs/N³"
  checks:
    - {name: misread_formula, formula: IV.2.1, reading: variance_without_s}
    - {name: misread_formula, formula: IV.2.3, reading: tau_without_s}
  cause: scan
  reason: "The same run of letters is garbled in several ways, once into an S that has no meaning. Section IV.1 and IV.2.6 have it right, and Table IV.2.2 was computed with it."

- location: IV.2.9
  kind: slip
  reads: "Stirling's series IV.2.9 for log j! has the term -1/(12j)"
  should_read: "+1/(12j)"
  checks: [{name: stirling_term, j: 100}]
  cause: undecided
  reason: "One sign is wrong. The result IV.2.5 is right."

- location: IV.2.17
  kind: scan damage
  reads: "Parts of a line are set as exponents or subscripts: t_j ± 1/(2τ) in IV.2.17 and IV.2.18, 2 - m̃ and m̃ - ñ before IV.2.26, the factor μ in IV.3.10, n(n - 1) in IV.4.3, and the argument (k) from IV.4.7 on"
  should_read: "All on the line"
  by_reading: "each stands on the line nearby, as in IV.2.25 and IV.4.2"
  cause: scan
  reason: "The raised or lowered forms have no meaning, and the source has the right ones."

- location: IV.2.18
  kind: scan damage
  reads: "The letter χ is x in IV.2.18, and X in the roots of χ²/ν before III.4.5 and III.4.6"
  should_read: "χ"
  by_reading: "the sum of IV.2.17 ends at t_k + 1/(2τ) = χ, and the paragraph before III.4.3 has χ²/ν"
  cause: scan
  reason: "The letters look alike, and the scan has either for the same variable."

- location: IV.2.18
  kind: slip
  reads: "IV.2.18 has the term -(2i - 1)Z_i"
  should_read: "-(2i + 1)Z_i"
  by_reading: "IV.2.18 is the sum of IV.2.17, which has 2i + 1"
  cause: undecided
  reason: "One sign is wrong. The result IV.2.5 is right."

- location: IV.2.23
  kind: scan damage
  reads: "The tilde that marks a fraction of N is lost or misread: arcsin √r in IV.2.23, rs in IV.2.25, μ = nr in section IV.3, G_n,r in IV.4.14, and elsewhere in Chapter IV"
  should_read: "arcsin √(r/N), and likewise r̃ = r/N, s̃ = s/N, m̃ = m/N and ñ = n/N"
  by_reading: "section IV.1 defines the tilde, and r itself is a whole number with no arcsine"
  cause: scan
  reason: "A small mark is lost, or read as a hat, a bar or a root sign."

- location: IV.2.39
  kind: formula
  reads: "Nicholson's R in IV.2.39 has the factor (ñ* + n²)"
  should_read: "(1 - ñ* + ñ*²), like the factor in r̃* beside it"
  checks: [{name: misread_formula, formula: IV.2.42, reading: garbled_R}]
  cause: scan
  reason: "A group with tildes and stars is garbled, as others are in this chapter. IV.2.44 expands the right form."

- location: IV.2a
  kind: slip
  reads: "The last paragraph of section IV.2a has τ² = m̃s̃"
  should_read: "τ² = m̃s̃μ"
  by_reading: "section IV.1 has m̃s̃ = τ²/μ, and the sentence goes on to compare τ² with μ"
  cause: undecided
  reason: "One factor is missing."

- location: IV.2b
  kind: slip
  reads: "After IV.2.17, the derivatives needed are the first, the second and the fifth of L_i"
  should_read: "the first, the third and the fifth"
  by_reading: "the same sentence says that the even powers cancel, and IV.2.17 has the third derivative"
  cause: scan
  reason: "A prime is lost. The scan loses small marks throughout the chapter, and has the prime after IV.2.19 as an exclamation mark."

- location: IV.2b
  kind: slip
  reads: "The bound IV.2.14 is said to have the leading term -τφ(t_h)/t_h"
  should_read: "-φ(t_h)/t_h"
  by_reading: "it is the product of φ(t_h)/τ and -τ/t_h. The conclusion stands"
  cause: undecided
  reason: "One factor too many."

- location: IV.2d
  kind: error term
  reads: "In case (ii) of section IV.2d, the error of χ for r = s is (ξ - ξ³)(1 - 3m̃ñ)/(96τ²), so that χ is better for all ξ unless m̃ñ < 1/9"
  should_read: "The divisor 48, as in Table IV.2.1, and the limit 1/6"
  cells: [{source: expansions, line: "IV.2d, case (ii)"}, {line: chi_always_better}]
  checks:
    - {name: mended_term, faulty: "/96", mend: "/48"}
    - {name: limit_from_divisor, faulty: 96, mend: 48}
  cause: print
  reason: "The limit 1/9 follows exactly from the wrong divisor."

- location: IV.2d
  kind: slip
  reads: "For symmetric tables, section IV.2d says that u_t coincides with u"
  should_read: "with u_h"
  by_reading: "u_t is defined as u_h with a further correction, which is zero for r = s"
  cause: undecided
  reason: "One letter is missing. The same paragraph goes on to speak of u_h."

- location: IV.2e
  kind: number
  reads: "Nicholson's condition τ* > 3 is said to mean N > 254 for n = r = N/4"
  should_read: "N > 251"
  cells: [{line: nicholson_N, name: n = r = N/4}]
  checks: [{name: nicholson_limit, fraction: 1/4}]
  cause: undecided
  reason: "One digit is wrong, though it is just what a natural shortcut gives."

- location: IV.3.3
  kind: slip
  reads: "IV.3.3 has the term r(r - 1)(r - 1)/(6N²)"
  should_read: "r(r - 1)(r - ½)/(6N²)"
  checks: [{name: sum_of_squares, r: 10}]
  cause: scan
  reason: "A small ½ is read as 1, as in II.5.1 and section IV.4. The result IV.3.1 follows from the right form."

- location: IV.3.4
  kind: slip
  reads: "IV.3.4 twice has the bracket j - μ/2 - j(j - 1)/μ"
  should_read: "j - μ/2 - j(j - 1)/(2μ)"
  checks: [{name: hypergeometric_term}]
  cause: undecided
  reason: "One digit is missing, in two like brackets. The result IV.3.1 is right."

- location: IV.4
  kind: slip
  reads: "After IV.4.2, Wise's parameter is w = (r - ½k)/(N - ½n + 1)"
  should_read: "(r - ½k)/(N - ½n + ½)"
  by_reading: "IV.4.1 defines w as (2r - k)/(2N - n + 1)"
  cause: scan
  reason: "A small ½ is read as 1, as in II.5.1 and IV.3.3. IV.4.1 and the summary have the right form."

- location: IV.4.2
  kind: formula
  reads: "The terms in M⁻⁴ of Wise's series IV.4.2 have the divisor 90 in the first factor, and in the second the weights 5(n - k)² + 2(n - k) + 7, -28, 42, -28 and 5k² + 12k + 8"
  should_read: "The divisor 360; and with x = k + 2 and y = n - k + 1, the weights 5y² + 2y, -20y - 8, 10xy + 32, -20x - 8 and 5x² + 2x. No other formula uses these terms"
  checks: [{name: misread_formula, formula: IV.4.2, reading: wise_third_term}]
  cause: print
  reason: "All five weights differ, in a regular pattern, and three lack their dependence on k. The text says that this term is not Wise's but was calculated for the monograph."

- location: IV.4.4
  kind: slip
  reads: "The remainder of IV.4.4 is O(δ⁻²)"
  should_read: "O(δ²)"
  by_reading: "it is the remainder of a Taylor series in the small δ"
  cause: undecided
  reason: "One sign too many."

- location: IV.4.6
  kind: slip
  reads: "IV.4.6 has the term + (n - k - 1) P[y = k - 1]"
  should_read: "- (n - k - 1) P[y = k - 1]"
  checks: [{name: wise_bracket}]
  cause: undecided
  reason: "One sign is wrong. The result IV.4.9 is right."

- location: IV.5.2
  kind: slip
  reads: "The caption of Table IV.5.2 reverses the Poisson approximations for k > n/2"
  should_read: "k ≥ n/2"
  by_reading: "the captions of Tables IV.5.3 to IV.5.5 give the same rule with ≥"
  cause: scan
  reason: "The two signs look alike, and the scan confuses them in the next two captions."

- location: IV.5.3
  kind: number
  reads: "Table IV.5.3 has the error +4.77 for IV.4.1, at n = 20, r = 50, N = 200 and a ≤ 0"
  should_read: "+.77"
  cells: [{source: IV.5.3, line: "n = 20, r = 50, N = 200, X ≤ 0", heading: IV.4.1}]
  checks: [{name: recomputed}]
  cause: scan
  reason: "A digit is put before the point, as in many cells of this table, though in a form that none of the three repairs covers."

- location: IV.5.5
  kind: number
  reads: "In Table IV.5.5 the row n = 5, r = 5, N = 20, a ≥ 2 is one cell short"
  should_read: "+.30 for both the classical binomial approximation and IV.4.1"
  cells: [{source: IV.5.5, line: "n = 5, r = 5, N = 20, X ≥ 2", heading: IV.4.1}]
  checks: [{name: equal_to_neighbour}]
  cause: scan
  reason: "Two equal cells are run into one, and the later cells have moved up, which leaves the last column empty."

- location: IV.5.5
  kind: number
  reads: "Table IV.5.5 has the error +0.02 for IV.4.9, at n = 50, r = 50, N = 200 and a ≥ 17"
  should_read: "+.07"
  cells: [{source: IV.5.5, line: "n = 50, r = 50, N = 200, X ≥ 17", heading: IV.4.9}]
  checks: [{name: recomputed}]
  cause: undecided
  reason: "One digit is wrong. It may be copied from the cell above."

# The note

- location: SN.4
  kind: formula
  reads: "The note's example has the factor (161 - 1)^½ in the deviate"
  should_read: "(161 - 1)^-½, as in SN.4.1"
  checks: [{name: misread_formula, formula: IV.2.37, reading: root_not_inverted}]
  cause: undecided
  reason: "One sign is missing. The example's result is that of the right form."

- location: SN.4
  kind: number
  reads: "The note's example gives .0286 for the normal approximation and .0290 for χ²"
  should_read: ".0290 and .0286, as section IV.2c of the monograph has them"
  cells: [{line: worked_normal_then_chi}]
  checks: [{name: interchanged}]
  cause: undecided
  reason: "Two numbers or their symbols are swapped, and nothing follows from it."

- location: SN.4.3
  kind: formula
  reads: "The second term of the success probability SN.4.3 has (2N - n + 1)⁻¹"
  should_read: "(2N - n + 1)⁻², as in IV.4.10"
  checks: [{name: misread_formula, formula: IV.4.10, reading: gamma_over_M}]
  cause: undecided
  reason: "One digit is wrong. It may be copied from the first term."

- location: SN.5
  kind: number
  reads: "The caption of the note's table has 1.3816 × .1085 = .1399"
  should_read: ".1499"
  cells: [{line: caption_SN, name: approximate}]
  checks: [{name: caption_product}]
  cause: undecided
  reason: "One digit is wrong."

# Talens

- location: Talens.4.1.2
  kind: formula
  reads: "By Theorem 4.1.2, part 5, λ falls strictly in n just when k₀ ≤ n < N - M + k₀ and M > k₀"
  should_read: "M ≥ k₀, as the proof has it"
  checks: [{name: talens_statement, key: quotient_in_n}]
  cause: undecided
  reason: "One sign is wrong, and this scan keeps ≥ elsewhere."

- location: Talens.4.2
  kind: formula
  reads: "The maximum-likelihood estimate of M is the whole part of K(N + 1)/n"
  should_read: "The same, but at most N: for K = n the formula gives N + 1"
  checks: [{name: talens_statement, key: most_likely_M}]
  cause: print
  reason: "The text says it both in words and as a formula, and the next sentence builds on it. Only the edge case K = n is affected."

- location: Talens.4.2.1
  kind: formula
  reads: "In the test method, β = 0 and γ = α give an upper confidence bound alone"
  should_read: "β = α and γ = 0"
  checks: [{name: talens_statement, key: one_sided}]
  cause: undecided
  reason: "Two symbols are swapped, and nothing follows from it."

- location: Talens.4.2.1
  kind: slip
  reads: "The hypergeometric distribution function is called a unimodal function of k"
  should_read: "The probability function, as in section 4.1"
  by_reading: "A distribution function rises with k, and section 4.1 says it of P[K = k]"
  cause: undecided
  reason: "One word is wrong, and nothing follows from it."

- location: Talens.4.2.2
  kind: slip
  reads: "The values of k, sorted by their probability, end with the n-th"
  should_read: "The (n + 1)-th"
  by_reading: "k runs from 0 to n"
  cause: undecided
  reason: "One index is wrong, and nothing follows from it."

- location: Talens.4.2.3
  kind: formula
  reads: "Z² is called the normal percentile, and the crude limits are k/n ± Z² √(variance + 1/(2n))"
  should_read: "Z is the percentile, and the limits are k/n ± (Z √variance + 1/(2n))"
  checks: [{name: talens_statement, key: crude_limits}]
  cause: undecided
  reason: "An exponent is repeated from the line before, where it is right, and a root sign is too long."

- location: Talens.4.2.3
  kind: scan damage
  reads: "The crude limits and their variance have the binomial coefficient of k over n"
  should_read: "The fraction k/n"
  by_reading: "the text names K/n as the estimate, and section 4.2 has the same variance with fractions"
  cause: scan
  reason: "The bar of a fraction in brackets is lost, three times, and the source has the right form."

- location: Talens.4.3
  kind: number
  reads: "After Λ(4, 6, 8) is found, C₁(3, 6, 8) = 3/14"
  should_read: "C₁(4, 6, 8) = 3/14"
  cells: [{line: C1_3_6}]
  checks: [{name: talens_step, k: 2, n: 4, M: 6, N: 8}]
  cause: undecided
  reason: "One digit is wrong."
