"""What is installed or packaged works outside the checkout."""

import itertools
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SITES = {"harbour": (90, 410), "airport": (70, 260), "centre": (120, 640), "north": (40, 150),
         "river": (55, 290), "hills": (30, 80)}


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), text=True, capture_output=True, timeout=800,
                            **options)
    assert result.returncode == 0, f"{command}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def check_example_program(source, folder, *options):
    """Builds it without optimisation or MPI, and holds its points against brute force."""
    generator = ["-G", "Ninja"] if shutil.which("ninja") else []
    run("cmake", "-S", source, "-B", folder, *generator, "-DCMAKE_BUILD_TYPE=None",
        "-DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON", *options)
    run("cmake", "--build", folder, "--parallel", os.cpu_count())
    *lines, last = run(folder / "depots").splitlines()

    def point(names):
        return tuple(map(sum, zip(*(SITES[name] for name in names))))

    feasible = {point(names) for size in range(3, 7)
                for names in itertools.combinations(SITES, size)}
    assert len(lines) >= 2 and 0 < float(last.removeprefix("proven gap ")) <= 0.15
    for line in lines:
        cost, reach, names = re.fullmatch(r"cost (\d+), households (\d+): (.+)", line).groups()
        found = (int(cost), int(reach))
        assert point(names.split()) == found
        assert [other for other in feasible
                if other[0] <= found[0] and other[1] >= found[1]] == [found]
    linked = run("ldd", folder / "depots")
    assert not re.search("mpi|hdf5|toml", re.sub(r"=>.*", "", linked))
    library = Path(re.search(r"libfrontrep\S+ => (\S+)", linked)[1])
    assert len(list(library.parent.glob("frontrep-*/frontrep-worker"))) == 1


def test_the_debian_package_runs_the_main_job(frontrep, root, build_dir, tmp_path):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("making a Debian package needs dpkg-dev")
    run("cpack", "--config", build_dir / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    [package] = tmp_path.glob("frontrep_*.deb")
    depends = re.sub(r" \(.*?\)", "", run("dpkg-deb", "--field", package, "Depends").strip())
    for wanted in ("coinor-libcbc", "libopenmpi", "libboost-mpi", "openmpi-bin"):
        assert any(name.startswith(wanted) for name in depends.split(", ")), depends
    assert "-dev" not in depends

    run("dpkg-deb", "--extract", package, tmp_path)
    shared = tmp_path / "usr/share/frontrep"
    output = run(tmp_path / "usr/bin/frontrep", "represent", shared / "examples/projects.lp",
                 "--report", "page.html", cwd=tmp_path)
    assert output == frontrep("represent", root / "examples/projects.lp").stdout
    assert "showPage" in (tmp_path / "page.html").read_text()
    for folder in ("configs", "slurm"):
        for original in (root / folder).iterdir():
            assert os.access(shared / folder / original.name, os.X_OK) == os.access(original,
                                                                                    os.X_OK)
            assert (shared / folder / original.name).exists()


def test_the_example_program_builds_against_an_install(frontrep, build_dir, tmp_path):
    run("cmake", "--install", build_dir, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    check_example_program(prefix / "share/frontrep/examples/library", tmp_path / "build",
                          f"-DCMAKE_PREFIX_PATH={prefix}")

    examples = prefix / "share/frontrep/examples"
    run("cmake", "-S", examples / "points", "-B", tmp_path / "points",
        f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "points")
    front = examples / "projects-front.csv"
    (tmp_path / "five.csv").write_text(frontrep("select", front, "--size", 5).stdout)
    assert float(run(tmp_path / "points/choose", examples / "projects.lp")) == pytest.approx(
        frontrep.json("evaluate", front, tmp_path / "five.csv")["weighted_gap"], rel=1e-5)

    # No public header may need a private one, or another library's.
    for header in (prefix / "include").rglob("*.hpp"):
        for name in re.findall(r'#include [<"](.+)[>"]', header.read_text()):
            assert (prefix / "include" / name).exists() or re.fullmatch("[a-z_]+", name), header


def test_the_library_exports_what_its_headers_declare_and_no_more(root, build_dir):
    headers = "".join(path.read_text() for path in (root / "include").rglob("*.hpp"))
    declared = set(re.findall(r"(?<!define )FRONTREP_API [^(;{]*?(\w+)(?:\(| \{| :)", headers))
    symbols = run("nm", "--dynamic", "--defined-only", "--demangle", "--just-symbols",
                  build_dir / "libfrontrep.so").splitlines()
    exported = {re.sub(r"^([a-z ]+ for )?frontrep::(\w+).*", r"\2", name) for name in symbols}
    assert exported == declared


def committed_copy(root, folder, *more):
    """A repository of the library's sources as they are now, and of these files and folders."""
    repository = folder / "frontrep"
    for name in ("cmake", "include", "src", "CMakeLists.txt", *more):
        (shutil.copytree if (root / name).is_dir() else shutil.copy)(root / name, repository / name)
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    run(*git, "init", "--initial-branch", "main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "The tree under test")
    return repository


def test_the_example_program_builds_through_fetch_content(root, tmp_path):
    repository = committed_copy(root, tmp_path)
    check_example_program(root / "examples/library", tmp_path / "build",
                          f"-DFRONTREP_GIT={repository.as_uri()}")
