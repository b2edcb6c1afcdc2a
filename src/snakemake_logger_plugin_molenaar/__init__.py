"""The Snakemake logger plugin by which `molenaar run` shows a line for each finished job.

Snakemake finds its plugins by the name of their package, so this one stands beside `molenaar`.
"""

from logging import LogRecord

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent


class LogHandler(LogHandlerBase):
    writes_to_stream = writes_to_file = needs_rulegraph = False
    has_filter = has_formatter = True  # So that every event arrives, whatever --quiet says.

    def __post_init__(self) -> None:
        self.names: dict[int, str] = {}
        self.total = self.finished = 0

    def emit(self, record: LogRecord) -> None:
        from molenaar.pipeline.running import console  # Snakemake imports all plugins at any start.

        fields, screen = vars(record), console.screen
        if screen is None or self.common_settings.dryrun:
            return
        match fields.get("event"):
            case LogEvent.WORKFLOW_STARTED:
                screen.executing = True
            case LogEvent.RUN_INFO if "stats" in fields:
                uncounted = ("total", *screen.targets)
                self.total = sum(n for rule, n in fields["stats"].items() if rule not in uncounted)
            case LogEvent.JOB_INFO if fields["rule_name"] not in screen.targets:
                if not self.names:
                    console.tell(f"Running {self.total} job{'s' * (self.total > 1)}.")
                wildcards = "-".join(fields["wildcards"].values())
                self.names[fields["jobid"]] = f"{fields['rule_name']} {wildcards}".strip()
            case LogEvent.JOB_FINISHED if fields["job_id"] in self.names:
                self.finished += 1
                console.tell(f"[{self.finished}/{self.total}] {self.names[fields['job_id']]}")
