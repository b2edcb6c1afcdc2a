from pathlib import Path

from molenaar import outputs
from molenaar.pipeline import hooks, reference, shards, sources
from molenaar.pipeline.supervision import SUMMARY
from molenaar.study.proofs import shards as proof_shards

# In a module, workflow.basedir would be the folder of the importing workflow.
WORKFLOW = Path(str(workflow.current_basedir)).parent
ENVIRONMENT = str(WORKFLOW.parent / "environment.yml")
DIRECTORY = hooks.directory_of(workflow)
# The checked config. From here on every rule is kept fresh, and off the user's files.
SETTINGS = hooks.supervise(workflow, WORKFLOW.parent, config)


def code(script, *loaded):
    return sources.code_of(WORKFLOW / "scripts" / script, *loaded)


def code_for(question):
    return code("compute.py", f"{outputs.STUDY}.{question}")


def needed_by(question):
    return [output.path for output in outputs.needed(question)]


def declared(questions, *kinds):
    """The outputs of these questions; with `kinds`, those that are shown so."""
    found = [output for question in questions for output in outputs.declared(question)]
    return [x for x in found if not kinds or (x.shown and x.shown.kind in kinds)]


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


def shard_files():
    folder = Path("results/work/atlas")
    atlas = SETTINGS["atlas"]
    planned = shards.plan(atlas["max_N"], atlas["shards"], shards.finished(DIRECTORY / folder))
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


def proof_minutes(wildcards, attempt):
    """Ten times what all the shards take on one core, where λ = 1000, n = 200, N = 400 take 6."""
    proofs = SETTINGS["proofs"]
    work = (
        proofs["max_lam"] / 1000 + 4 * (proofs["max_n"] / 200) ** 2 + (proofs["max_N"] / 400) ** 3.5
    )
    return attempt * (10 + int(10 * work))
