"""Measures `represent --tolerance` on users' kinds of model, and checks its two bounds."""

import subprocess
import sys
from pathlib import Path
from typing import Any, Sequence

from measuring import (front_file, front_of, instances, parse_arguments, print_header, print_row,
                       run, true_gap)

GAP = 0.1
TOLERANCE = 0.01
OPTIONS = ["--gap", GAP, "--tolerance", TOLERANCE]
LIGHTEST_WEIGHT = 0.5
TIE = 1e-9
MOST_POINTS_A_FEWEST = 1.2

LARGE = [f"everyday/{name}.lp" for name in (
    "release-300", "staffing-40", "loading-100", "covering-600", "depots-60", "reserve-2000",
    "lots-12", "network-100", "energy-720")]
HUGE = [f"everyday/{name}.lp.gz" for name in ("energy-8760", "reserve-20000", "staffing-120")]
FIELD = [f"field/{name}.lp" for name in (
    "uflp-F50-51", "sscflp-holmberg-p01", "miplib-k16x240", "miplib-ran14x18", "pack-2mis100_300A",
    "pack-2mis101_500D", "pack-2spp101_500C", "opb-dal")]
BEYOND_CBC = ["field/maxsat-spot5.lp", "field/maxsat-packup-3.lp"]
EVERY_FRONT = ["cases/*", "thesis/PR*", "benchmarks/*", "everyday/*", "field/*"]


def milestones(build: Path, model: Path) -> tuple[float, float]:
    """The seconds to the first points, and to the proven gap."""
    trace = subprocess.check_output([build / "frontrep_trace", model, str(TOLERANCE)], text=True)
    events = [line.split("\t") for line in trace.splitlines()]
    first = next(seconds for seconds, stage, _ in events if stage == "first points")
    proven = next(seconds for seconds, stage, detail in events if stage == "points chosen"
                  or (stage == "certifying" and float(detail.split()[-1]) <= GAP))
    return float(first), float(proven)


def figure(bound: float | None) -> str:
    return "none" if bound is None else f"{bound:.4f}"


def time_to_the_end(build: Path, models: Sequence[Path]) -> bool:
    print_header("model", "points", "proven", "gap bound", "tolerance bound", "first points, s",
                 "proven gap, s", "end, s", "MiB")
    all_kept = True
    for model in models:
        first, proven = milestones(build, model)
        measured = run(build, "represent", model, *OPTIONS)
        result = measured.result
        all_kept &= (result["status"] == "complete" and result["gap_bound"] <= GAP
                     and result["tolerance_bound"] <= TOLERANCE)
        print_row([model.name.split(".")[0], len(result["points"]), sum(result["proven"]),
                   figure(result["gap_bound"]), figure(result["tolerance_bound"]), f"{first:.1f}",
                   f"{proven:.1f}", f"{measured.seconds:.1f}", f"{measured.mebibytes:.0f}"])
    return all_kept


def scaled(points: list[list[float]], result: dict[str, Any]) -> list[list[float]]:
    """Without the objectives that are constant."""
    ends = list(zip(result["ideal"], result["nadir"]))
    return [[(value - ideal) / (nadir - ideal) for value, (ideal, nadir) in zip(point, ends)
             if nadir != ideal] for point in points]


def true_figures(build: Path, model: Path, result: dict[str, Any]) -> tuple[float, float]:
    """The weighted gap and the distance from the front. An estimated scale has categories that
    `evaluate` does not know, so there every point gets the lightest weight."""
    front, chosen = scaled(front_of(model), result), scaled(result["points"], result)
    excesses = [[[y - x for y, x in zip(own, other)] or [0.0] for own in chosen] for other in front]
    distance = max(min(excess) for row in excesses for excess in row)
    if result["nadir_exact"] and result["central_point"] in front_of(model):
        return true_gap(build, model, result), distance
    gap = max(min(max(excess) for excess in row) for row in excesses)
    return LIGHTEST_WEIGHT * gap, distance


def keeps_bounds(build: Path, model: Path, result: dict[str, Any]) -> bool:
    gap, distance = true_figures(build, model, result)
    return bool(gap <= result["gap_bound"] + TIE and distance <= result["tolerance_bound"] + TIE)


def stop_early(build: Path, models: Sequence[Path], seconds: float) -> bool:
    print_header("model", f"status at {seconds} s", "points", "gap bound", "tolerance bound")
    all_kept = True
    for model in models:
        result = run(build, "represent", model, *OPTIONS, "--time-limit", seconds).result
        all_kept &= result["gap_bound"] is not None and (
            not front_file(model).exists() or keeps_bounds(build, model, result))
        print_row([model.stem, result["status"], len(result["points"]),
                   figure(result["gap_bound"]), figure(result["tolerance_bound"])])
    return all_kept


def check_fronts(build: Path, models: Sequence[Path]) -> bool:
    print_header("model", "bounds", "exact nadir", "points", "proven", "fewest", "seconds")
    all_kept = True
    points = fewest = 0
    for model in models:
        measured = run(build, "represent", model, *OPTIONS)
        result = measured.result
        kept = result["status"] == "complete" and keeps_bounds(build, model, result)
        # Where the choice is not proven in time, its lower bound stands for the fewest.
        best = run(build, "select", front_file(model), "--model", "weighted-gap", "--gap", GAP,
                   "--time-limit", 10, jobs=None).result["size_lower_bound"]
        all_kept &= kept
        points += len(result["points"])
        fewest += best
        print_row([model.stem, "kept" if kept else "BROKEN",
                   "yes" if result["nadir_exact"] else "no", len(result["points"]),
                   sum(result["proven"]), best, f"{measured.seconds:.2f}"])
    print_row([f"all {len(models)}", "", "", points, "", fewest, ""])
    return all_kept and points <= MOST_POINTS_A_FEWEST * fewest


def main() -> int:
    arguments = parse_arguments(__doc__, ["large", "huge", "field", "early", "fronts"])
    build, data = arguments.build, arguments.data
    timed = {"large": LARGE, "huge": HUGE, "field": FIELD}
    beyond = [data / name for name in BEYOND_CBC]
    checks = []
    for part in arguments.parts:
        if part in timed:
            checks.append(time_to_the_end(build, [data / name for name in timed[part]]))
        elif part == "early":
            checks.append(stop_early(build, [data / name for name in LARGE], 5))
            checks.append(stop_early(build, beyond, 30))
        else:
            checks.append(check_fronts(
                build, [model for model in instances(data, *EVERY_FRONT) if model not in beyond]))
    return 0 if all(checks) else 1


if __name__ == "__main__":
    sys.exit(main())
