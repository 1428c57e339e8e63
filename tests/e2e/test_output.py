"""The program's contract with scripts and terminals: streams, formats, statuses and signals."""

import csv
import functools
import io
import json
import os
import re
import signal
import time

import pytest
from terminal import on_terminal, visible_lines

HEADER = ["savings (max)", "co2_cut (max)", "disruption (min)"]
SOLVING = ["enumerate", "represent"]
CONTROL_CODE = re.compile("[\x00-\x09\x0b-\x1f]")


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def numbers(rows):
    return [[float(cell) for cell in row] for row in rows]


@pytest.fixture
def example(root):
    return root / "examples" / "projects.lp"


@pytest.fixture
def example_front(root):
    """Found by trying all 2^18 choices."""
    return numbers(rows_of((root / "examples" / "projects-front.csv").read_text())[1:])


@pytest.fixture(scope="module")
def slow_model(frontrep, tmp_path_factory):
    """Hours of work through CBC."""
    path = tmp_path_factory.mktemp("slow") / "assignment.lp"
    path.write_text(frontrep("generate", "assignment", "--size", 20, "--objectives", 4).stdout)
    return path


def small_model(folder, first="x", constraint="x + y <= 3"):
    path = folder / "model.lp"
    path.write_text(f"Maximize multi-objectives\n first:\n {first}\n second:\n y\n"
                    f"Subject To\n {constraint}\nGeneral\n x y\nEnd\n")
    return path


def test_a_pipe_gets_the_front_as_csv(frontrep, root, example):
    result = frontrep("enumerate", example)
    assert result.stdout == (root / "examples" / "projects-front.csv").read_text()
    assert "Proven: the front has 345 points." in result.stderr
    assert not CONTROL_CODE.search(result.stdout + result.stderr)


def test_cbc_prints_nothing(frontrep, example):
    result = frontrep("represent", example, "--engine", "cbc", "--gap", 0.3)
    header, *points = rows_of(result.stdout)
    assert header == HEADER and numbers(points)
    assert all(re.match(r"\d+ points?, |Proven: |Took |\[", line)
               for line in result.stderr.splitlines()), result.stderr


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_terminal_gets_aligned_columns(frontrep, example, example_front, ranks):
    status, output = on_terminal(
        functools.partial(frontrep.start, "enumerate", example, ranks=ranks))
    table = [line for line in visible_lines(output) if not re.match("Proven|Took", line)]
    assert status == 0
    assert table[0] == "  ".join(HEADER)
    assert {len(line) for line in table} == {len(table[0])}
    assert numbers(line.split() for line in table[1:]) == example_front


