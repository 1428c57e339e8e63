"""Studies at size: memory, files, kills, many ranks, and the simulation beside real runs."""

import csv
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measuring import MPIRUN, parse_arguments, print_header, print_row, run

ROOT = Path(__file__).resolve().parents[1]
VARYING_TABLES = {"tasks", "methods", "objectives", "simulation"}
KILLS = 24
SECONDS_BETWEEN_KILLS = (15, 45)


def table(folder: Path, name: str) -> list[dict[str, str]]:
    with (folder / "tables" / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def small_study(folder: Path, count: int) -> Path:
    config = folder / f"{count}.toml"
    config.write_text('large_front = 20\n[settings]\nmethod = "frrp"\n[[instance]]\n'
                      f'class = "knapsack"\nsize = 15\ncount = {count}\n')
    return config


def measure_memory(build: Path, folder: Path) -> bool:
    print_header("knapsacks", "seconds", "MiB", "page, MB")
    for count in (250, 1000, 4000):
        out = folder / f"memory-{count}"
        measured = run(build, "study", small_study(folder, count), "--out", out, ranks=2)
        print_row([count, f"{measured.seconds:.1f}", f"{measured.mebibytes:.0f}",
                   f"{(out / 'report.html').stat().st_size / 1e6:.0f}"])
    return True


def compare_ranks(build: Path, folder: Path) -> bool:
    print_header("ranks", "ranks that had an instance", "tables")
    found = []
    for ranks in (1, 2, 64):
        out = folder / f"ranks-{ranks}"
        run(build, "study", small_study(folder, 300), "--out", out, ranks=ranks)
        found.append({path.name: path.read_bytes() for path in (out / "tables").iterdir()
                      if path.stem not in VARYING_TABLES})
        print_row([ranks, len({row["rank"] for row in table(out, "tasks")}),
                   "the same" if found[-1] == found[0] else "DIFFERENT"])
    return all(each == found[0] for each in found)


def check_simulation(build: Path, folder: Path) -> bool:
    print_header("study", "ranks", "real, s", "simulated from 1 rank", "from 2 ranks")
    for config in (ROOT / "configs/thesis-100.toml", small_study(folder, 1000)):
        outs = [folder / f"{config.stem}-on-{ranks}" for ranks in (1, 2)]
        for ranks, out in enumerate(outs, 1):
            run(build, "study", config, "--out", out, ranks=ranks)
        for ranks, out in enumerate(outs, 1):
            tasks = table(out, "tasks")
            real = (max(float(row["end"]) for row in tasks)
                    - min(float(row["start"]) for row in tasks))
            print_row([config.name, ranks, f"{real:.2f}",
                       *(table(each, "simulation")[ranks - 1]["seconds"] for each in outs)])
    return True


def children(process: int) -> list[int]:
    lists = Path(f"/proc/{process}/task").glob("*/children")
    return [int(word) for each in lists for word in each.read_text().split()]


def run_large_study(build: Path, _: Path) -> bool:
    """Its folder stays in the build folder."""
    out = build / "thesis-10000"
    shutil.rmtree(out, ignore_errors=True)
    study = ["study", str(ROOT / "configs/thesis-10000.toml"), "--out", str(out)]
    chance = random.Random(1)
    start = time.perf_counter()
    kills = 0
    most_kibibytes = 0
    for kills in range(1, KILLS + 1):
        launcher = subprocess.Popen([*MPIRUN, "-n", "2", build / "frontrep", *study],
                                    stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        time.sleep(chance.uniform(*SECONDS_BETWEEN_KILLS))
        if launcher.poll() is not None:
            raise SystemExit(f"run {kills} ended by itself, with status {launcher.returncode}")
        ranks = children(launcher.pid)
        for rank in ranks:
            status = Path(f"/proc/{rank}/status").read_text()
            most_kibibytes = max(most_kibibytes, int(status.split("VmHWM:")[1].split()[0]))
        for rank in ranks if kills % 2 else [chance.choice(ranks)]:
            os.kill(rank, signal.SIGKILL)
        launcher.wait()
    last = run(build, *study, ranks=2)
    files = [path for path in out.rglob("*") if path.is_file()]
    print_header("status", "kills", "minutes", "MiB", "files", "MB", "page, MB")
    print_row([last.result["status"], kills, f"{(time.perf_counter() - start) / 60:.1f}",
               f"{max(last.mebibytes, most_kibibytes / 1024):.0f}", len(files),
               f"{sum(path.stat().st_size for path in files) / 1e6:.0f}",
               f"{(out / 'report.html').stat().st_size / 1e6:.0f}"])
    print("\n" + (out / "tables/simulation.md").read_text())
    return bool(last.result["status"] == "complete")


def main() -> int:
    parts = {"memory": measure_memory, "ranks": compare_ranks, "simulation": check_simulation,
             "large": run_large_study}
    arguments = parse_arguments(__doc__, list(parts))
    with tempfile.TemporaryDirectory() as folder:
        passed = [parts[part](arguments.build, Path(folder)) for part in arguments.parts]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
