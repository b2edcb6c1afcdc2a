import sys

from molenaar.approximations.catalogue.definitions import define_all
from molenaar.approximations.catalogue.tabulated import chosen
from molenaar.grids import sweeps
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.events.errors import error_frame, events_of

with recorded(snakemake):
    sweep = snakemake.params.sweep
    define_all(sweep.get("formulas", {}))
    grid = sweeps.read(sweep)
    for notice in grid.notices if snakemake.input.grid else []:  # Else the planning has told them.
        print(f"Sweep {snakemake.wildcards.name}: {notice}", file=sys.__stderr__)
    events = [event for d in grid.distributions for event in events_of(d)]
    formulas = chosen(sweep["distribution"], sweep.get("approximations"))
    storage.save(error_frame(events, formulas), snakemake.output[0])
