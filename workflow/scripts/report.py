from molenaar.approximations.catalogue.description import name_of
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.render.html.report import report

with recorded(snakemake):
    frames = storage.load_all([*snakemake.input.frames, snakemake.input.atlas])
    page = report(
        frames, storage.load_shown(snakemake.input.frames), snakemake.input.figures, name_of
    )
    storage.write(snakemake.output[0], page)
