#!/bin/sh
# Installs into .venv the packages that the arguments name, without their dependencies.
#
# uv is several times quicker than pip, but does not read pip's settings. So pip does the work where
# it has been pointed to another index, and wherever uv is absent or fails. Neither compiles the
# modules: Python does that at the first import, and most are never imported.
pip=".venv/bin/python -m pip"

if [ -x .venv/bin/uv ] && ! $pip config list | grep -Eq '\.(index-url|no-index)='; then
    .venv/bin/uv pip install --quiet --python .venv --no-deps "$@" && exit
    echo "Trying pip instead." >&2
fi
$pip install --quiet --no-deps --no-compile "$@"
