# Faults in the sources. A row names its checks, or gives a reason found by reading.

- location: Summary
  kind: formula
  reads: 'Figure 1''s caption: (k + ½)/√λ'
  should_read: (k + ½ - λ)/√λ
  checks:
  - name: misread_formula
    formula: II.3.1
    reading: uncentred
- location: Summary
  kind: formula
  reads: 'equation (9): the last factor is p'
  should_read: np, as in Table III.6.2
  checks:
  - name: misread_formula
    formula: lambda_5
    reading: lambda_5_without_n
- location: Summary
  kind: formula
  reads: the classical success probability is n/N
  should_read: r/N
  checks:
  - name: misread_formula
    formula: with_replacement
    reading: sampling_fraction
- location: II.4a
  kind: formula
  reads: (k + γ₁)^⅓ (k + γ₂)^⅓ with γ₁ + γ₂ = γ
  should_read: γ₁ + γ₂ = 2γ
  checks:
  - name: misread_formula
    formula: II.4.4
    reading: half_gamma
- location: II.4.22
  kind: formula
  reads: (u² + 8 - 12a + 12b)
  should_read: (u² + 8 - 12a + 12b)/12
  checks:
  - name: misread_formula
    formula: II.4.22
    reading: by_lam_without_12
- location: II.4.23
  kind: formula
  reads: (u² + 8 - 12a + 12b)
  should_read: (u² + 8 - 12a + 12b)/12
  checks:
  - name: misread_formula
    formula: II.4.23
    reading: by_k_without_12
- location: II.5.1
  kind: formula
  reads: T((k + 1)/λ)
  should_read: T((k + ½)/λ)
  checks:
  - name: misread_formula
    formula: II.5.1
    reading: T_at_k_plus_1
- location: II.5.11
  kind: formula
  reads: (u² - 1)/√λ
  should_read: (u² - 1)/(12√λ)
  checks:
  - name: misread_formula
    formula: II.5.11
    reading: first_correction_without_12
- location: III.3c
  kind: formula
  reads: the two roots before (3.19) are added
  should_read: subtracted
  checks:
  - name: misread_formula
    formula: III.3.19
    reading: roots_added
- location: IV.2.1
  kind: formula
  reads: variance mnr/(N²(N - 1)); also in IV.2.34
  should_read: mnrs/(N²(N - 1))
  checks:
  - name: misread_formula
    formula: IV.2.1
    reading: variance_without_s
- location: IV.2.3
  kind: formula
  reads: τ² = mnr/S³ or mnr/N³; also in IV.2.2, IV.2.22, Table IV.2.2
  should_read: mnrs/N³
  checks:
  - name: misread_formula
    formula: IV.2.3
    reading: tau_without_s
- location: IV.2.39
  kind: formula
  reads: R has the factor (ñ* + n²)
  should_read: (1 - ñ* + ñ*²)
  checks:
  - name: misread_formula
    formula: IV.2.42
    reading: garbled_R
- location: IV.4.2
  kind: formula
  reads: 'terms in M⁻⁴: divisor 90; weights 5(n-k)² + 2(n-k) + 7, -28, 42, -28, 5k² + 12k + 8'
  should_read: divisor 360; with x = k + 2 and y = n - k + 1, weights 5y² + 2y, -20y - 8, 10xy + 32, -20x
    - 8, 5x² + 2x
  checks:
  - name: misread_formula
    formula: IV.4.2
    reading: wise_third_term
- location: SN.4.3
  kind: formula
  reads: the second term has (2N - n + 1)⁻¹
  should_read: (2N - n + 1)⁻², as in IV.4.10
  checks:
  - name: misread_formula
    formula: IV.4.10
    reading: gamma_over_M
- location: SN.4
  kind: formula
  reads: the example has (161 - 1)^½
  should_read: (161 - 1)^-½, as in SN.4.1
  checks:
  - name: misread_formula
    formula: IV.2.37
    reading: root_not_inverted
