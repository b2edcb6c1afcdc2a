from molenaar.approximations.catalogue.description import name_of
from molenaar.pipeline import storage
from molenaar.render.html.report import report

with storage.logged(snakemake.log[0]):
    frames = storage.load_all([*snakemake.input.frames, snakemake.input.atlas])
    page = report(
        frames, storage.load_shown(snakemake.input.frames), snakemake.input.figures, name_of
    )
    storage.write(snakemake.output[0], page)
