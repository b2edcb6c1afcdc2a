# Regenerates Molenaar (1970) and compares it with the print. See docs/architecture.md.

from snakemake.utils import min_version

min_version("9.12")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/study.smk"
include: "workflow/rules/proofs.smk"
include: "workflow/rules/render.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/rules/atlas.smk"
include: "workflow/rules/formulas.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.tables.input,
        rules.figures.input,
        rules.sweeps.input,
        rules.atlas.input,
        rules.proofs.input,
        rules.formulas.input,
        rules.report.output,
    localrule: True
