from molenaar import outputs
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded

with recorded(snakemake):
    given = storage.load_all(snakemake.input.frames)
    given["settings"] = snakemake.params.get("settings")
    for output, frame in outputs.computed(snakemake.params.question, given):
        storage.save(frame, storage.among(snakemake.output, output.path), output.shown)
