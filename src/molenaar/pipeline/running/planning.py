"""Makes Snakemake rerun a job when, and only when, its receipt no longer holds.

Snakemake compares modification times, and never looks at the bytes of an output. So each job gets
one more input, its ticket, which the rule's input function writes anew at every planning:

- If the receipt no longer holds, the ticket is newer than the outputs, and Snakemake reruns the job
  and all that follow from it.
- If it holds, the ticket is marked `ancient`, and so is any input that is newer but unchanged.

The ticket also tells the job which files its code consists of. Planning is the last moment before
Snakemake removes a job's old outputs, so this is also where a user's files are protected.
"""

import json
import os
import secrets
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple, TypeAlias

from snakemake.io import ancient, local

from molenaar.pipeline.config.checks import Setup
from molenaar.pipeline.config.files import NAMED_SECTIONS
from molenaar.pipeline.records import freshness, ownership
from molenaar.pipeline.records.freshness import Checksums, Task, relative_paths
from molenaar.pipeline.records.receipts import Records
from molenaar.pipeline.running import console

Paths: TypeAlias = str | Sequence[str]
InputFunction: TypeAlias = Callable[[Any], Mapping[str, Paths]]  # Of Snakemake's wildcards.


class _Rule(NamedTuple):
    code: Callable[[], list[str]]
    inputs: Mapping[str, Paths | Callable[[Any], Paths]]


def _evaluated(items: Mapping[str, Any], wildcards: Mapping[str, str]) -> dict[str, Any]:
    given = SimpleNamespace(**wildcards)
    return {name: item(given) if callable(item) else item for name, item in items.items()}


def _listed(paths: Paths) -> Sequence[str]:
    return [paths] if isinstance(paths, str) else paths


