rule atlas_shard:
    """Every table with first <= N <= last."""
    input:
        tracked("atlas_shard", code("atlas_shard.py")),
    output:
        r"results/work/atlas/{first,\d+}-{last,\d+}.parquet",
    log:
        "logs/atlas_shard/{first}-{last}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=shard_minutes,
    script:
        "../scripts/atlas_shard.py"


rule atlas_grids:
    """Dense grids of λ and of (n, p)."""
    input:
        tracked("atlas_grids", code("atlas_grids.py")),
    output:
        poisson="results/atlas_poisson.parquet",
        binomial="results/atlas_binomial.parquet",
    log:
        "logs/atlas_grids.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        poisson=SETTINGS["atlas"]["poisson"],
        binomial=SETTINGS["atlas"]["binomial"],
    script:
        "../scripts/atlas_grids.py"


rule atlas_merge:
    """The shards joined, and all three atlases summarised."""
    input:
        tracked(
            "atlas_merge",
            code("atlas_merge.py", "molenaar.study.atlas"),
            shards=shard_files,
            poisson="results/atlas_poisson.parquet",
            binomial="results/atlas_binomial.parquet",
        ),
    output:
        atlas="results/atlas.parquet",
        frames=frames_of(["atlas"]),
    log:
        "logs/atlas_merge.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        max_N=SETTINGS["atlas"]["max_N"],
    script:
        "../scripts/atlas_merge.py"


rule set_atlas_tables:
    """Markdown, CSV and LaTeX."""
    input:
        tracked("set_atlas_tables", code("tables.py"), frames=frames_of(["atlas"], "table")),
    output:
        table_files(["atlas"]),
    log:
        "logs/set_atlas_tables.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/tables.py"


rule draw_atlas:
    """PNG and PDF."""
    input:
        tracked(
            "draw_atlas",
            code("figures.py", "molenaar.render.figures"),
            frames=frames_of(["atlas"], "figure"),
        ),
    output:
        figure_files(["atlas"]),
    log:
        "logs/draw_atlas.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/figures.py"


rule atlas:
    input:
        rules.atlas_grids.output,
        rules.atlas_merge.output,
        rules.set_atlas_tables.output,
        rules.draw_atlas.output,
    localrule: True
