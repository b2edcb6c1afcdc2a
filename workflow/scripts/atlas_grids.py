from molenaar.pipeline import storage
from molenaar.study.atlas import reduction

with storage.logged(snakemake.log[0]):
    storage.save(reduction.poisson(snakemake.params.poisson), snakemake.output.poisson)
    storage.save(reduction.binomial(snakemake.params.binomial), snakemake.output.binomial)
