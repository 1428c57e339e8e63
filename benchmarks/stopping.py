"""How long a run goes on after its time limit, or after a signal, in each phase."""

import signal
import subprocess
import tempfile
import time
from pathlib import Path

from measuring import parse_arguments, print_header, print_row

# Class, size and objectives: many zones, a large surface, or a large file.
GENERATED = [("knapsack", 20, 10), ("knapsack", 30, 8), ("knapsack", 50, 6), ("knapsack", 300, 4),
             ("assignment", 8, 9), ("assignment", 600, 3), ("tree", 100, 3)]
DELAYS = [0.3, 2.0]
ALLOWED_SECONDS = 1.5


def overrun(command: list[str], delay: float, by_signal: bool) -> float:
    start = time.perf_counter()
    limit = [] if by_signal else ["--time-limit", str(delay)]
    with subprocess.Popen([*command, *limit], stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL) as process:
        if by_signal:
            time.sleep(delay)
            process.send_signal(signal.SIGTERM)
    if process.returncode not in (0, 3):
        raise SystemExit(f"{' '.join(command)} ended with status {process.returncode}")
    return max(0.0, time.perf_counter() - start - delay)


def main() -> None:
    arguments = parse_arguments(__doc__, ["limit", "signal"])
    program = str(arguments.build / "frontrep")
    print_header("model", *(f"seconds past the {part}" for part in arguments.parts))
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for kind, size, objectives in GENERATED:
            model = Path(folder) / f"{kind}-{size}-{objectives}.lp"
            model.write_bytes(subprocess.check_output(
                [program, "generate", kind, "--size", str(size), "--objectives", str(objectives)]))
            edge = ["--edge", "0.5"] if objectives > 6 else []
            commands = [[program, "enumerate", str(model)],
                        [program, "enumerate", str(model), "--engine", "branching"],
                        [program, "represent", str(model), "--nadir", "payoff", *edge],
                        [program, "represent", str(model), "--engine", "cbc", *edge]]
            longest = [max(overrun(command, delay, part == "signal")
                           for command in commands for delay in DELAYS)
                       for part in arguments.parts]
            print_row([model.stem, *(f"{seconds:.2f}" for seconds in longest)])
            worst = max(worst, *longest)
    if worst > ALLOWED_SECONDS:
        raise SystemExit(f"a run went on for {worst:.1f} s")


if __name__ == "__main__":
    main()
