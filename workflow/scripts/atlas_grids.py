from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.study.atlas import reduction

with recorded(snakemake):
    storage.save(reduction.poisson(snakemake.params.poisson), snakemake.output.poisson)
    storage.save(reduction.binomial(snakemake.params.binomial), snakemake.output.binomial)
