"""Calibrates `--shares fitted` on one set of seeds, and judges it on another."""

import statistics
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Iterator

from measuring import generated, parse_arguments, print_header, print_row

# By the number of objectives: the sizes of a knapsack and an assignment whose fronts have
# some thousands of points, or with two objectives some hundreds.
SIZES = {2: (300, 60), 3: (100, 20), 4: (60, 15), 5: (45, 11), 6: (38, 9)}
CALIBRATING_SEEDS = range(1, 6)
JUDGING_SEEDS = range(101, 106)
CATEGORIES = (1, 2, 3)

Pairs = Counter[tuple[int, int]]


def fronts(build: Path, objectives: int, seeds: range) -> Iterator[Path]:
    for kind, size in zip(("knapsack", "assignment"), SIZES[objectives]):
        for seed in seeds:
            with (generated(build, kind, size, objectives, seed) as model,
                  tempfile.NamedTemporaryFile(suffix=".csv") as front):
                subprocess.run([build / "frontrep", "enumerate", model], stdout=front,
                               stderr=subprocess.DEVNULL, check=True)
                yield Path(front.name)


def categories(build: Path, front: Path, *options: str) -> Pairs:
    """How many hypothetical points have each true and estimated category."""
    lines = subprocess.check_output([build / "frontrep", "density", front, *options], text=True,
                                    stderr=subprocess.DEVNULL).splitlines()
    return Counter((int(line[-3]), int(line[-1])) for line in lines[1:])


def true_share(pairs: Pairs, category: int) -> float:
    return sum(pairs[category, other] for other in CATEGORIES) / pairs.total()


def calibrate(build: Path) -> None:
    print_header("objectives", "mean true share of category 1", "of category 2")
    for objectives in SIZES:
        found = [categories(build, front) for front in fronts(build, objectives, CALIBRATING_SEEDS)]
        means = (statistics.mean(true_share(pairs, k) for pairs in found) for k in (1, 2))
        print_row([objectives, *(f"{mean:.2g}" for mean in means)])


def precision_and_recall(pairs: Pairs, category: int) -> str:
    estimated = sum(pairs[other, category] for other in CATEGORIES)
    true = sum(pairs[category, other] for other in CATEGORIES)
    return ", ".join(f"{100 * pairs[category, category] / max(1, count):.0f}"
                     for count in (estimated, true))


def judge(build: Path) -> None:
    print_header("objectives", "shares", *(f"category {k}: precision, recall" for k in CATEGORIES),
                 "exact", "exact if all were 3")
    for objectives in SIZES:
        pooled: dict[str, Pairs] = {"0.11,0.14": Counter(), "fitted": Counter()}
        for front in fronts(build, objectives, JUDGING_SEEDS):
            for shares, pairs in pooled.items():
                pairs.update(categories(build, front, "--shares", shares))
        for shares, pairs in pooled.items():
            exact = sum(pairs[k, k] for k in CATEGORIES) / pairs.total()
            print_row([objectives, shares, *(precision_and_recall(pairs, k) for k in CATEGORIES),
                       f"{100 * exact:.1f}", f"{100 * true_share(pairs, 3):.1f}"])


if __name__ == "__main__":
    arguments = parse_arguments(__doc__, ["calibrate", "judge"])
    for part in arguments.parts:
        (calibrate if part == "calibrate" else judge)(arguments.build)
