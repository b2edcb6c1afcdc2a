from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.rules import shards

with recorded(snakemake):
    storage.save(shards.merged(map(storage.load, snakemake.input.shards)), snakemake.output[0])
