PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: all reproduce test test-quick test-cluster lint bench archive docs reference lock clean

all: $(INSTALLED)
	$(BIN)/molenaar run

# For a code checker: recomputes every result, whatever is there, and compares with the reference.
reproduce: $(INSTALLED)
	$(BIN)/molenaar run --forceall
	$(BIN)/molenaar verify

test: $(INSTALLED)
	$(BIN)/pytest

# The tests that need no workflow run.
test-quick: $(INSTALLED)
	$(BIN)/pytest -m "not workflow and not cluster"

# Needs root. Installs Debian's Slurm if there is none.
test-cluster: $(INSTALLED)
	command -v slurmctld || { apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
		apt-get install -y -qq --no-install-recommends slurm-wlm munge; }
	$(BIN)/pytest -m cluster -s tests/cluster

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint

bench: $(INSTALLED)
	$(BIN)/python benchmarks/speed.py $(TOPICS)

archive: all
	$(BIN)/python tools/archive.py

# The pages and the manifest that are generated from the code.
docs: $(INSTALLED)
	$(BIN)/python tools/generate_docs.py

# Accept the present results as those that the workflow's check and `molenaar verify` expect.
reference: $(INSTALLED)
	$(BIN)/python tools/accept_results.py

# Needs uv. Add --upgrade to LOCK_OPTIONS to move to newer versions.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header \
		--no-annotate $(LOCK_OPTIONS) pyproject.toml -o requirements.lock
	{ sed '/^  - pip:/q' environment.yml; sed 's/^/      - /' requirements.lock; } > environment.new
	mv environment.new environment.yml

# Removes the frames, so that the next run recomputes everything.
clean:
	rm -rf .snakemake logs results/work results/*.parquet

$(INSTALLED): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
