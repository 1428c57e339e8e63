"""What the tests of studies have in common."""

import csv
import re
import time

# These hold times, ranks or counts of solves. Every other table is the same on every run.
VARYING_TABLES = {"tasks", "methods", "objectives", "simulation"}

ENTRY = re.compile(rb"frontrep-entry (\d+) (\S+) [0-9a-f]{16}\n")

FRRP = '[settings]\nmethod = "frrp"\nnadir = "exact"\n'


def recipe(problem_class, size, **more):
    lines = [f'class = "{problem_class}"', f"size = {size}"]
    lines += [f"{key} = {value}" for key, value in more.items()]
    return "[[instance]]\n" + "\n".join(lines) + "\n"


def write_config(folder, *parts):
    path = folder / "study.toml"
    path.write_text("".join(parts), encoding="utf-8")
    return path


def read_table(folder, name):
    with open(folder / "tables" / f"{name}.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def stable_tables(folder):
    tables = {path.name: path.read_bytes() for path in (folder / "tables").glob("[a-z]*")
              if path.stem not in VARYING_TABLES}
    assert "instances.csv" in tables
    return tables


def journal_entries(folder):
    """The file, name, offset and bytes of each whole entry, as docs/results-format.md has them."""
    for path in sorted(folder.glob("checkpoints/*.journal"), key=lambda each: int(each.stem)):
        text, at = path.read_bytes(), 0
        while line := ENTRY.match(text, at):
            at = line.end() + int(line[1])
            if at <= len(text):
                yield path, line[2].decode(), line.end(), text[line.end():at]


def task_checkpoints(folder, stage=""):
    """The bytes of each task's checkpoint. They hold its run and its times."""
    return {name: body for _, name, _, body in journal_entries(folder)
            if re.fullmatch(f".*/{stage}[a-z]*-[0-9a-f]{{16}}", name)}


def tasks_of_run(folder, run):
    return {(row["instance"], row["stage"]) for row in read_table(folder, "tasks")
            if row["run"] == str(run)}


def wait_until(condition, seconds=60):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "waited in vain"
        time.sleep(0.001)
