rule certify:
    """Each cell of the thirteen tables enclosed in ball arithmetic."""
    input:
        question("certify", "proofs.certificates"),
    output:
        frames_of(["proofs.certificates"]),
    log:
        "logs/certify.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        question="proofs.certificates",
    script:
        "../scripts/compute.py"


rule proof_shard:
    """The guarantees of some of the formulas. The first shard has the claims too."""
    input:
        tracked("proof_shard", code("proof_shard.py")),
    output:
        r"results/work/proofs/{shard,\d+-of-\d+}.parquet",
    log:
        "logs/proof_shard/{shard}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=proof_minutes,
    params:
        proofs=SETTINGS["proofs"],
    script:
        "../scripts/proof_shard.py"


rule proof_merge:
    """The shards joined, and the claims with what is proved of them."""
    input:
        tracked(
            "proof_merge",
            code("proof_merge.py", "molenaar.study.proofs.results"),
            shards=proof_files(),
            frames=needed_by("proofs.results"),
        ),
    output:
        frames_of(["proofs.results"]),
    log:
        "logs/proof_merge.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/proof_merge.py"


rule draw_proofs:
    """PNG and PDF."""
    input:
        tracked(
            "draw_proofs",
            code("figures.py", "molenaar.render.figures"),
            frames=frames_of(PROVED, "figure"),
        ),
    output:
        figure_files(PROVED),
    log:
        "logs/draw_proofs.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/figures.py"


rule set_proofs:
    """Markdown, CSV and LaTeX."""
    input:
        tracked("set_proofs", code("tables.py"), frames=frames_of(PROVED, "table", "listing")),
    output:
        table_files(PROVED),
    log:
        "logs/set_proofs.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/tables.py"


rule proofs:
    input:
        rules.certify.output,
        rules.set_proofs.output,
        rules.draw_proofs.output,
    localrule: True
