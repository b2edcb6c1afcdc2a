wildcard_constraints:
    name="[A-Za-z0-9_-]+",


rule sweep:
    """A user's own grid."""
    input:
        tracked("sweep", code("sweep.py")),
    output:
        "results/sweeps/{name}.parquet",
    log:
        "logs/sweep/{name}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    params:
        sweep=lambda wildcards: SETTINGS["sweeps"][wildcards.name],
    script:
        "../scripts/sweep.py"


rule show_sweep:
    """Its table and its figure."""
    input:
        tracked("show_sweep", code("show_sweep.py"), frame="results/sweeps/{name}.parquet"),
    output:
        tables=[
            report("results/sweeps/{name}.csv", caption("table"), category="Sweeps"),
            "results/sweeps/{name}.md",
            "results/sweeps/{name}.tex",
        ],
        figures=[
            report("figures/sweeps/{name}.png", caption("sweep"), category="Sweeps"),
            "figures/sweeps/{name}.pdf",
        ],
    log:
        "logs/show_sweep/{name}.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/show_sweep.py"


rule sweeps:
    input:
        named_files("sweeps"),
        warning_if_empty("sweeps"),
    localrule: True
