# Checked against workflow/schemas/config.schema.yaml; see docs/configuration.md.
# To change a key, put it in a file of your own and pass that with --configfile.

# Your own grids. Each writes results/sweeps/NAME.parquet, a table and a figure. For example:
#   audit:
#     distribution: hypergeometric
#     grid: {n: [20, 50], r: [80], N: [200, 2000]}
#     approximations: [IV.2.37, IV.4.10]
sweeps: {}

# Your own formulas; see docs/your-formula.md. Each writes results/formulas/NAME.html. For example:
#   mine: {distribution: poisson, deviate: "2*sqrt(k + 0.9) - 2*sqrt(lam)"}
formulas: {}

atlas:
  max_N: 200
  shards: 2
  poisson:
    lam: [{from: 0.1, to: 1000, points: 2001, scale: log}]
  binomial:
    n: [{from: 2, to: 1000, points: 82, scale: log}]
    p: [{from: 0.005, to: 0.5, step: 0.005}]

# The ranges of the proofs: every λ, every n with every p, and every 2×2 table up to these.
proofs:
  max_lam: 200
  max_n: 25
  max_N: 150
  shards: 2

# The contour figures. The original images were not available, so these ranges are ours.
figures:
  poisson: # Figures II.6.1 to II.6.3
    lam: [{from: 0.5, to: 200, points: 121, scale: log}]
    probability_points: 125
  binomial: # Figures III.7.1 and III.7.2
    n: [{from: 2, to: 500, points: 60, scale: log}]
    p: [{from: 0.005, to: 0.5, step: 0.005}]

