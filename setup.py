"""Builds the Python package's extension, with the library and its worker, through CMake."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


class CMakeBuild(build_ext):  # type: ignore[misc]
    """CMAKE_ARGS adds options. FRONTREP_BUILD_DIR names a build folder to go on with."""

    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("FRONTREP_BUILD_DIR", self.build_temp)).resolve()
        options = ["-DFRONTREP_PYTHON_MODULE=ON", f"-DPython_EXECUTABLE={sys.executable}"]
        if not (folder / "CMakeCache.txt").exists():
            options += ["-DFRONTREP_PROGRAM=OFF", *(["-GNinja"] if shutil.which("ninja") else [])]
        cmake("-S", ROOT, "-B", folder, *options, *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        cores = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", len(os.sched_getaffinity(0)))
        cmake("--build", folder, "--target", "frontrep_python", "--parallel", cores)
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        cmake("--install", folder, "--component", "python", "--prefix", package, "--strip")


setup(version=re.findall(r"project\(frontrep VERSION (\S+)",
                         (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("frontrep._core", [])], cmdclass={"build_ext": CMakeBuild})
