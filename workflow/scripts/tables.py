from pathlib import Path

from molenaar.approximations.catalogue.description import name_of
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.render.tables import layouts

with recorded(snakemake):
    for shown, frame in storage.load_shown(snakemake.input.frames):
        paths = [path for path in map(Path, snakemake.output) if path.stem == shown.name]
        if shown.kind == "listing":
            storage.save(frame, *paths)
            continue
        table = layouts.laid_out(shown, frame, name_of)
        for path in paths:
            storage.write(path, table.as_text(path.suffix))
