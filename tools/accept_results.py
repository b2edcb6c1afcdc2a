"""Runs the workflow and stores its results as the reference that the package ships."""

import subprocess
import sys
from pathlib import Path

from molenaar.pipeline import reference

RUN = [Path(sys.executable).with_name("molenaar"), "run"]

# The baseline comes first: against the old one, the workflow's check might stop the run.
subprocess.run([*RUN, "results/comparison.parquet"], check=True)
reference.store_frame(Path("results/comparison.parquet"))
subprocess.run(RUN, check=True)
reference.store(Path())
