# How a column is headed for people. Any other is headed by its name, with spaces for _.
# CSV files keep the names.
approximation: formula
at: worst at
changes_per_100_significant: changes per 100 significant tests
classical mean: its mean error, %
classical worst: its worst error, %
classical: classical formula
differs: differ
family: distribution
lam: λ
largest_N: largest N
leading_ratio: error over leading term
limit: as grows
match_1970: match with the Φ of 1970
mean: mean error, %
mean_absolute_tail_error: mean error, %
scan_damage: match once repaired
rival_mean: its mean error, %
sampling_fraction: n/N
shift: thresholds moved by
stated: order stated
tolerance: tolerance, %
worst: worst error, %
worst_relative_tail_error: worst error, %
