# The printed tables by kind, with our title and caption for each. `stub` heads the first column.

error tables:
  II.6.2:
    title: "Table II.6.2: Poisson distribution, λ = .5, 2 and 10"
    caption: &errors >
      The exact probability of each event, and the relative tail error of each approximation in per
      cent (equation I.2.3). All values are recomputed, with the true Φ. Unmarked cells match the print.
  II.6.3:
    title: "Table II.6.3: Poisson distribution, λ = 30 and 200"
    caption: *errors
  III.7.2:
    title: "Table III.7.2: binomial distribution, p = .5"
    caption: *errors
  III.7.3:
    title: "Table III.7.3: binomial distribution, p = .4"
    caption: *errors
  III.7.4:
    title: "Table III.7.4: binomial distribution, p = .2"
    caption: *errors
  III.7.5:
    title: "Table III.7.5: binomial distribution, p = .05"
    caption: *errors
  IV.5.2:
    title: "Table IV.5.2: hypergeometric distribution, n/N = .02"
    caption: *errors
  IV.5.3:
    title: "Table IV.5.3: hypergeometric distribution, n/N = .1, r/N ≤ .25"
    caption: *errors
  IV.5.4:
    title: "Table IV.5.4: hypergeometric distribution, n/N = .1, r/N ≥ .4"
    caption: *errors
  IV.5.5:
    title: "Table IV.5.5: hypergeometric distribution, n/N = .25, r/N ≤ .4"
    caption: *errors
  IV.5.6:
    title: "Table IV.5.6: hypergeometric distribution, n/N = .25 and .4"
    caption: *errors
  IV.5.7:
    title: "Table IV.5.7: hypergeometric distribution, r = N/2, n/N ≥ .4"
    caption: *errors
  SN.1:
    title: "Table SN.1: the note's Table 1, hypergeometric distribution"
    caption: *errors

small tables:
  I.4.1:
    title: "Table I.4.1: two approximations under four error criteria"
    stub: ""
    caption: >
      The binomial distribution function for n = 40 and p = .3, and the errors of the classical (I.4.2)
      and the square-root approximation (I.4.3). Unmarked cells match the print.
  II.3.1:
    title: "Table II.3.1: constants for accuracy near α"
    stub: constant
    caption: The upper fractile ξα and the constants of equations II.3.10 to II.3.13.
  II.3.3:
    title: "Table II.3.3: errors near probabilities of .05 and .95"
    stub: ""
    caption: >
      The errors of four approximations tuned to α = .05. λ is solved for, so that F(k) is exactly
      .04, .05, .06 or a complement, and is shown rounded as in the print.
  II.4.1:
    title: "Table II.4.1: constants of the power 2/3"
    stub: ""
    caption: β = γ - 2/3 and ζ = 42 - 72γ, compared as exact fractions.
  II.4.3:
    title: "Table II.4.3: error bounds and actual errors"
    stub: ""
    caption: >
      The largest error of II.4.19 with both deviates of Poisson type, in the distribution function
      and in an interval. The monograph does not define the two bounds. Ours are recalled, and give
      all eight printed values. Cheng's agrees with the legible digits of his Theorem I in an
      exposition by R. M. Dudley; for Makabe and Morimura's no source was found.
  II.5.1:
    title: "Table II.5.1: ε for Peizer and Pratt's deviate"
    stub: constant
    caption: The ε at which the leading error term of II.5.1 vanishes at tails of α, found by solving.
  III.3.2:
    title: "Table III.3.2: continuity corrections for accuracy near α"
    stub: constant
    caption: c = ½ + (q - p)(1 - ξα²)/6. The printed line of expressions in p is split in two.
  III.3.3:
    title: "Table III.3.3: variance corrections for accuracy near α"
    stub: constant
    caption: The constants d and δ of equation III.3.1.
  III.3.4:
    title: "Table III.3.4: square-root corrections for accuracy near α"
    stub: constant
    caption: The constants of equations III.3.23 and III.3.24.
  III.6.1:
    title: "Table III.6.1: the Poisson approximation with mean np"
    caption: Binomial tails and their classical Poisson approximations, for the events as scanned.
  IV.2.2:
    title: "Table IV.2.2: τ and Nicholson's τ*"
    stub: ""
    caption: The scale of the normal approximations for ten tables.
  IV.3.1:
    title: "Table IV.3.1: tables for which λc is said to be best"
    stub: ""
    caption: >
      In brackets, the mean absolute relative tail error of IV.3.11 over the smallest of those of
      IV.3.9, IV.2.37 and IV.2.38. Below 1 counts as a match. The monograph names no measure.
  Talens.4.1:
    section: companions
    title: "Talens' Table 4.1: Λ(n, M, 8) for k₀ = 2"
    stub: ""
    caption: Filled in exact fractions by the recursions of his Property 4.3.1.

error terms:
  II.3.2:
    headings: ["|ξ| ≠ ξα", "ξ = ±ξα"]
    title: "Table II.3.2: leading error terms near α"
    stub: approximation
    caption: &terms >
      Each entry as the scan reads it; a tilde divides a margin by N. In brackets, the
      term measured in mpmath over the printed one, or 1 where a term vanishes as stated. Unmarked
      entries agree.
  II.4.2:
    headings: ["v Poisson type", "v square-root type", "v gamma type"]
    title: "Table II.4.2: leading error terms of corrected deviates"
    stub: approximation
    caption: *terms
  III.3.1:
    headings: ["β", "γ", "δ for any p", "δ for p = ½"]
    title: "Table III.3.1: constants of the arcsine deviate"
    stub: approximation
    caption: >
      Each constant as scanned. It agrees if III.3.14 with it has the expansion III.3.15 or III.3.16.
      In brackets, the last measured term over the stated one.
  III.4.1:
    headings: ["ζ₃", "ζ₁"]
    title: "Table III.4.1: leading error terms of the better approximations"
    stub: approximation
    caption: *terms
  IV.2.1:
    headings: ["r < s", "r = s"]
    title: "Table IV.2.1: leading error terms of simple normal deviates"
    stub: approximation
    caption: *terms
  expansions:
    title: Error expansions in the text
    stub: equation and approximation
    caption: >
      The terms of order 1, 2 and 3 as scanned, separated by semicolons: of the error in the deviate
      where the row says so, else of that in the probability over φ(ξ). In brackets, the last measured
      term over the printed one. Unmarked expansions agree in every term.

running text:
  running-text:
    title: Numbers in the running text
    caption: >
      Worked examples, crossover probabilities and optimal constants in the monograph and the note.
      Crossovers take k as real; constants are found by solving for a zero of the error.
  companion-values:
    section: companions
    title: Numbers on the slides and in Talens' chapter
    caption: The tea-tasting and ECMO examples, by slide, and the worked recursions.
