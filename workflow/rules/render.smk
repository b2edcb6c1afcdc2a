rule set_tables:
    """Markdown, CSV and LaTeX."""
    input:
        tracked(
            "set_tables", code("tables.py"), frames=frames_of(REDRAWN + OTHERS, "table", "listing")
        ),
    output:
        table_files(REDRAWN + OTHERS),
    log:
        "logs/set_tables.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/tables.py"


rule draw_contours:
    """The monograph's figures, as PNG and PDF."""
    input:
        tracked(
            "draw_contours",
            code("figures.py", "molenaar.render.figures"),
            frames=frames_of(REDRAWN, "figure"),
        ),
    output:
        figure_files(REDRAWN),
    log:
        "logs/draw_contours.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/figures.py"


rule draw_curves:
    """The other figures."""
    input:
        tracked(
            "draw_curves",
            code("figures.py", "molenaar.render.figures"),
            frames=frames_of(OTHERS, "figure"),
        ),
    output:
        figure_files(OTHERS),
    log:
        "logs/draw_curves.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/figures.py"


rule tables:
    input:
        rules.errors.output,
        rules.certify.output,
        rules.check.output,
        rules.set_tables.output,
        rules.set_proofs.output,
    localrule: True


rule figures:
    input:
        rules.draw_contours.output,
        rules.draw_curves.output,
    localrule: True