# The thirteen error tables. `lower` lists events X <= j, and `upper` events X >= j.
# Rows may be added anywhere, and columns at the end; what was printed must stay.
tables:
  II.6.2:
    distribution: poisson
    columns: &poisson
      - II.5.1(epsilon=0)
      - II.5.1(epsilon=0.02)
      - II.5.1(epsilon=0.022)
      - II.5.3(c=0)
      - II.5.3(c=1/6)
      - II.5.3(c=1/2)
      - II.5.11
      - II.4.4(gamma=2/3)
      - II.4.4(gamma=5/8)
      - II.4.34(c=1/2)
      - II.3.7(a=1)
      - II.3.1(c=0)
      - II.3.7(a=3/4)
      - II.3.1(c=1/2)
    grid:
      - {lam: 0.5, upper: [1, 2, 3, 4]}
      - {lam: 2, lower: [0, 1], upper: [3, 4, 5, 6, 7]}
      - {lam: 10, lower: [2, 3, 4, 5, 6, 7, 8, 9], upper: [11, 12, 13, 14, 15, 16, 17, 18, 19, 20]}
  II.6.3:
    distribution: poisson
    columns: *poisson
    grid:
      - {lam: 30, lower: [15, 17, 19, 21, 23, 25, 27, 29], upper: [32, 34, 36, 38, 40, 42, 44, 46]}
      - {lam: 200, lower: [158, 163, 168, 173, 178, 183, 188, 193, 198], upper: [204, 209, 214, 219, 224, 229, 234, 239]}
  III.7.2:
    distribution: binomial
    columns:
      - III.5.12(epsilon1=0, epsilon2=0)
      - III.5.12(epsilon1=0.02, epsilon2=0.02)
      - III.5.12(epsilon1=0.02, epsilon2=0.13)
      - III.5.5
      - III.5.7
      - III.4.6
      - III.3.20(b=-3/8)
      - III.3.20(b=-1/4)
      - III.3.20(b=0)
      - III.2.2
      - lambda_1
      - lambda_2
      - lambda_5
      - lambda_3
    grid:
      - {n: 10, p: 0.5, lower: [1, 2, 3, 4]}
      - {n: 20, p: 0.5, lower: [3, 4, 5, 6, 7, 8, 9]}
      - {n: 50, p: 0.5, lower: [14, 16, 18, 20, 22, 24]}
      - {n: 100, p: 0.5, lower: [36, 39, 42, 45, 48]}
  III.7.3:
    distribution: binomial
    columns: &binomial
      - III.5.12(epsilon1=0, epsilon2=0)
      - III.5.12(epsilon1=0.02, epsilon2=0.02)
      - III.5.12(epsilon1=0.02, epsilon2=0.13)
      - III.5.22
      - III.4.22
      - III.4.6
      - III.3.20(b=-1/4)
      - III.3.20(b=0)
      - III.2.2
      - lambda_1
      - lambda_2
      - lambda_5
      - lambda_3
    grid:
      - {n: 5, p: 0.4, lower: [0, 1], upper: [3, 4, 5]}
      - {n: 20, p: 0.4, lower: [2, 3, 4, 5, 6, 7], upper: [9, 10, 11, 12, 13, 14, 15]}
      - {n: 100, p: 0.4, lower: [26, 30, 34, 38], upper: [43, 47, 51, 55]}
  III.7.4:
    distribution: binomial
    columns: *binomial
    grid:
      - {n: 5, p: 0.2, lower: [0], upper: [2, 3, 4]}
      - {n: 20, p: 0.2, lower: [0, 1, 2, 3], upper: [5, 6, 7, 8, 9, 10]}
      - {n: 100, p: 0.2, lower: [9, 11, 13, 15, 17, 19], upper: [22, 24, 26, 28, 30, 32]}
  III.7.5:
    distribution: binomial
    columns: *binomial
    grid:
      - {n: 5, p: 0.05, upper: [1, 2, 3]}
      - {n: 20, p: 0.05, lower: [0], upper: [2, 3, 4, 5]}
      - {n: 100, p: 0.05, lower: [0, 1, 2, 3, 4], upper: [6, 7, 8, 9, 10, 11, 12, 13]}
  IV.5.2:
    distribution: hypergeometric
    columns: &hypergeometric
      - IV.2.45
      - IV.2.37
      - IV.2.38
      - IV.2.3
      - IV.2.1
      - chi_t
      - mu
      - IV.3.11
      - IV.3.9
      - with_replacement
      - IV.4.1
      - IV.4.10
      - IV.4.9
    grid:
      - {n: 4, r: 4, N: 200, upper: [1, 2]}
      - {n: 4, r: 20, N: 200, upper: [1, 2, 3]}
      - {n: 4, r: 50, N: 200, lower: [0], upper: [2, 3, 4]}
      - {n: 4, r: 80, N: 200, lower: [0, 1], upper: [3, 4]}
      - {n: 4, r: 100, N: 200, lower: [0, 1]}
  IV.5.3:
    distribution: hypergeometric
    columns: *hypergeometric
    grid:
      - {n: 2, r: 2, N: 20, upper: [1, 2]}
      - {n: 20, r: 20, N: 200, lower: [0, 1], upper: [3, 4, 5, 6, 7]}
      - {n: 2, r: 5, N: 20, upper: [1, 2]}
      - {n: 20, r: 50, N: 200, lower: [0, 1, 2, 3, 4], upper: [6, 7, 8, 9, 10, 11]}
  IV.5.4:
    distribution: hypergeometric
    columns: *hypergeometric
    grid:
      - {n: 2, r: 8, N: 20, lower: [0], upper: [2]}
      - {n: 20, r: 80, N: 200, lower: [2, 3, 4, 5, 6, 7], upper: [9, 10, 11, 12, 13, 14]}
      - {n: 2, r: 10, N: 20, lower: [0]}
      - {n: 20, r: 100, N: 200, lower: [4, 5, 6, 7, 8, 9]}
  IV.5.5:
    distribution: hypergeometric
    columns: *hypergeometric
    grid:
      - {n: 5, r: 5, N: 20, lower: [0], upper: [2, 3, 4]}
      - {n: 50, r: 50, N: 200, lower: [6, 8, 10], upper: [13, 15, 17, 19]}
      - {n: 5, r: 8, N: 20, lower: [0, 1], upper: [3, 4, 5]}
      - {n: 50, r: 80, N: 200, lower: [12, 14, 16, 18], upper: [21, 23, 25, 27, 29]}
  IV.5.6:
    distribution: hypergeometric
    columns: *hypergeometric
    grid:
      - {n: 5, r: 10, N: 20, lower: [0, 1], upper: [3]}
      - {n: 50, r: 100, N: 200, lower: [16, 18, 20, 22, 24]}
      - {n: 8, r: 8, N: 20, lower: [0, 1, 2], upper: [4, 5, 6]}
      - {n: 80, r: 80, N: 200, lower: [23, 25, 27, 29, 31], upper: [34, 36, 38, 40, 42]}
  IV.5.7:
    distribution: hypergeometric
    columns: *hypergeometric
    grid:
      - {n: 8, r: 10, N: 20, lower: [1, 2, 3]}
      - {n: 80, r: 100, N: 200, lower: [29, 31, 33, 35, 37, 39]}
      - {n: 10, r: 10, N: 20, lower: [2, 3, 4]}
      - {n: 100, r: 100, N: 200, lower: [39, 41, 43, 45, 47, 49]}
  SN.1:
    distribution: hypergeometric
    columns:
      - IV.2.1
      - IV.2.3
      - IV.2.37
      - IV.2.38
    grid:
      - {n: 20, r: 20, N: 200, lower: [0, 1], upper: [3, 4, 5, 6, 7]}
      - {n: 20, r: 80, N: 200, lower: [2, 4, 6], upper: [9, 11, 13]}
      - {n: 50, r: 50, N: 200, lower: [6, 8, 10], upper: [13, 15, 17, 19]}
      - {n: 100, r: 100, N: 200, lower: [39, 41, 43, 45, 47, 49]}
      - {n: 5, r: 8, N: 20, lower: [0, 1], upper: [3, 4, 5]}
