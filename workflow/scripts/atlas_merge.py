from molenaar import outputs
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.atlas import reduction

with recorded(snakemake):
    merged = reduction.merged(map(storage.load, snakemake.input.shards), snakemake.params.max_N)
    storage.save(merged, snakemake.output.atlas)
    given = {f"{x}_rows": storage.load(snakemake.input[x]) for x in ("poisson", "binomial")}
    for output, frame in outputs.computed("atlas", given | {"hypergeometric_rows": merged}):
        storage.save(frame, storage.among(snakemake.output, output.path), output.shown)
