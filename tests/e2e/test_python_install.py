"""pip installs the package offline, and the manual's examples run on it outside the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from test_packaging import committed_copy, run

OFFLINE = ["--no-index", "--no-build-isolation", "--no-cache-dir", "--no-deps"]
PLAIN = {key: value for key, value in os.environ.items()
         if key not in ("FRONTREP_BUILD_DIR", "PYTHONPATH")}


@pytest.fixture
def python(package, tmp_path):
    """That of a fresh environment. It sees the system's pip, NumPy, pandas and PuLP."""
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    return tmp_path / "venv/bin/python"


def python_blocks(page):
    return re.findall(r"^```python\n(.*?)^```$", page.read_text(), re.M | re.S)


def check_installed(python, root, folder):
    [example] = python_blocks(root / "README.md")
    assert len(example.splitlines()) <= 10
    [shown] = re.findall(r"^```text\n(.*?)^```$", (root / "README.md").read_text(), re.M | re.S)
    assert run(python, "-c", example, cwd=folder, env=PLAIN) == shown

    shutil.copytree(root / "examples", folder / "examples")
    for page in ("python.md", "tutorial.md"):
        run(python, "-W", "error::UserWarning:__main__", "-c",
            "".join(python_blocks(root / "docs" / page)), cwd=folder, env=PLAIN)
    [installed] = folder.glob("venv/lib/*/site-packages/frontrep")
    assert (installed / "py.typed").exists() and (installed / "_core.pyi").exists()
    linked = run("ldd", *installed.glob("_core*.so"))
    assert str(installed / "libfrontrep") in linked
    assert not re.search("mpi|hdf5", re.sub(r"=>.*", "", linked))


def test_a_wheel_from_the_checkout(python, root, build_dir, tmp_path):
    """It goes on with the tests' own build, to spare a second one."""
    checkout = tmp_path / "checkout"
    (tmp_path / "setup.cfg").write_text(
        f"[build]\nbuild_base = {checkout}\n[egg_info]\negg_base = {tmp_path}\n")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", tmp_path, root,
        env={**PLAIN, "FRONTREP_BUILD_DIR": str(build_dir),
             "DIST_EXTRA_CONFIG": str(tmp_path / "setup.cfg")})
    [wheel] = tmp_path.glob("frontrep-*.whl")
    run(python, "-m", "pip", "install", *OFFLINE, wheel, env=PLAIN)
    check_installed(python, root, tmp_path)

    (tmp_path / "typed.py").write_text(
        "import frontrep\nfrontrep.represent('m.lp').gap_bound + 1\n")
    if shutil.which("mypy"):
        checked = subprocess.run(["mypy", "--python-executable", python, "typed.py"], text=True,
                                 capture_output=True, cwd=tmp_path)
        assert 'Left operand is of type "Optional[float]"' in checked.stdout


def test_a_git_url(python, root, tmp_path):
    """It is built from nothing, without optimisation or MPI."""
    repository = committed_copy(root, tmp_path, "python", "pyproject.toml", "setup.py", "README.md")
    run(python, "-m", "pip", "install", *OFFLINE, f"git+{repository.as_uri()}", env={
        **PLAIN, "CMAKE_ARGS": "-DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON"})
    check_installed(python, root, tmp_path)
