# The folders and modules of molenaar.study whose outputs are set and drawn together.
REDRAWN = ["monograph.figures"]
OTHERS = [
    "monograph.error_tables",
    "comparison",
    "orders",
    "claims",
    "companions",
    "errata",
    "monograph.advice_tables",
    "fitting.errors",
    "rules.results",
]
PROVED = ["proofs.certificates", "proofs.results"]


rule errors:
    """The thirteen error tables: exact tails and every tabulated approximation."""
    input:
        question("errors", "monograph.error_tables"),
    output:
        frames_of(["monograph.error_tables"]),
    log:
        "logs/errors.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        question="monograph.error_tables",
        settings=SETTINGS["tables"],
    script:
        "../scripts/compute.py"


rule orders:
    """Each formula and each stated error term against the error measured in mpmath."""
    input:
        question("orders", "orders"),
    output:
        frames_of(["orders"]),
    log:
        "logs/orders.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        question="orders",
    script:
        "../scripts/compute.py"


rule audit:
    """The small tables and the numbers in the running text."""
    input:
        question("audit", "monograph.values"),
    output:
        frames_of(["monograph.values"]),
    log:
        "logs/audit.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        question="monograph.values",
    script:
        "../scripts/compute.py"


rule claims:
    """The quantitative claims, and Hemelrijk's rule."""
    input:
        question("claims", "claims"),
    output:
        frames_of(["claims"]),
    log:
        "logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        question="claims",
    script:
        "../scripts/compute.py"


rule companions:
    """Fisher's test, confidence sets, Talens' theorems and AS 152."""
    input:
        question("companions", "companions"),
    output:
        frames_of(["companions"]),
    log:
        "logs/companions.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        question="companions",
    script:
        "../scripts/compute.py"


rule advice:
    """The three tables of advice, each recommendation with its errors."""
    input:
        question("advice", "monograph.advice_tables"),
    output:
        frames_of(["monograph.advice_tables"]),
    log:
        "logs/advice.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        question="monograph.advice_tables",
    script:
        "../scripts/compute.py"


rule our_formulas:
    """Our own formulas beside their rivals, on sizes that their fit never saw."""
    input:
        question("our_formulas", "fitting.errors"),
    output:
        frames_of(["fitting.errors"]),
    log:
        "logs/our_formulas.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        question="fitting.errors",
    script:
        "../scripts/compute.py"


rule figure_data:
    """The numbers behind the monograph's figures."""
    input:
        question("figure_data", "monograph.figures"),
    output:
        frames_of(["monograph.figures"]),
    log:
        "logs/figure_data.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        question="monograph.figures",
        settings=SETTINGS["figures"],
    script:
        "../scripts/compute.py"


rule compare:
    """Computed values beside printed ones."""
    input:
        question("compare", "comparison"),
    output:
        frames_of(["comparison"]),
    log:
        "logs/compare.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        question="comparison",
    script:
        "../scripts/compute.py"


rule errata:
    """The faults in the sources, each with its evidence."""
    input:
        question("errata", "errata"),
    output:
        frames_of(["errata"]),
    log:
        "logs/errata.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        question="errata",
    script:
        "../scripts/compute.py"


rule check:
    """Fails if a cell agrees less well than it did. The comparison stays, to be looked at."""
    input:
        tracked(
            "check",
            code("check.py", regression.BASELINE),
            comparison="results/comparison.parquet",
            frames=work("agreement", "claims", "errata"),
        ),
    output:
        summary=SUMMARY,
    log:
        "logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/check.py"
