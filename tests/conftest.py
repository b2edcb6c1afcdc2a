import pytest
from hypothesis import settings
from support import run_workflow

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # Before -m selects by marker.
def pytest_collection_modifyitems(items):
    for item in items:
        if "study_run" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.workflow)


@pytest.fixture(scope="session")
def study_run(tmp_path_factory):
    """One run of the whole default workflow: its directory, and its process."""
    directory = tmp_path_factory.mktemp("study")
    return directory, run_workflow(directory)


@pytest.fixture(scope="session")
def study(study_run):
    return study_run[0]
