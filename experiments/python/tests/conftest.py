"""These tests are for the installed wheel. .ci/check-python builds it, and runs them."""

import io
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import fulltruckload as ftl


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    ftl.init(folder)
    return folder / "examples"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the wheel's own ftl."""
    program = Path(sys.executable).with_name("ftl")
    return lambda *words: subprocess.run([program, *map(str, words)], capture_output=True, text=True)


@pytest.fixture
def command_rows(command):
    def rows(*words):
        done = command(*words, "--format", "csv")
        assert done.returncode == 0, done.stderr
        return pd.read_csv(io.StringIO(done.stdout), float_precision="round_trip")

    return rows


@pytest.fixture
def items():
    return pd.DataFrame(
        {"item": ["A", "B", "C"], "interarrival_mean": [0.3, 0.5, 1 / 3], "size_mean": [10, 4, 7]}
    ).assign(interarrival_scv=1, size_scv=0.5, target_fill_rate=0.95)
