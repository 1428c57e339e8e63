"""--bound and --keep on the known fronts: what is right, and what it costs."""

import csv
import sys
import tempfile
from pathlib import Path
from typing import Any

from measuring import (front_file, front_of, instances, parse_arguments, print_header, print_row,
                       run)

Points = list[list[float]]
FOLDERS = ("thesis", "benchmarks", "everyday", "field", "cases")
# Through CBC, the part is this small, and a run that takes longer is left unfinished.
POINTS_FOR_CBC = 12
SECONDS_FOR_AN_ENGINE = 5
SECONDS_FOR_THE_PART = 90


def part_of(front: Points, objectives: list[dict[str, str]],
            size: float) -> tuple[list[str], Points]:
    """Bounds on the first two objectives that leave about so many points, and those points."""
    options = []
    counts = [round((len(front) * size) ** 0.5), round(size)]
    for i, count in enumerate(counts):
        sign = 1 if objectives[i]["sense"] == "min" else -1
        values = sorted(sign * point[i] for point in front)
        limit = values[min(max(1, count), len(values)) - 1]
        front = [point for point in front if sign * point[i] <= limit]
        options.append(f"--bound={objectives[i]['name']}{'<' if sign > 0 else '>'}={sign * limit}")
    return options, front


def write_points(path: Path, model: Path, points: Points) -> Path:
    with front_file(model).open() as source, path.open("w", newline="") as file:
        csv.writer(file).writerows([next(csv.reader(source)), *points])
    return path


def holds(build: Path, model: Path, part: Points, result: dict[str, Any], folder: Path) -> bool:
    """On an estimated scale the weights differ, and the bound holds up to their ratio."""
    truth = run(build, "evaluate", write_points(folder / "part.csv", model, part),
                write_points(folder / "chosen.csv", model, result["points"]), jobs=None).result
    return (result["status"] == "complete" and all(point in part for point in result["points"])
            and truth["weighted_gap"] <= result["gap_bound"] * (2 - result["nadir_exact"]) + 1e-9)


def check_model(build: Path, model: Path, folder: Path) -> bool:
    front = front_of(model)
    whole = run(build, "represent", model, "--time-limit", 30)
    options, part = part_of(front, whole.result["objectives"], len(front) / 4)
    listed = run(build, "enumerate", model, *options, "--time-limit", SECONDS_FOR_THE_PART)
    if listed.result["status"] == "incomplete":
        is_right = all(point in part for point in listed.result["points"])
        print_row([model.stem, len(front), len(part), listed.result["engine"], *[""] * 4, "auto",
                   "right so far" if is_right else "WRONG: auto"])
        return is_right
    coarse = run(build, "represent", model, *options)
    seen = write_points(folder / "seen.csv", model, coarse.result["points"])
    fine = run(build, "represent", model, *options, "--keep", seen, "--gap", 0.07)
    verdicts = {"auto": listed.result["points"] == part,
                "gap": holds(build, model, part, coarse.result, folder),
                "keep": holds(build, model, part, fine.result, folder) and all(
                    point in fine.result["points"] for point in coarse.result["points"])}
    unfinished = []
    few_options, few = part_of(front, whole.result["objectives"], POINTS_FOR_CBC)
    for engine in ("branching", "cbc"):
        result = run(build, "enumerate", model, *few_options, "--engine", engine, "--time-limit",
                     SECONDS_FOR_AN_ENGINE).result
        if result["status"] == "incomplete":
            unfinished.append(engine)
        else:
            verdicts[engine] = result["points"] == few
    wrong = [name for name, is_right in verdicts.items() if not is_right]
    print_row([model.stem, len(front), len(part), listed.result["engine"],
               *(f"{each.seconds:.2f}" for each in (listed, whole, coarse, fine)),
               " ".join(unfinished), "WRONG: " + " ".join(wrong) if wrong else "right"])
    return not wrong


def main() -> int:
    arguments = parse_arguments(__doc__, FOLDERS)
    print_header("model", "front", "part", "engine", "enumerate the part, s",
                 "represent the whole, s", "the part, s", "with --keep, s", "unfinished", "verdict")
    with tempfile.TemporaryDirectory() as folder:
        passed = [check_model(arguments.build, model, Path(folder)) for part in arguments.parts
                  for model in instances(arguments.data, f"{part}/*")]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
