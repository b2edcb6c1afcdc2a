PYTHON ?= python3
BIN := .venv/bin
# Python must be allowed to keep the modules that it compiles, which many containers forbid, or every
# job would compile them anew.
unexport PYTHONDONTWRITEBYTECODE
INSTALL := sh tools/install.sh
# What the study needs; and with that, what the tests and the linters need.
INSTALLED := .venv/installed
DEVELOPING := .venv/installed-dev
LOCK := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate

.PHONY: all reproduce test test-quick test-cluster lint bench archive docs reference lock clean

all: $(INSTALLED)
	$(BIN)/molenaar run

# For a code checker: recomputes every result, whatever is there, and compares with the reference.
reproduce: $(INSTALLED)
	$(BIN)/molenaar run --forceall
	$(BIN)/molenaar verify

test: $(DEVELOPING)
	$(BIN)/pytest

# The tests that need no workflow run.
test-quick: $(DEVELOPING)
	$(BIN)/pytest -m "not workflow and not cluster"

# Needs root. Installs Debian's Slurm if there is none.
test-cluster: $(DEVELOPING)
	command -v slurmctld || { apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
		apt-get install -y -qq --no-install-recommends slurm-wlm munge; }
	$(BIN)/pytest -m cluster -s tests/cluster

lint: $(DEVELOPING)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint

bench: $(DEVELOPING)
	$(BIN)/python benchmarks/speed.py $(TOPICS)

archive: all
	$(BIN)/python tools/archive.py

# The pages and the manifest that are generated from the code.
docs: $(INSTALLED)
	$(BIN)/python tools/generate_docs.py

# Accept the present results as those that the workflow's check and `molenaar verify` expect.
reference: $(INSTALLED)
	$(BIN)/python tools/accept_results.py

# Add --upgrade to LOCK_OPTIONS to move to newer versions.
lock: $(INSTALLED)
	$(LOCK) --all-extras $(LOCK_OPTIONS) pyproject.toml -o requirements.lock
	printf 'editables\nhatchling\npip\nuv\n' | $(LOCK) --extra slurm --constraint requirements.lock \
		pyproject.toml - -o requirements-study.lock
	{ sed '/^  - pip:/q' environment.yml; sed 's/^/      - /' requirements.lock; } > environment.new
	mv environment.new environment.yml

# Removes the frames, so that the next run recomputes everything.
clean:
	rm -rf .snakemake logs results/work results/*.parquet

$(INSTALLED): requirements-study.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv --without-pip .venv
	@# Setting pip up takes venv longer than it takes a recent pip to install both pip and uv.
	$(PYTHON) -m pip --python .venv install --quiet --no-compile --constraint $< pip uv 2> /dev/null \
		|| $(PYTHON) -m venv .venv
	$(INSTALL) -r requirements-study.lock
	$(INSTALL) --no-build-isolation --editable .
	touch $@

$(DEVELOPING): $(INSTALLED) requirements.lock
	$(INSTALL) -r requirements.lock
	touch $@
