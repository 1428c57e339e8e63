"""Checks the certified method's guarantee against the public fronts, and measures its cost."""

import sys
from pathlib import Path

from measuring import (front_of, generated, instances, parse_arguments, print_header, print_row,
                       run, true_gap)

EVERY_FRONT = ["cases/*", "thesis/PR*", "benchmarks/*"]
LARGE_THESIS = ["thesis/PR2[6-9].*", "thesis/PR30.*", "thesis/PR4[1-5].*"]
TOO_LARGE_TO_LIST = [("knapsack", 500), ("assignment", 100)]
TIE = 1e-9


def certify(build: Path, models: list[Path], gaps: list[float], engine: str) -> bool:
    print_header("instance", "target", "promise", "points", "fewest proven", "true gap", "bound",
                 "MIPs", "MIPs a point of the front", "seconds")
    all_kept = True
    for model in models:
        front = front_of(model)
        for gap in gaps:
            measured = run(build, "represent", model, "--gap", gap, "--engine", engine)
            result = measured.result
            truth = true_gap(build, model, result)
            kept = (result["status"] == "complete" and truth - TIE <= result["gap_bound"] <= gap
                    and all(point in front for point in result["points"]))
            all_kept &= kept
            print_row([model.stem, gap, "kept" if kept else "BROKEN", len(result["points"]),
                       "yes" if result["fewest_proven"] else "no", f"{truth:.4f}",
                       f"{result['gap_bound']:.4f}", result["mip_solves"],
                       f"{result['mip_solves'] / len(front):.3f}", f"{measured.seconds:.2f}"])
    return all_kept


def certify_large(build: Path) -> bool:
    print_header("instance", "options", "status", "points", "bound", "seconds")
    all_done = True
    for kind, size in TOO_LARGE_TO_LIST:
        with generated(build, kind, size) as model:
            for options in ("", "--engine cbc --tolerance 0.01"):
                measured = run(build, "represent", model, *options.split())
                result = measured.result
                all_done &= result["status"] == "complete"
                print_row([model.stem, options, result["status"], len(result["points"]),
                           result["gap_bound"], f"{measured.seconds:.1f}"])
    return all_done


def main() -> int:
    arguments = parse_arguments(__doc__, ["every", "everyday", "large", "thesis-cbc"])
    build, data = arguments.build, arguments.data
    checks = []
    for part in arguments.parts:
        if part == "every":
            checks.append(certify(build, instances(data, *EVERY_FRONT), [0.1, 0.05], "auto"))
        elif part == "everyday":
            checks.append(certify(build, instances(data, "everyday/*"), [0.1], "auto"))
        elif part == "thesis-cbc":
            checks.append(certify(build, instances(data, *LARGE_THESIS), [0.1], "cbc"))
        else:
            checks.append(certify_large(build))
    return 0 if all(checks) else 1


if __name__ == "__main__":
    sys.exit(main())
