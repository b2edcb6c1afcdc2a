from functools import partial
from pathlib import Path

from molenaar.approximations.catalogue.description import name_of
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.render.figures import drawn, sweep
from molenaar.render.tables import layouts

with recorded(snakemake):
    frame = storage.load(snakemake.input.frame)
    table = layouts.of_errors(snakemake.wildcards.name, frame, name_of)
    for path in snakemake.output.tables:
        storage.write(path, table.as_text(Path(path).suffix))
    for path, image in zip(
        snakemake.output.figures,
        drawn(partial(sweep.errors, name_of=name_of), frame).values(),
        strict=True,
    ):
        storage.write(path, image)
