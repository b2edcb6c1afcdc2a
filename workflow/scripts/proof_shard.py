from molenaar.pipeline import storage
from molenaar.study.proofs import shards

with storage.logged(snakemake.log[0]):
    rows = shards.shard(snakemake.wildcards.shard, snakemake.params.proofs)
    storage.save(rows, snakemake.output[0])
