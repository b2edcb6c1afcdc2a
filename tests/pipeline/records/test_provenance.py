"""The config in the provenance describes the files that are there."""

from types import SimpleNamespace

from molenaar.pipeline.records import provenance


def test_each_sweep_that_is_there_has_the_entry_that_made_it(tmp_path):
    (tmp_path / "results/sweeps").mkdir(parents=True)
    for name in ("old", "new", "both", "rerun"):
        (tmp_path / f"results/sweeps/{name}.parquet").touch()
    latest = {"sweeps": {"new": 1, "both": 1, "rerun": 1, "absent": 1}, "atlas": {"max_N": 1}}
    records = SimpleNamespace(
        directory=tmp_path,
        earlier={"config": {"sweeps": {"old": 2, "both": 2, "rerun": 2}, "atlas": {"max_N": 2}}},
    )
    jobs = [SimpleNamespace(settings={"sweeps.rerun": 3})]
    sweeps = {"new": 1, "old": 2, "both": 2, "rerun": 3}
    for others, max_N in ((False, 1), (True, 2)):
        config = provenance._config(records, latest, jobs, others)
        assert config == {"sweeps": sweeps, "atlas": {"max_N": max_N}}
