rule all:
    """In a module, where it must not be the default target. See the Snakefile."""
    input:
        EVERYTHING,
    localrule: True
