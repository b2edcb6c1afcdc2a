"""What the Snakemake workflow needs around the study: config, files, and checks of a run."""

import atexit
import gc

# Searches for reference cycles take up to a fifth of a short job, most of it while pandas and SciPy
# are imported and at exit. Only the workflow and the command import this package, not the library.
gc.set_threshold(100_000)
atexit.register(gc.freeze)