class Planner:
    """The jobs of one Snakefile. `rules` is Snakemake's object of that name."""

    def __init__(self, rules: Any, setup: Setup, in_module: bool) -> None:
        self.rules, self.setup, self.in_module = rules, setup, in_module
        self.tracked: dict[str, _Rule] = {}
        self.planned: dict[str, Task] = {}  # All that the targets need, current or not.

    @cached_property
    def directory(self) -> Path:
        """Where results/ goes: the working directory, or the prefix of a module."""
        return Path(self.rules.provenance.output[0]).absolute().parents[1]

    @cached_property
    def owners(self) -> ownership.Owners:
        checksums = Checksums(self.directory)
        return ownership.Owners(Records(self.directory), checksums, self.setup.sources)

    def track(
        self, rule: str, code: Callable[[], list[str]], **inputs: Paths | Callable[[Any], Paths]
    ) -> InputFunction:
        """Return the input function of `rule`, which adds the ticket to the named `inputs`."""
        if rule in self.tracked:
            raise ValueError(f"two rules are tracked as {rule}")
        self.tracked[rule] = _Rule(code, inputs)

        def planned_inputs(wildcards: Any) -> Mapping[str, Paths]:
            with console.refusing():
                return self._plan(rule, dict(wildcards.items()))

        return planned_inputs

    def _inputs(self, rule: str, wildcards: Mapping[str, str]) -> dict[str, Paths]:
        return {
            name: paths.format(**wildcards) if isinstance(paths, str) else paths
            for name, paths in _evaluated(self.tracked[rule].inputs, wildcards).items()
        }

    def _task(self, rule: str, wildcards: dict[str, str]) -> Task:
        declared = getattr(self.rules, rule)
        paths = (str(path).format(**wildcards) for path in (*declared.output, declared.log[0]))
        *outputs, log = relative_paths(self.directory, paths)
        for path in map(Path, outputs):
            section = path.parent.name
            if section in NAMED_SECTIONS and path.stem not in self.setup.settings[section]:
                raise ValueError(
                    f"there is no target {path}: the config has no {path.stem} under {section}"
                )
        inputs = [x for paths in self._inputs(rule, wildcards).values() for x in _listed(paths)]
        params = _evaluated(dict(declared.params.items()), wildcards)
        return Task(rule, wildcards, inputs, outputs, log, params, self.tracked[rule].code())

    def with_sources(self, task: Task, records: Records) -> list[Task]:
        """Return the task, and those that wrote the results that it reads, directly or not."""
        tasks, seen = [task], {task.name}
        for reader in tasks:
            for name in {records.writers.get(path) for path in reader.inputs} - seen:
                if name and (job := records.jobs[name]).rule in self.tracked:
                    seen.add(name)
                    tasks.append(self.planned.get(name) or self._task(job.rule, job.wildcards))
        return tasks

    def _is_current(self, task: Task) -> bool:
        receipt = self.owners.records.jobs.get(task.name)
        return freshness.is_current(task, receipt, self.owners.checksums)

    def _is_settled(self, task: Task) -> bool:
        """Whether no job before this one can run. Only then may its inputs be called ancient."""
        return all(
            self._is_current(x)
            and set(x.inputs) <= set(self.owners.records.writers)
            and not self._grid_inputs(x)
            for x in self.with_sources(task, self.owners.records)
        )

    def _grid_inputs(self, task: Task) -> list[str]:
        """A rule of the importing workflow may make the grid file. Braces would be wildcards."""
        grid = task.grid_file
        return [local(grid)] if self.in_module and grid and "{" not in grid else []

    def _plan(self, rule: str, wildcards: dict[str, str]) -> Mapping[str, Paths]:
        task = self._task(rule, wildcards)
        if task.name not in self.planned:
            self._clear_the_way(task)
            self.planned[task.name] = task
        ticket, inputs = self._write_ticket(task), self._inputs(rule, wildcards)
        outputs = [path for name in task.outputs if (path := self.directory / name).exists()]
        if not self._is_current(task):
            self._make_older(outputs, self.directory / ticket)
            return inputs | {"grid": self._grid_inputs(task), "ticket": ticket}
        if self.in_module:  # Where no profile of ours keeps a newer script from counting.
            self._make_newer(outputs, Path(task.code[0]))
        if self._is_settled(task):
            oldest = min(path.stat().st_mtime for path in outputs)

            def marked(name: str) -> str:  # Only where needed, as it hides --forcerun upstream.
                return ancient(name) if (self.directory / name).stat().st_mtime > oldest else name

            inputs = {
                name: marked(paths) if isinstance(paths, str) else list(map(marked, paths))
                for name, paths in inputs.items()
            }
        return inputs | {"grid": self._grid_inputs(task), "ticket": ancient(ticket)}

    def _clear_the_way(self, task: Task) -> None:
        doubtful = self.owners.doubtful(task)
        if not self._is_current(task):
            ownership.check_writable(self.directory, [*task.outputs, task.log])
        if doubtful:
            folder = self.owners.keep_copies(doubtful)
            console.tell(
                "To be replaced, as damaged, edited or from another version: "
                f"{ownership.some(doubtful)}. Copies are kept in {folder}"
            )

    def _write_ticket(self, task: Task) -> str:
        # A folder for each, since Snakemake lists a folder once and would miss a later ticket.
        name = f".snakemake/molenaar/{task.name.replace(' ', '-')}/ticket.json"
        nonce = secrets.token_hex(8)  # Snakemake ignores a newer file with the same content.
        ticket = {
            "rule": task.rule,
            "code": task.code,
            "code_checksum": freshness.digest([*self.owners.checksums.of(task.code).values()]),
            "settings": freshness.settings_among(task.params, self.setup.settings),
            "nonce": nonce,
        }
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = path.with_name(nonce)  # A job may be reading the last one.
        scratch.write_text(json.dumps(ticket), encoding="utf-8")
        scratch.replace(path)
        return name

    @staticmethod
    def _make_older(outputs: Sequence[Path], ticket: Path) -> None:
        """Backdate stale outputs that a wrong or coarse clock has dated at or after the ticket."""
        now = ticket.stat().st_mtime
        if outputs and all(path.stat().st_mtime >= now for path in outputs):
            os.utime(outputs[0], (now - 2, now - 2))

    @staticmethod
    def _make_newer(outputs: Sequence[Path], script: Path) -> None:
        for path in outputs:
            if path.stat().st_mtime <= script.stat().st_mtime:
                path.touch()
