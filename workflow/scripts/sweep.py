import sys

from molenaar.approximations.tabulated import chosen
from molenaar.grids.sweeps import distributions
from molenaar.pipeline import storage
from molenaar.study.events.errors import error_frame, events_of

with storage.logged(snakemake.log[0]):
    sweep = snakemake.params.sweep
    events = [event for d in distributions(sweep) for event in events_of(d)]
    if not events:
        print(
            f"Warning: no tail of {snakemake.wildcards.name} is as large as .001", file=sys.stderr
        )
    formulas = chosen(sweep["distribution"], sweep.get("approximations"))
    storage.save(error_frame(events, formulas), snakemake.output[0])
