from molenaar.pipeline import storage
from molenaar.study.atlas import reduction

with storage.logged(snakemake.log[0]):
    first, last = int(snakemake.wildcards.first), int(snakemake.wildcards.last)
    storage.save_parts(reduction.shard(first, last), snakemake.output[0])