- location: III.4b
  kind: error term
  reads: III.4.8 remains accurate with J*
  should_read: its error does not tend to 0
  checks:
  - name: misstated_order
    formula: III.4.12
    stated: 2
- location: III.3
  kind: error term
  reads: simple approximations have the error O(σ^-½)
  should_read: O(σ⁻¹)
  checks:
  - name: misstated_order
    formula: III.3.20
    stated: 0.5
- location: III.4d
  kind: error term
  reads: the linear combination has O(σ⁻¹)
  should_read: O(σ⁻²)
  checks:
  - name: misstated_order
    formula: binomial_mean_of_deviates
    stated: 1
- location: II.3.2
  kind: error term
  reads: 'Table II.3.2, for II.3.11: +(xa**3 + 2*xa)/72'
  should_read: -(xi**3 + 2*xi)/72
  checks:
  - name: mended_term
    table: II.3.2
    line: II.3.11
    entry: ξ = ±ξα
    faulty: +(xa**3 + 2*xa)
    mend: -(xi**3 + 2*xi)
- location: II.4.2
  kind: error term
  reads: 'Table II.4.2, for II.4.11(u=poisson, v=gamma): 7*xi**3/24 - d*xi/3 - 5*xi/36'
  should_read: 7*xi**3/72 - d*xi/3 - 5*xi/36
  checks:
  - name: mended_term
    table: II.4.2
    line: II.4.11(u=poisson)
    entry: v gamma type
    faulty: 7*xi**3/24
    mend: 7*xi**3/72
- location: II.4.2
  kind: error term
  reads: 'Table II.4.2, for II.4.12(u=poisson, v=gamma): 13*xi**3/72 - d*xi/3 + c*xi/2 - 5*xi/36'
  should_read: 13*xi**3/72 - d*xi/3 + c*xi/2 - 17*xi/36
  checks:
  - name: mended_term
    table: II.4.2
    line: II.4.12(u=poisson)
    entry: v gamma type
    faulty: '- d*xi/3 + c*xi/2 - 5*xi/36'
    mend: '- d*xi/3 + c*xi/2 - 17*xi/36'
- location: II.4.2
  kind: error term
  reads: 'Table II.4.2, for II.4.12(u=gamma, v=sqrt): -xi**3/36 + 2*d*xi/3 - 23*xi/36'
  should_read: -xi**3/36 + 2*(a-b)*xi/3 - 23*xi/36
  checks:
  - name: mended_term
    table: II.4.2
    line: II.4.12(u=gamma)
    entry: v square-root type
    faulty: 2*d*xi/3 - 23*xi/36
    mend: 2*(a-b)*xi/3 - 23*xi/36
- location: II.4.2
  kind: error term
  reads: 'II.4.2, for II.4.3: 0; (xi**3 + (42 - 72*gamma)*xi)/216'
  should_read: 0; (xi**3 + (138 - 216*gamma)*xi)/216
  checks:
  - name: mended_term
    table: expansions
    line: II.4.2
    entry: II.4.3
    faulty: (42 - 72*gamma)
    mend: (138 - 216*gamma)
    remark: 'The term is right for II.4.4 to II.4.6. '
- location: II.5.5
  kind: error term
  reads: 'II.5.5, for II.5.5: 0; 0; (-3*xi**4 - 77*xi**2 - 34 + 180*d - 270*d**2)/3240'
  should_read: 0; 0; (-3*xi**4 - 77*xi**2 - 34 + 180*d + 270*d**2)/3240
  checks:
  - name: mended_term
    table: expansions
    line: II.5.5
    entry: II.5.5
    faulty: '- 270*d**2'
    mend: + 270*d**2
