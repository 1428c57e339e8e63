"""Fixtures for the tests that run the program.

CTest sets FRONTREP_BUILD_DIR and FRONTREP_DATA_DIR. By hand, they default to build/ and
../shared/data.
"""

import importlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD_DIR = Path(os.environ.get("FRONTREP_BUILD_DIR", ROOT / "build")).resolve()
DATA_DIR = Path(os.environ.get("FRONTREP_DATA_DIR", ROOT.parent / "shared" / "data"))

# One machine needs no search for network hardware, which is most of MPI's start-up time.
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
          "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]


class Program:
    """Runs frontrep: as a plain process, or under mpirun when `ranks` is given."""

    def __init__(self, path):
        self.path = path
        self._started = []

    def command(self, *arguments, ranks=None):
        launcher = [] if ranks is None else [*MPIRUN, "-n", str(ranks)]
        return [*launcher, str(self.path), *map(str, arguments)]

    def start(self, *arguments, ranks=None, **options):
        """A Popen in its own session. Whatever is left of it is killed after the test."""
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE, "encoding": "utf-8", "errors": "replace"}
        process = subprocess.Popen(self.command(*arguments, ranks=ranks), start_new_session=True,
                                   **{**streams, **options})
        self._started.append(process)
        return process

    def __call__(self, *arguments, ranks=None, status=0, timeout=120, **options):
        """The CompletedProcess, whose exit status must be `status` unless that is None."""
        process = self.start(*arguments, ranks=ranks, **options)
        stdout, stderr = process.communicate(timeout=timeout)
        assert status in (None, process.returncode), (
            f"exit status {process.returncode} from {' '.join(process.args)}\n{stderr}")
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def json(self, *arguments, **options):
        """The object that the command prints with --json."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def kill_leftovers(self):
        for process in self._started:
            if process.poll() is None:
                for pid in session_members(process.pid):
                    try:
                        os.kill(pid, signal.SIGKILL)
                    except ProcessLookupError:
                        pass
                process.communicate()


def session_members(session):
    """mpirun gives each rank a process group of its own, but all stay in its session."""
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            if os.getsid(int(entry.name)) == session:
                yield int(entry.name)
        except ProcessLookupError:
            pass


@pytest.fixture(scope="session")
def root():
    """The source tree."""
    return ROOT


@pytest.fixture(scope="session")
def build_dir():
    return BUILD_DIR


@pytest.fixture(scope="session")
def data():
    """The public instances and their fronts."""
    if not DATA_DIR.is_dir():
        pytest.skip(f"no public data in {DATA_DIR}; set FRONTREP_DATA_DIR")
    return DATA_DIR.resolve()


@pytest.fixture(scope="session")
def frontrep():
    """The program."""
    path = BUILD_DIR / "frontrep"
    assert path.exists(), f"{path} is not built"
    return Program(path)


@pytest.fixture(scope="session")
def package():
    """The Python package, as the build lays it out."""
    if not any(BUILD_DIR.glob("python/frontrep/_core*")):
        pytest.skip("the Python package is not built; set FRONTREP_PYTHON_MODULE=ON")
    sys.path.insert(0, str(BUILD_DIR / "python"))
    return importlib.import_module("frontrep")


@pytest.fixture(autouse=True)
def no_leftovers(frontrep):
    yield
    frontrep.kill_leftovers()
