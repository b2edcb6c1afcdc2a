rule rules_shown:
    """The rules that the package ships, once some of them have been proved again."""
    input:
        question("rules_shown", "rules.results"),
    output:
        frames_of(["rules.results"]),
    log:
        "logs/rules_shown.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        question="rules.results",
    script:
        "../scripts/compute.py"


rule rules_shard:
    """The rules of some of the formulas: searched for, and proved where the prover reaches."""
    input:
        tracked("rules_shard", code("rules_shard.py")),
    output:
        r"results/work/rules/{shard,[a-z]+-\d+}.parquet",
    log:
        "logs/rules_shard/{shard}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=lambda wildcards, attempt: 60 * attempt,
    script:
        "../scripts/rules_shard.py"


rule rules_merge:
    """The shards joined."""
    input:
        tracked("rules_merge", code("rules_merge.py"), shards=rules_files),
    output:
        "results/rules.csv",
    log:
        "logs/rules_merge.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/rules_merge.py"


rule textbook_rules:
    """The largest errors that the textbooks' rules of thumb allow."""
    input:
        tracked("textbook_rules", code("textbook_rules.py")),
    output:
        "results/textbook-rules.csv",
    log:
        "logs/textbook_rules.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    script:
        "../scripts/textbook_rules.py"


rule rules:
    input:
        rules.rules_merge.output,
        rules.textbook_rules.output,
    localrule: True
