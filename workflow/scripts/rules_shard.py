from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.rules import shards

with recorded(snakemake):
    storage.save(shards.shard(snakemake.wildcards.shard), snakemake.output[0])
