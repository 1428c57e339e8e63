"""What a second core gains, as a local worker and as an MPI rank."""

import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from measuring import Run, instances, parse_arguments, print_header, print_row, run

ROOT = Path(__file__).resolve().parents[1]
REPEATS = {"study": 3, "ranking": 15, "branching": 3, "cbc": 3, "tiny": 15}


def run_part(build: Path, data: Path, part: str, ranks: int = 1, jobs: int = 1) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        commands: dict[str, list[object]] = {
            "study": ["study", ROOT / "configs/thesis-100.toml", "--data", data, "--out", folder],
            "ranking": ["enumerate", *instances(data, "benchmarks/AP_p-3_n-50_ins-1.*")],
            "branching": ["enumerate", *instances(data, "thesis/PR41.*"), "--engine", "branching"],
            "cbc": ["enumerate", *instances(data, "benchmarks/UFLP_p-3_n-6_ins-1.*"),
                    "--engine", "cbc"],
            "tiny": ["represent", ROOT / "examples/projects.lp"]}
        measured = run(build, *commands[part], ranks=ranks, jobs=jobs)
    measured.result.pop("master_seconds", None)
    return measured


def main() -> int:
    arguments = parse_arguments(__doc__, list(REPEATS))
    print_header("part", "results", "1 job, seconds", "2 jobs, seconds", "speed-up",
                 "on 2 MPI ranks", "the machine's limit")
    all_same = True
    for part in arguments.parts:
        measure = partial(run_part, arguments.build, arguments.data, part)
        rounds = []
        for _ in range(REPEATS[part]):
            # Two runs that share nothing show how much the cores slow each other down.
            with ThreadPoolExecutor() as pool:
                pair = [pool.submit(measure), pool.submit(measure)]
            rounds.append([measure(), measure(jobs=2), measure(ranks=2), pair[0].result()])
        same = all(each.result == rounds[0][0].result for runs in rounds for each in runs)
        all_same &= same
        one, two, ranks, paired = (statistics.median(each.seconds for each in runs)
                                   for runs in zip(*rounds))
        figures = [one, two, one / two, one / ranks, 2 * one / paired]
        print_row([part, "the same" if same else "DIFFERENT", *(f"{x:.2f}" for x in figures)])
    return 0 if all_same else 1


if __name__ == "__main__":
    sys.exit(main())
