from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.atlas import reduction

with recorded(snakemake):
    first, last = int(snakemake.wildcards.first), int(snakemake.wildcards.last)
    storage.save_parts(reduction.shard(first, last), snakemake.output[0])
