"""Puts every job of the workflow under a `Run`. All that uses Snakemake's internals is here.

Snakemake's own means do not reach. Its triggers need .snakemake and a newer modification time, and
never look at an output's bytes. Its onstart and onsuccess are skipped in a module, and when there
is nothing to do. So five of its methods are wrapped, in its main process only.
"""

import math
import os
from collections.abc import AsyncIterator, Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.exceptions import MissingRuleException
from snakemake.jobs import Job

from molenaar.pipeline import configuration, console, freshness
from molenaar.pipeline.config_files import NAMED_SECTIONS
from molenaar.pipeline.configuration import Setup
from molenaar.pipeline.ledger import PROVENANCE, Task
from molenaar.pipeline.supervision import Run

_EXECUTE, _DELETE = "execute", "delete"


class _Timeless(Job):
    """A job whose outputs Snakemake takes to be newer than any input or script."""

    __slots__ = ()

    @property
    async def output_mintime(self) -> float:
        return math.inf

    async def outputs_older_than_script_or_notebook(self) -> AsyncIterator[Any]:
        for output in list[Any]():
            yield output


def directory_of(workflow: Any) -> Path:
    """Where results/ goes: the working directory, or the prefix of a module."""
    return Path(workflow.modifier.modify_path(PROVENANCE)).parents[1]


def supervise(workflow: Any, folder: Path, config: Mapping[str, Any]) -> dict[str, Any]:
    """Returns the checked config. `folder` holds the Snakefile."""
    files = [Path(path) for path in workflow.overwrite_configfiles or []]
    in_module = workflow.modifier.base_snakefile is not None
    with console.refusing():
        setup = configuration.setup(
            config, files, None if in_module else Path(workflow.workdir_init)
        )
    directory = directory_of(workflow)
    # Each `use rule` statement reads a module's Snakefile anew.
    supervised = vars(workflow).setdefault("_molenaar_settings", {})
    if supervised.get(directory) == setup.settings:
        return supervised[directory]  # The same objects, since params are known by identity.
    if directory in supervised:
        with console.refusing():
            raise ValueError("two modules with different configs need different prefixes")
    supervised[directory] = setup.settings
    if workflow.is_main_process:
        hooks = _Hooks(workflow, folder, directory, setup)
        workflow.execute = partial(hooks.execute, workflow.execute)
        workflow.delete_output = partial(hooks.delete_output, workflow.delete_output)
        workflow._build_dag = partial(hooks.build_dag, workflow._build_dag)
    return setup.settings


class _Hooks:
    def __init__(self, workflow: Any, folder: Path, directory: Path, setup: Setup) -> None:
        self.workflow, self.folder, self.directory = workflow, folder, directory
        self.config, self.sources, self.notices = setup
        self.purpose: str | None = None  # None while Snakemake only looks, as for --summary.
        self.dry = True
        self.tasks: dict[Job, Task] = {}
        self.run = Run(directory, self.config, self.sources, dry=True)

    def execute(self, original: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        self.purpose = _EXECUTE
        try:
            outcome = original(*arguments, **options)
        except Exception:
            for cause in self.run.causes():
                console.explain(cause)
            raise
        finally:
            self.purpose = None
            self.run.end()
        if self.run.started and not self.run.pending:
            self.run.conclude([x for job, x in self.tasks.items() if job in self.workflow.dag.jobs])
        return outcome

    def delete_output(
        self, original: Callable[..., Any], only_temp: bool = False, dryrun: bool = False
    ) -> None:
        self.purpose = None if only_temp else _DELETE  # No output here is temporary.
        self.dry = dryrun
        try:
            original(only_temp=only_temp, dryrun=dryrun)
        finally:
            self.purpose = None
            self.run.end()

    def build_dag(self, original: Callable[[], None]) -> None:
        workflow, dag = self.workflow, self.workflow.dag
        if self.purpose != _DELETE:
            self.dry = self.purpose is None or workflow.dryrun or workflow.touch
        with console.refusing():
            self._check_targets(dag)
            self.run = Run(self.directory, self.config, self.sources, self.dry)
        self.tasks = {}
        dag.update_needrun = partial(self._update_needrun, dag.update_needrun)
        try:
            original()
        except MissingRuleException as error:
            with console.refusing():
                raise ValueError(str(error).splitlines()[0]) from None
        if self.purpose:
            self._start(dag)

    def _start(self, dag: Any) -> None:
        deleting = self.purpose == _DELETE
        jobs = dag.jobs if deleting else dag.needrun_jobs()
        tasks = [self.tasks[job] for job in jobs if job in self.tasks]
        with console.refusing():
            self.run.start([task._replace(logs=[]) for task in tasks] if deleting else tasks)
        if deleting:
            return
        for line in (*self.notices, *self._empty_targets(dag)):
            console.tell(line)
        # With --immediate-submit a job counts as finished before it has run.
        if not self.dry and not self.workflow.remote_execution_settings.immediate_submit:
            console.start_log()
            dag.finish = partial(self._finish, dag.finish)
            if tasks:
                console.progress(f"Running {len(tasks)} job{'s' * (len(tasks) > 1)}.")

    def _check_targets(self, dag: Any) -> None:
        for path in map(Path, dag.targetfiles):
            section = path.parent.name
            ours = path.parent.parent.parent == self.directory and section in NAMED_SECTIONS
            if ours and path.stem not in (self.config.get(section) or {}):
                raise ValueError(
                    f"there is no target {path}: the config has no {path.stem} under {section}"
                )

    def _empty_targets(self, dag: Any) -> list[str]:
        return [
            f"Warning: the config has no {rule.name}; put yours in a file for --configfile"
            for rule in dag.targetrules
            if rule.name in NAMED_SECTIONS and not self.config.get(rule.name)
        ]

    async def _update_needrun(
        self, original: Callable[..., Any], *arguments: Any, **options: Any
    ) -> None:
        """Stale jobs are forced. Snakemake then adds all that follow from them."""
        dag = self.workflow.dag
        for job in dag.jobs:
            if job not in self.tasks and (task := self._task(job)):
                self.tasks[job] = task
                job.__class__ = _Timeless
                with console.refusing():
                    if not self.run.is_current(task):
                        dag.forcefiles.update(job.output)
        await original(*arguments, **options)

    async def _finish(self, original: Callable[..., Any], job: Any, **options: Any) -> None:
        for member in job if job.is_group() else [job]:
            if member in self.tasks:
                self.run.finished(self.tasks[member])
        await original(job, **options)

    def _task(self, job: Any) -> Task | None:
        """None for a mere target, and for the rules of a workflow that imports this one."""

        def relative(paths: Any) -> list[str]:
            return [
                str(path) if Path(path).is_absolute() else os.path.relpath(path, self.directory)
                for path in paths
            ]

        base, outputs = Path(str(job.rule.basedir)), relative(job.output)
        ours = base.is_relative_to(self.folder / "workflow") or base == self.folder
        if not ours or not any(path.startswith(("results/", "figures/")) for path in outputs):
            return None
        script = [base / job.rule.script] if job.rule.script else []
        return Task(
            name=" ".join([job.rule.name, "-".join(job.wildcards)]).strip(),
            inputs=relative([*job.input, *script]),
            outputs=outputs,
            logs=relative(job.log),
            params=[*job.params, job.rule.shellcmd],
            settings=freshness.settings_among(dict(job.params.items()), self.config),
        )
