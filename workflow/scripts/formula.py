from molenaar.approximations.catalogue.definitions import define
from molenaar.approximations.catalogue.description import name_of
from molenaar.pipeline import storage
from molenaar.pipeline.running.job import recorded
from molenaar.render.html.formula_page import formula_page
from molenaar.study.bench import page

with recorded(snakemake):
    f = define(snakemake.wildcards.name, **snakemake.params.formula)
    contents = page.contents(f, snakemake.params, storage.load(snakemake.input.atlas))
    storage.write(snakemake.output[0], formula_page(contents, name_of))