- location: III.3.3
  kind: error term
  reads: 'III.3.3, for III.3.1: ((q - p)*(xi**2 - 1) + 6*c - 3)/6; (xi**3*(-1 - 2*p*q) + xi*(-2 - 36*delta
    + 14*p*q - 36*d*p*q))/72; (xi**4*(q - p)*(6 + 3*p*q) + xi**2*(q - p)*(14 - 135*delta + 7*p*q - 135*d*p*q)
    + (q - p)*(-8 + 135*delta - 4*p*q + 135*d*p*q) - (c - 1/2)*(810*delta + 810*d*p*q))/1620'
  should_read: ((q - p)*(xi**2 - 1) + 6*c - 3)/6; (xi**3*(-1 - 2*p*q) + xi*(-2 - 36*delta + 14*p*q - 36*d*p*q))/72;
    (xi**4*(q - p)*(6 + 3*p*q) + xi**2*(q - p)*(14 - 135*delta + 7*p*q - 135*d*p*q) + (q - p)*(-32 + 135*delta
    - 16*p*q + 135*d*p*q) - (c - 1/2)*(810*delta + 810*d*p*q))/1620
  checks:
  - name: mended_term
    table: expansions
    line: III.3.3
    entry: III.3.1 deviate
    faulty: (-8 + 135*delta - 4*p*q
    mend: (-32 + 135*delta - 16*p*q
- location: III.4.4
  kind: error term
  reads: 'III.4.4, for III.4.3: (q - p)*(-xi**2 + 1)/6; (7*xi**3 - 31*p*q*xi**3 - 13*xi + 37*p*q*xi)/36'
  should_read: (q - p)*(-xi**2 + 1)/3; (7*xi**3 - 31*p*q*xi**3 - 13*xi + 37*p*q*xi)/36
  checks:
  - name: mended_term
    table: expansions
    line: III.4.4
    entry: III.4.3 deviate
    faulty: (-xi**2 + 1)/6
    mend: (-xi**2 + 1)/3
- location: III.4.21
  kind: error term
  reads: 'III.4.21, for III.4.18: 0; ((1/4 - p*q)*xi**5 + (-1 - 6*b + 7*p*q + 24*b*p*q)*xi**3 + (-6 +
    36*b**2 - 6*p*q - 72*b*p*q + 144*b**2*p*q)*xi)/72'
  should_read: 0; ((1/4 - p*q)*xi**5 + (-1 - 6*b + 7*p*q + 24*b*p*q)*xi**3 + (-6 + 36*b**2 - 6*p*q - 72*b*p*q
    - 144*b**2*p*q)*xi)/72
  checks:
  - name: mended_term
    table: expansions
    line: III.4.21
    entry: III.4.18
    faulty: + 144*b**2*p*q
    mend: '- 144*b**2*p*q'
- location: III.5.10
  kind: error term
  reads: 'III.5.10, for III.5.9: 0; 0; (q - p)*(xi**2*(1 + 23*p*q) + 32 + 16*p*q)/1620'
  should_read: 0; 0; (p - q)*(xi**2*(1 + 23*p*q) + 32 + 16*p*q)/1620
  checks:
  - name: mended_term
    table: expansions
    line: III.5.10
    entry: III.5.9 deviate
    faulty: (q - p)
    mend: (p - q)
- location: III.5.13
  kind: error term
  reads: 'III.5.13, for III.5.12: 0; 0; (q - p)*(xi**2 + 32 - 1620*epsilon1 + p*q*(23*xi**2 + 16 - 810*epsilon2))/1620'
  should_read: 0; 0; (p - q)*(xi**2 + 32 - 1620*epsilon1 + p*q*(23*xi**2 + 16 - 810*epsilon2))/1620
  checks:
  - name: mended_term
    table: expansions
    line: III.5.13
    entry: III.5.12 deviate
    faulty: (q - p)
    mend: (p - q)
- location: III.5.16
  kind: error term
  reads: 'III.5.16, for III.5.15: (q - p)*(xi**2 + 2)/6; (xi**3*(-4 - 2*p*q) + xi*(-2 + 14*p*q))/72'
  should_read: (q - p)*(xi**2 + 2)/6; (xi**3*(-4 - 2*p*q) + xi*(-2 - 22*p*q))/72
  checks:
  - name: mended_term
    table: expansions
    line: III.5.16
    entry: III.5.15 deviate
    faulty: (-2 + 14*p*q)
    mend: (-2 - 22*p*q)
