"""Runs the program on public instances, and measures it."""

import argparse
import csv
import json
import os
import subprocess
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
          "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]


@dataclass
class Run:
    result: dict[str, Any]
    seconds: float
    mebibytes: float


def parse_arguments(description: str, parts: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--build", type=Path, required=True, help="the build folder")
    parser.add_argument("--data", type=Path, required=True, help="the public instances")
    parser.add_argument("parts", nargs="*", help="any of: " + ", ".join(parts))
    arguments = parser.parse_args()
    for part in set(arguments.parts) - set(parts):
        parser.error(f"there is no part '{part}'")
    arguments.parts = arguments.parts or parts
    arguments.build = arguments.build.resolve()
    return arguments


def run(build: Path, *arguments: object, ranks: int = 1, jobs: int | None = 1) -> Run:
    """One command with --json. Peak memory is that of a single process.

    `jobs` is None for a command that has no --jobs.
    """
    launcher = [] if ranks == 1 else [*MPIRUN, "-n", str(ranks)]
    cores = [] if jobs is None else ["--jobs", str(jobs)]
    command = [*launcher, str(build / "frontrep"), *map(str, arguments), *cores, "--json"]
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as usage:
        start = time.perf_counter()
        # GNU time is small, so this script's own memory does not count towards the peak.
        timer = ["time", "--quiet", "--format", "%M", "--output", usage.name]
        process = subprocess.run([*timer, *command], stdout=output, stderr=subprocess.PIPE,
                                 env={**os.environ, "LC_ALL": "C"}, check=False)
        seconds = time.perf_counter() - start
        if output.tell() == 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{process.stderr.decode()}")
        output.seek(0)
        return Run(json.load(output), seconds, float(usage.read()) / 1024)


def instances(data: Path, *patterns: str) -> list[Path]:
    """The models that match, and have a front beside them."""
    found = [path for pattern in patterns for path in sorted(data.glob(pattern))
             if path.suffix != ".csv" and front_file(path).exists()]
    if not found:
        raise SystemExit(f"no instance in {data} matches {' or '.join(patterns)}")
    return found


@contextmanager
def generated(build: Path, kind: str, size: int, objectives: int = 3,
              seed: int = 1) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / f"generated-{kind}-{size}.lp"
        model.write_bytes(subprocess.check_output(
            [build / "frontrep", "generate", kind, "--size", str(size),
             "--objectives", str(objectives), "--seed", str(seed)]))
        yield model


def front_file(model: Path) -> Path:
    return model.with_suffix(".front.csv")


def front_of(model: Path) -> list[list[float]]:
    with front_file(model).open() as file:
        return sorted([float(value) for value in row] for row in list(csv.reader(file))[1:])


def true_gap(build: Path, model: Path, result: dict[str, Any]) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as subset:
        subset.write(front_file(model).read_text().splitlines()[0] + "\n")
        subset.writelines(",".join(map(str, point)) + "\n" for point in result["points"])
        subset.flush()
        measured = run(build, "evaluate", front_file(model), subset.name, jobs=None)
        return float(measured.result["weighted_gap"])


def print_header(*names: str) -> None:
    print()
    print_row(names)
    print_row("---" for _ in names)


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
