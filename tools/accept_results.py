"""Runs the workflow and stores its results as the reference that the package ships."""

import shutil
import subprocess
import sys
from pathlib import Path

from molenaar.pipeline.records.receipts import Records
from molenaar.pipeline.verification import reference
from molenaar.study.rules import accepted

RUN = [Path(sys.executable).with_name("molenaar"), "run"]

# The default run checks the package's copy of the rules, so that must be the newest.
for path in map(Path, reference.BY_REQUEST):
    if path.exists():
        shutil.copyfile(path, accepted.FOLDER / path.name)
# The baseline comes first: against the old one, the workflow's check might stop the run.
subprocess.run([*RUN, "results/comparison.parquet"], check=True)
reference.store_frame(Path("results/comparison.parquet"))
subprocess.run(RUN, check=True)
computed = {name for job in Records(Path()).intact().values() for name in job.files}
if strays := sorted(set(reference.covered(Path())) - computed - reference.BY_REQUEST):
    sys.exit(f"No rule makes these any more; remove them first: {' '.join(strays)}")
reference.store(Path())
