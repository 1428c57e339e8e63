"""`represent` with 4 to 10 objectives: its time, and its sets beside the best that are known."""

import sys
from pathlib import Path

from measuring import (front_file, generated, instances, parse_arguments, print_header, print_row,
                       run, true_gap)

# Items and objectives.
KNAPSACKS = [(100, 5), (50, 6), (30, 8), (20, 10)]
GOALS = [["--gap", "0.1"], ["--size", "10"]]
KNOWN = ["benchmarks/*_p-[4-6]_*", "everyday/release-30-5.*", "field/tsp-TSP4-*"]
MOST_POINTS_A_FEWEST = 1.2
TIE = 1e-9


def time_knapsacks(build: Path) -> bool:
    print_header("items", "objectives", "goal", "status", "points", "gap bound", "exact nadir",
                 "seconds", "MiB")
    all_complete = True
    for size, objectives in KNAPSACKS:
        with generated(build, "knapsack", size, objectives) as model:
            for goal in GOALS:
                measured = run(build, "represent", model, *goal)
                result = measured.result
                all_complete &= result["status"] == "complete"
                print_row([size, objectives, " ".join(goal), result["status"],
                           len(result["points"]), f"{result['gap_bound']:.4f}",
                           "yes" if result["nadir_exact"] else "no", f"{measured.seconds:.1f}",
                           f"{measured.mebibytes:.0f}"])
    return all_complete


def check_known(build: Path, models: list[Path]) -> bool:
    print_header("instance", "promise", "points", "the best of `select`", "seconds")
    all_kept = True
    for model in models:
        measured = run(build, "represent", model)
        result = measured.result
        best = len(run(build, "select", front_file(model), "--model", "weighted-gap",
                       "--time-limit", 10, jobs=None).result["points"])
        kept = (result["status"] == "complete" and result["nadir_exact"]
                and true_gap(build, model, result) <= result["gap_bound"] + TIE
                and len(result["points"]) <= MOST_POINTS_A_FEWEST * best)
        all_kept &= kept
        print_row([model.stem, "kept" if kept else "BROKEN", len(result["points"]), best,
                   f"{measured.seconds:.2f}"])
    return all_kept


def main() -> int:
    arguments = parse_arguments(__doc__, ["generated", "known"])
    build = arguments.build
    checks = [time_knapsacks(build) if part == "generated"
              else check_known(build, instances(arguments.data, *KNOWN))
              for part in arguments.parts]
    return 0 if all(checks) else 1


if __name__ == "__main__":
    sys.exit(main())
