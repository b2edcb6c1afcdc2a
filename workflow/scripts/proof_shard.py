from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.proofs import shards

with recorded(snakemake):
    rows = shards.shard(snakemake.wildcards.shard, snakemake.params.proofs)
    storage.save(rows, snakemake.output[0])
