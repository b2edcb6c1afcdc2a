from molenaar.approximations.catalogue.definitions import define_all
from molenaar.approximations.catalogue.tabulated import chosen
from molenaar.grids import sweeps
from molenaar.pipeline import storage
from molenaar.study.events.errors import error_frame, events_of

with storage.logged(snakemake.log[0]):
    sweep = snakemake.params.sweep
    define_all(sweep.get("formulas", {}))
    events = [event for d in sweeps.read(sweep).distributions for event in events_of(d)]
    formulas = chosen(sweep["distribution"], sweep.get("approximations"))
    storage.save(error_frame(events, formulas), snakemake.output[0])
