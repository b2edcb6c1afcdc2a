from pathlib import Path

from molenaar.pipeline import storage
from molenaar.pipeline.ledger import Ledger
from molenaar.pipeline.provenance import provenance

with storage.logged(snakemake.log[0]):
    directory = Path(snakemake.output[0]).parents[1]
    storage.write(snakemake.output[0], provenance(directory, Ledger.of(directory)))
