REPORTED = [*REDRAWN, *OTHERS, *PROVED, "atlas"]


rule report:
    """One self-contained page."""
    input:
        tracked(
            "report",
            code("report.py"),
            frames=frames_of(REPORTED),
            atlas="results/atlas.parquet",
            figures=[f"figures/{x.shown.name}.png" for x in declared(REPORTED, "figure")],
            checked=SUMMARY,
        ),
    output:
        report("results/report.html", caption("report"), category="Report"),
    log:
        "logs/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/report.py"


rule provenance:
    """Every run renews this file. The rule is for asking for it by name."""
    input:
        rules.tables.input,
        rules.atlas.input,
        named_files("sweeps"),
    output:
        "results/provenance.json",
    log:
        ".molenaar/provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=SETTINGS,
    script:
        "../scripts/provenance.py"
