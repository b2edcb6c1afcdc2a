import pandas as pd

from molenaar import outputs
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded

with recorded(snakemake):
    given = storage.load_all(snakemake.input.frames)
    given["proof_shards"] = pd.concat(map(storage.load, snakemake.input.shards))
    for output, frame in outputs.computed("proofs.results", given):
        storage.save(frame, storage.among(snakemake.output, output.path), output.shown)