def test_a_terminal_gets_a_bar_that_leaves_no_trace(frontrep, slow_model, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    status, output = on_terminal(functools.partial(
        frontrep.start, "enumerate", slow_model, "--engine", "cbc", "--time-limit", 1.5))
    assert status == 3
    assert re.search(r"\r[\w ]+ \[.*\x1b\[K", output)
    assert visible_lines(output)[0].split()[-1] == "proven"


def test_json_of_enumerate(frontrep, example, example_front):
    result = frontrep.json("enumerate", example)
    assert result["status"] == "complete"
    assert result["points"] == example_front
    assert result["proven"] == [True] * len(example_front)
    assert [f"{entry['name']} ({entry['sense']})" for entry in result["objectives"]] == HEADER
    assert result["problem_class"] == "knapsack" and result["engine"].startswith("ranking")
    assert result["mip_solves"] >= 0 and result["notes"] == []


@pytest.mark.parametrize("method", ["certified", "frrp", "greedy"])
def test_json_of_represent(frontrep, example, example_front, method):
    result = frontrep.json("represent", example, "--method", method)
    savings, co2_cut, disruption = zip(*example_front)
    assert result["status"] == "complete"
    assert result["points"] == [point for point in example_front if point in result["points"]]
    assert result["ideal"] == [max(savings), max(co2_cut), min(disruption)]
    assert result["nadir"] == [min(savings), min(co2_cut), max(disruption)]
    assert result["nadir_exact"] is True and result["central_point"] in example_front
    assert result["ideal_exact"] is True and result["tolerance_bound"] == 0
    assert frontrep.json("represent", example, "--method", method, "--tolerance", 0.01) == result
    surface = frontrep.json("surface", "--p", result["p"])
    assert result["hypothetical_points"] == surface["hypothetical_points"]
    if method == "frrp":
        assert result["gap_bound"] is None and result["fewest_proven"] is False
    else:
        assert 0 < result["gap_bound"] <= 0.1


def test_the_stated_guarantee_holds(frontrep, example, example_front):
    result = frontrep("represent", example, "--weights", "1,1,1", "--size", 4)
    stated = float(re.search(r"at most ([\d.]+)% of any objective's range", result.stderr)[1])
    chosen = numbers(rows_of(result.stdout)[1:])
    ranges = [(max(values) - min(values)) * sign
              for values, sign in zip(zip(*example_front), (1, 1, -1))]
    true_gap = max(min(max((wanted - got) / span for wanted, got, span in zip(point, one, ranges))
                       for one in chosen) for point in example_front)
    assert len(chosen) == 4
    assert 100 * true_gap <= stated < 100


@pytest.mark.parametrize("command", SOLVING)
def test_solutions_name_their_variables(frontrep, tmp_path, command):
    model = small_model(tmp_path, first="0.5 x + 10")
    points = frontrep.json(command, model, "--solutions", tmp_path / "out.csv")["points"]
    header, *rows = rows_of((tmp_path / "out.csv").read_text())
    assert header == ["first (max)", "second (max)", "x", "y"]
    assert numbers(rows) == [[first, y, 2 * (first - 10), y] for first, y in points]

    frontrep(command, model, "--solutions", tmp_path / "out.json")
    solutions = json.loads((tmp_path / "out.json").read_text())["solutions"]
    assert [solution["point"] for solution in solutions] == points
    assert solutions[0]["variables"] == {"y": 3}


@pytest.mark.parametrize("command", SOLVING)
@pytest.mark.parametrize("constraint, status", [("x + y <= -1", "infeasible"),
                                                ("y <= 3", "unbounded")])
def test_a_model_without_a_front_exits_4(frontrep, tmp_path, command, constraint, status):
    model = small_model(tmp_path, constraint=constraint)
    result = frontrep(command, model, status=4)
    assert result.stdout == "" and status in result.stderr
    assert status == "infeasible" or "first" in result.stderr
    result = frontrep.json(command, model, status=4)
    assert result["status"] == status and result["points"] == []


@pytest.mark.parametrize("arguments, cause", [
    ([], "a command is required"),
    (["represnt"], "'represnt' is not a command"),
    (["represent"], "MODEL is required"),
    (["represent", "missing.lp"], "missing.lp"),
    (["represent", "model.lp", "other.lp"], "'other.lp' is one argument too many"),
    (["represent", "model.lp", "--gaps", "0.1"], "has no option --gaps"),
    (["represent", "model.lp", "--gap", "10"], "--gap must be a number from 0 to 1, but is '10'"),
    (["represent", "model.lp", "--gap", "0,1"], "but is '0,1'"),
    (["represent", "model.lp", "--gap", "nan"], "but is 'nan'"),
    (["represent", "model.lp", "--gap"], "--gap"),
    (["represent", "model.lp", "--gap", "0.1", "--gap", "0.2"], "--gap"),
    (["represent", "model.lp", "--gap", "0.1", "--size", "3"], "excludes"),
    (["represent", "model.lp", "--size", "-1"], "a whole number from 1"),
    (["represent", "model.lp", "--size", "2.5"], "a whole number from 1"),
    (["represent", "model.lp", "--weights", "1,1"], "three numbers from 0 to 1"),
    (["represent", "model.lp", "--shares", "0.6,0.6"], "together at most 1"),
    (["represent", "model.lp", "--method", "best"], "certified, frrp or greedy"),
    (["represent", "model.lp", "--report", "."], "it is a folder"),
    (["represent", "model.lp", "--report", "a", "--solutions", "./a"], "another use"),
    (["enumerate", "model.lp", "--solutions", "model.lp"], "another use"),
    (["enumerate", "model.lp", "--solutions", "missing/out.csv"], "No such file"),
    (["enumerate", "model.lp", "--time-limit", "-1"], "a number from 0"),
])
def test_bad_usage_exits_2_with_its_cause(frontrep, tmp_path, arguments, cause):
    model = small_model(tmp_path)
    text = model.read_text()
    result = frontrep(*arguments, status=2, cwd=tmp_path)
    assert result.stdout == "" and cause in result.stderr
    assert list(tmp_path.iterdir()) == [model] and model.read_text() == text


def test_a_failed_write_is_an_error(frontrep, example):
    with open("/dev/full", "w") as full:
        assert "No space left" in frontrep("enumerate", example, stdout=full, status=1).stderr
    result = frontrep("enumerate", example, "--solutions", "/dev/full", status=1)
    assert "cannot write /dev/full" in result.stderr and len(rows_of(result.stdout)) == 346
    assert "No space left" in frontrep("represent", example, "--report", "/dev/full",
                                       status=1).stderr


@pytest.mark.parametrize("command", SOLVING)
def test_the_time_limit_counts_reading(frontrep, example, tmp_path, command):
    os.mkfifo(tmp_path / "slow.lp")
    process = frontrep.start(command, tmp_path / "slow.lp", "--time-limit", 0.3, "--json")
    with open(tmp_path / "slow.lp", "w") as slow_file:
        time.sleep(0.4)
        slow_file.write(example.read_text())
    result = json.loads(process.communicate(timeout=60)[0])
    assert process.returncode == 3
    assert result["status"] == "incomplete"
    assert any("time limit" in note for note in result["notes"])


def test_a_signal_gives_the_points_so_far(frontrep, slow_model, tmp_path):
    runs = [(number, frontrep.start("enumerate", slow_model, "--engine", "cbc", ranks=ranks))
            for number, ranks in [(signal.SIGINT, None), (signal.SIGTERM, None),
                                  (signal.SIGUSR1, 2)]]
    for number, process in runs:
        log_line = process.stderr.readline()
        assert re.match(r"\[.+ s\] \w", log_line) and not CONTROL_CODE.search(log_line)
        process.send_signal(number)
        stdout, stderr = process.communicate(timeout=60)
        header, *rows = rows_of(stdout)
        assert process.returncode == 3 and "a signal stopped the run" in stderr
        assert header[-1] == "proven" and {row[-1] for row in rows} <= {"yes", "no"}
        proven = sum(row[-1] == "yes" for row in rows)
        assert f"Incomplete: {len(rows)} point" in stderr and f", {proven} proven" in stderr

    partial = tmp_path / "partial.csv"
    partial.write_text(stdout)
    assert frontrep.json("evaluate", partial, partial, "--edge", 0.25)["gap"] == 0


@pytest.mark.parametrize("arguments", [["enumerate"], ["represent", "--engine", "cbc", "--json"]])
def test_any_number_of_ranks_prints_the_same_once(frontrep, example, arguments):
    alone = frontrep(*arguments, example).stdout
    for ranks in (1, 2, 3):
        result = frontrep(*arguments, example, ranks=ranks)
        assert result.stdout == alone
        assert result.stderr.count("Took ") == 1


def test_ranks_report_bad_input_once(frontrep):
    assert frontrep("enumerate", "missing.lp", ranks=3, status=2).stderr.count("missing.lp") == 1


def test_version(frontrep, root):
    version = re.search(r"^version: (.+)$", (root / "CITATION.cff").read_text(), re.M)[1]
    assert re.fullmatch(rf"frontrep {version} \(commit \S+\)\n", frontrep("--version").stdout)
