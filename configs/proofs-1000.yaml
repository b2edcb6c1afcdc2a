# The guarantees over wider ranges. See docs/cluster.md.
#   molenaar run --directory proofs-1000 --configfile configs/proofs-1000.yaml proofs
proofs:
  max_lam: 1000
  max_n: 200
  max_N: 400
  shards: 4
