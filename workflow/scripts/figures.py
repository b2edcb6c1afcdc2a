from molenaar.pipeline import storage
from molenaar.render.figures import drawing_of, drawn

with storage.logged(snakemake.log[0]):
    for shown, frame in storage.load_shown(snakemake.input.frames):
        for form, image in drawn(drawing_of(shown), frame).items():
            storage.write(storage.among(snakemake.output, f"figures/{shown.name}.{form}"), image)
