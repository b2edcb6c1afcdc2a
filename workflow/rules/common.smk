from pathlib import Path

from molenaar import outputs
from molenaar.pipeline.config import checks
from molenaar.pipeline.records import sources
from molenaar.pipeline.running import console, locking, shards
from molenaar.pipeline.running.planning import Planner
from molenaar.pipeline.running.run import SUMMARY, Run
from molenaar.pipeline.verification import regression
from molenaar.study.proofs import shards as proof_shards
from molenaar.study.rules import shards as rules_shards

# In a module, workflow.basedir would be the folder of the importing workflow.
WORKFLOW = Path(str(workflow.current_basedir)).parent
IN_MODULE = not Path(workflow.main_snakefile).samefile(WORKFLOW.parent / "Snakefile")
ENVIRONMENT = str(WORKFLOW.parent / "environment.yml")

with console.refusing():
    SETUP = checks.setup(config, list(map(Path, workflow.configfiles)), IN_MODULE)
for notice in SETUP.notices:
    console.tell(notice)
SETTINGS = SETUP.settings  # The checked config, with its defaults.
PLANNER = Planner(rules, SETUP, IN_MODULE)
RUN = Run(PLANNER)


envvars:
    locking.RUN_VARIABLE,


onstart:
    RUN.start()


def tracked(name, its_code, **inputs):
    """The input of the rule `name`, which keeps its results current and off the user's files.

    Each of `inputs` is a path or a list of paths as written in an `output`, or a function of the
    wildcards that gives them. See docs/architecture.md.
    """
    return unpack(PLANNER.track(name, its_code, **inputs))


def code(script, *loaded):
    """What a script runs: itself, its imports, and the modules and files that it loads by name."""
    path = WORKFLOW / "scripts" / script
    modules = [name for name in loaded if isinstance(name, str)]
    files = [str(name) for name in loaded if isinstance(name, Path)]
    return lambda: [str(path), *sources.code_of(path, *modules), *files]


def question(name, module):
    """The input of a rule that computes the outputs declared in a module of the study."""
    return tracked(name, code("compute.py", f"{outputs.STUDY}.{module}"), frames=needed_by(module))


def needed_by(module):
    return [output.path for output in outputs.needed(module)]


def declared(questions, *kinds):
    """The outputs of these questions; with `kinds`, those that are shown so."""
    every = [output for module in questions for output in outputs.declared(module)]
    return [x for x in every if not kinds or (x.shown and x.shown.kind in kinds)]


def frames_of(questions, *kinds):
    return [output.path for output in declared(questions, *kinds)]


def work(*names):
    return [f"results/work/{name}.parquet" for name in names]


def caption(name):
    return str(WORKFLOW / "report" / f"{name}.rst")


def _in_report(path, shown):
    kind = "figure" if shown.kind == "figure" else "table"
    labels = {kind: shown.title, "caption": shown.caption}
    return report(path, caption(kind), category=f"{kind.capitalize()}s", labels=labels)


def table_files(questions, folder="results/tables"):
    files = []
    for *_, shown in declared(questions, "table"):
        stem = f"{folder}/{shown.name}"
        files += [_in_report(f"{stem}.csv", shown), f"{stem}.md", f"{stem}.tex"]
    for *_, shown in declared(questions, "listing"):
        files.append(_in_report(f"results/{shown.name}.csv", shown))
    return files


def figure_files(questions):
    files = []
    for *_, shown in declared(questions, "figure"):
        stem = f"figures/{shown.name}"
        files += [_in_report(f"{stem}.png", shown), f"{stem}.pdf"]
    return files


def named_files(section):
    """The results of the user's sweeps or formulas."""
    makers = [rules.sweep, rules.show_sweep] if section == "sweeps" else [rules.formula]
    patterns = [path for maker in makers for path in maker.output]
    return expand(patterns, name=SETTINGS[section])


def warning_if_empty(section):
    """An input function, so that it speaks only if its rule is a target."""

    def warn(wildcards):
        if not SETTINGS[section]:
            console.tell(
                f"Warning: the config has no {section}; put yours in a file for --configfile"
            )
        return []

    return warn


def shard_files(wildcards):
    folder = Path("results/work/atlas")
    atlas = SETTINGS["atlas"]
    planned = shards.plan(
        atlas["max_N"], atlas["shards"], shards.finished(PLANNER.directory / folder)
    )
    return [f"{folder}/{first}-{last}.parquet" for first, last in planned]


def shard_minutes(wildcards, attempt):
    """Three times the estimate, and as much again for each retry."""
    sizes = range(int(wildcards.first), int(wildcards.last) + 1)
    return attempt * (5 + int(3 * sum(map(shards.cost, sizes)) / 60))


def atlas_of_formula(wildcards):
    family = SETTINGS["formulas"][wildcards.name]["distribution"]
    return (
        "results/atlas.parquet" if family == "hypergeometric" else f"results/atlas_{family}.parquet"
    )


def formula_minutes(wildcards, attempt):
    """One formula costs less than half of what all those of the atlas do."""
    return attempt * (10 + int(sum(map(shards.cost, range(SETTINGS["atlas"]["max_N"]))) / 60))


def proof_files():
    return work(*(f"proofs/{name}" for name in proof_shards.plan(SETTINGS["proofs"])))


def rules_files(wildcards):
    return work(*(f"rules/{name}" for name in rules_shards.plan()))


def proof_minutes(wildcards, attempt):
    """Ten times what all the shards take on one core, where λ = 1000, n = 200, N = 400 take 6."""
    proofs = SETTINGS["proofs"]
    work = (
        proofs["max_lam"] / 1000 + 4 * (proofs["max_n"] / 200) ** 2 + (proofs["max_N"] / 400) ** 3.5
    )
    return attempt * (10 + int(10 * work))
