from pathlib import Path

from molenaar.pipeline import storage
from molenaar.pipeline.records.provenance import provenance
from molenaar.pipeline.records.receipts import Records

records = Records(Path(snakemake.output[0]).parents[1])
storage.write(snakemake.output[0], provenance(records, snakemake.params.settings))
