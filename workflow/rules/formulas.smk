rule formula:
    """The page of a user's own formula."""
    input:
        tracked("formula", code("formula.py"), atlas=atlas_of_formula),
    output:
        report("results/formulas/{name}.html", caption("formula"), category="Formulas"),
    log:
        "logs/formula/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=formula_minutes,
    params:
        formula=lambda wildcards: SETTINGS["formulas"][wildcards.name],
        tables=SETTINGS["tables"],
        figures=SETTINGS["figures"],
        atlas=SETTINGS["atlas"],
    script:
        "../scripts/formula.py"


rule formulas:
    input:
        named_files("formulas"),
        warning_if_empty("formulas"),
    localrule: True


rule fit_constants:
    """Fits the constants of our own formulas anew, and fails unless they are the catalogue's."""
    input:
        question("fit_constants", "fitting.constants"),
    output:
        frames_of(["fitting.constants"]),
    log:
        "logs/fit_constants.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        question="fitting.constants",
    script:
        "../scripts/compute.py"


rule set_fit:
    """Markdown, CSV and LaTeX."""
    input:
        tracked("set_fit", code("tables.py"), frames=frames_of(["fitting.constants"])),
    output:
        table_files(["fitting.constants"], "results/fit"),
    log:
        "logs/set_fit.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/tables.py"


# Not part of `all`.
rule fit:
    input:
        rules.set_fit.output,
    localrule: True
