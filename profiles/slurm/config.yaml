# molenaar run --workflow-profile slurm
# Memory and time are set in each rule, and small rules are local. See docs/cluster.md.
executor: slurm
jobs: 50
local-cores: 2
retries: 2
latency-wait: 60
rerun-incomplete: true
rerun-triggers: [mtime]
max-checksum-file-size: 0
nolock: true
scheduler: greedy
quiet: [rules, host, reason]

default-resources:
  mem_mb: 1000
  runtime: 10
  # Change these for your site:
  # slurm_account: my-project
  # slurm_partition: short

# Uncomment where Slurm keeps no accounts, so that sacct does not work:
# slurm-status-command: squeue
