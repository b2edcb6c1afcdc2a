from molenaar.pipeline import regression, storage
from molenaar.render.text.summary import summary

with storage.logged(snakemake.log[0]):
    regression.check(storage.load(snakemake.input.comparison))
    frames = storage.load_all(snakemake.input.frames)
    storage.write(snakemake.output.summary, summary(frames))