- location: IV.2d
  kind: error term
  reads: 'IV.2d, case (ii), for IV.2.3: 0; (-xi**3 + xi)*(1 - 3*m*n)/96'
  should_read: 0; (-xi**3 + xi)*(1 - 3*m*n)/48
  checks:
  - name: mended_term
    table: expansions
    line: IV.2d, case (ii)
    entry: IV.2.3 deviate symmetric
    faulty: (1 - 3*m*n)/96
    mend: (1 - 3*m*n)/48
- location: IV.3.4
  kind: slip
  reads: j(j - 1)/μ, twice
  should_read: j(j - 1)/(2μ)
  checks:
  - name: hypergeometric_term
- location: IV.4.6
  kind: slip
  reads: + (n - k - 1) P[y = k - 1]
  should_read: '- (n - k - 1) P[y = k - 1]'
  checks:
  - name: wise_bracket
- location: I.4
  kind: slip
  reads: λ₉ is in section II.6
  should_read: section III.6
  by_reading: Table III.6.2 defines it
- location: II.2.4
  kind: slip
  reads: the left side is u_p
  should_read: u_γ
  by_reading: the right side is (k + 1 - λ)/√(k + 1)
- location: II.3c
  kind: slip
  reads: x/λ + (x/λ + 1)^½
  should_read: x^½ + (x + 1)^½
  by_reading: so it stands earlier in the section
- location: II.4
  kind: slip
  reads: there are four types
  should_read: five
  by_reading: five are then listed
- location: II.4.17
  kind: slip
  reads: λ^-½ stands outside Φ
  should_read: inside
  by_reading: a bracket is missing; compare II.4.26
- location: II.4d
  kind: slip
  reads: (4.17) equals (4.12) with gamma type
  should_read: (4.27)
  by_reading: II.4.17 is of Poisson type
- location: III.1.2
  kind: slip
  reads: p times the integral from 0
  should_read: the integral from p
  by_reading: substitute s = 1 - t
- location: III.2
  kind: slip
  reads: R = u_b - ξ
  should_read: R = ξ - u_b
  by_reading: III.2.7 has ξ = u_b + R
- location: III.2.6
  kind: slip
  reads: P₂ starts with -κ₄
  should_read: +κ₄
  by_reading: the Edgeworth series has the sign (-1)^j at κ_j
- location: III.3
  kind: slip
  reads: Φ(v) + G(k) is the error
  should_read: Φ(v) - G(k)
  by_reading: section I.2 defines the error
- location: III.4.19
  kind: slip
  reads: (a - v²)
  should_read: (a - u²)
  by_reading: the text takes u = v here
- location: IV.2.9
  kind: slip
  reads: -1/(12j)
  should_read: +1/(12j)
  by_reading: that is Stirling's series
- location: IV.2.18
  kind: slip
  reads: (2i - 1)
  should_read: (2i + 1)
  by_reading: it is the sum of IV.2.17
- location: IV.2.23
  kind: slip
  reads: arcsin √r
  should_read: arcsin √(r/N)
  by_reading: the scan drops tildes, here and in IV.2a to IV.4
- location: IV.3.3
  kind: slip
  reads: r(r - 1)(r - 1)/6
  should_read: r(r - 1)(r - ½)/6
  by_reading: it is half the sum of i² for i < r
- location: IV.4
  kind: slip
  reads: w = (r - ½k)/(N - ½n + 1)
  should_read: N - ½n + ½ below the line
  by_reading: IV.4.1 defines w
- location: IV.4.4
  kind: slip
  reads: O(δ⁻²)
  should_read: O(δ²)
  by_reading: it is the remainder of a Taylor series
- location: Summary
  kind: slip
  reads: φ for Φ, o for O, < for ≤, throughout the scan
  should_read: Φ, O and ≤
  by_reading: I.2 defines them
- location: Talens.4.2.3
  kind: slip
  reads: Z² is the normal percentile
  should_read: Z
  by_reading: the equations solved have Φ(Z)
