import os

import pytest
from helpers import EXAMPLES, write_project
from hypothesis import HealthCheck, settings

from reportgen import build
from reportgen.commands.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", "40")),
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def command(capfd, monkeypatch):
    """Runs the command line in this process: (exit status, standard output, standard error)."""
    monkeypatch.setenv("REPORTGEN_DEBUG", "1")

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capfd.readouterr())

    return run


@pytest.fixture
def project_file(tmp_path):
    return lambda data, name="job.yaml": write_project(tmp_path / name, data)


@pytest.fixture(scope="session")
def small_book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    return build(EXAMPLES / "short_column.yaml", folder, formats=["pdf"]).paths["pdf"]
