# Regenerates Molenaar (1970) and compares it with the print. See docs/architecture.md.

from snakemake.utils import min_version

min_version("9.12")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/study.smk"
include: "workflow/rules/proofs.smk"
include: "workflow/rules/rules.smk"
include: "workflow/rules/render.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/rules/atlas.smk"
include: "workflow/rules/formulas.smk"
include: "workflow/rules/report.smk"


EVERYTHING = [
    rules.tables.input,
    rules.figures.input,
    named_files("sweeps"),
    rules.atlas.input,
    rules.proofs.input,
    named_files("formulas"),
    rules.report.output,
]

# A rule in this file would become the default target of a workflow that imports it.
if IN_MODULE:

    include: "workflow/rules/all.smk"

else:

    rule all:
        default_target: True
        input:
            EVERYTHING,
        localrule: True
