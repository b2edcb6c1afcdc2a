from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.render.figures import drawing_of, drawn

with recorded(snakemake):
    for shown, frame in storage.load_shown(snakemake.input.frames):
        for form, image in drawn(drawing_of(shown), frame).items():
            storage.write(storage.among(snakemake.output, f"figures/{shown.name}.{form}"), image)
