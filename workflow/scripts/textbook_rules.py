from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.rules import textbook

with recorded(snakemake):
    storage.save(textbook.largest_errors(), snakemake.output[0])
