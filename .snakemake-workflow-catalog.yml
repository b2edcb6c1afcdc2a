# How Snakemake's workflow catalog describes the use of this workflow. See docs/running.md.
usage:
  mandatory-flags:
    desc: >-
      None. The Snakefile imports the package molenaar, so install that beside Snakemake first, with
      pip or from environment.yml. The rules run in that same environment.
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
