from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.pipeline.verification import regression
from molenaar.render.text.summary import summary

with recorded(snakemake):
    regression.check(storage.load(snakemake.input.comparison))
    frames = storage.load_all(snakemake.input.frames)
    storage.write(snakemake.output.summary, summary(frames))
