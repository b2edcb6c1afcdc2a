cores: all
rerun-incomplete: true
# Receipts decide what is current, and tell Snakemake through the time of each job's ticket.
rerun-triggers: [mtime]
max-checksum-file-size: 0
# The Snakefile takes a lock of its own, which a killed run does not leave behind.
nolock: true
# A handful of coarse jobs gains nothing from the integer-programming scheduler.
scheduler: greedy
quiet: [rules, host, reason]
