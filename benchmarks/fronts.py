"""Enumerates the public instances and checks each front, by default and through CBC alone."""

import random
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Callable

from measuring import (Run, front_of, generated, instances, parse_arguments, print_header,
                       print_row, run)

RANKED = ["thesis/PR*", "benchmarks/KP_*", "benchmarks/AP_*", "benchmarks/SP_*",
          "benchmarks/mobkp_*"]
GENERAL = ["benchmarks/ILP_*", "benchmarks/PPP_*", "benchmarks/UFLP_*", "everyday/*"]
BEYOND_CBC = "maxsat"
GRID_SIDE = 50


def is_right(measured: Run, model: Path) -> bool:
    result = measured.result
    return bool(result["status"] == "complete" and result["points"] == front_of(model))


def ranked(build: Path, models: list[Path]) -> bool:
    print_header("instance", "front", "engine", "points", "seconds", "MiB", "points a second")
    all_right = True
    for model in models:
        measured = run(build, "enumerate", model)
        right = is_right(measured, model)
        all_right &= right
        count = len(measured.result["points"])
        print_row([model.stem, "right" if right else "WRONG", measured.result["engine"], count,
                   f"{measured.seconds:.2f}", f"{measured.mebibytes:.0f}",
                   f"{count / measured.seconds:.0f}"])
    return all_right


def against_cbc(build: Path, models: list[Path]) -> bool:
    print_header("instance", "front", "engine", "points", "seconds", "MiB", "with `--engine cbc`",
                 "times faster")
    all_right = True
    ratios = []
    for model in models:
        own = run(build, "enumerate", model)
        cbc = run(build, "enumerate", model, "--engine", "cbc")
        right = is_right(own, model) and is_right(cbc, model)
        all_right &= right
        ratios.append(cbc.seconds / own.seconds)
        print_row([model.stem, "right" if right else "WRONG", own.result["engine"],
                   len(own.result["points"]), f"{own.seconds:.3f}", f"{own.mebibytes:.0f}",
                   f"{cbc.seconds:.2f}", f"{ratios[-1]:.1f}"])
    print_row(["geometric mean", *[""] * 6, f"{statistics.geometric_mean(ratios):.1f}"])
    return all_right


def write_grid(path: Path) -> None:
    """From corner to corner, with arcs both ways and three costs from 1 to 10."""
    dice = random.Random(1)
    places = {(row, column): GRID_SIDE * row + column + 1
              for row in range(GRID_SIDE) for column in range(GRID_SIDE)}
    arcs = [f"a {tail} {places[head]} " + " ".join(str(dice.randint(1, 10)) for _ in range(3))
            for (row, column), tail in places.items()
            for head in ((row, column + 1), (row + 1, column), (row, column - 1), (row - 1, column))
            if head in places]
    path.write_text("\n".join([f"p sp {len(places)} {len(arcs)}", *arcs, ""]))


def largest(build: Path) -> bool:
    """These have no published fronts."""
    print_header("instance", "status", "engine", "points", "seconds", "MiB")
    all_complete = True
    with (tempfile.TemporaryDirectory() as folder, generated(build, "assignment", 70) as smaller,
          generated(build, "assignment", 100) as larger):
        grid = Path(folder) / f"grid-{GRID_SIDE}.gr"
        write_grid(grid)
        for model in (grid, smaller, larger):
            measured = run(build, "enumerate", model)
            result = measured.result
            all_complete &= result["status"] == "complete"
            print_row([model.stem, result["status"], result["engine"], len(result["points"]),
                       f"{measured.seconds:.1f}", f"{measured.mebibytes:.0f}"])
    return all_complete


def main() -> int:
    arguments = parse_arguments(__doc__, ["ranked", "largest", "general", "field"])
    build, data = arguments.build, arguments.data
    parts: dict[str, Callable[[], bool]] = {
        "ranked": lambda: ranked(build, instances(data, *RANKED)),
        "largest": lambda: largest(build),
        "general": lambda: against_cbc(build, instances(data, *GENERAL)),
        "field": lambda: against_cbc(build, [model for model in instances(data, "field/*")
                                             if BEYOND_CBC not in model.name])}
    checks = [parts[part]() for part in arguments.parts]
    return 0 if all(checks) else 1


if __name__ == "__main__":
    sys.exit(main())
