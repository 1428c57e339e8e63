"""The Python package: against brute force, and against the command."""

import inspect
import itertools
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading

import numpy as np
import pandas
import pulp
import pytest
from conftest import ROOT, session_members
from pulp_models import brute_front, seeded_problem
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint

MODEL = ROOT / "examples/projects.lp"
FRONT = ROOT / "examples/projects-front.csv"
CHOICE = ROOT / "examples/projects-choice.csv"


def as_words(options):
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key == "objective":
            yield from (word for each in value for word in (flag, each))
        elif value is True:
            yield flag
        else:
            yield from (flag, ",".join(map(str, value)) if isinstance(value, tuple) else value)


def check_equal(result, printed):
    for key, expected in printed.items():
        own = getattr(result, key)
        if key == "runs":
            for run, each in zip(own, expected, strict=True):
                check_equal(run, each)
        elif key == "notes":  # The command drops points as it reads them, and says so at once.
            assert [note for note in own if "repeated points" not in note] == expected
        else:
            assert (own.tolist() if isinstance(own, np.ndarray) else own) == expected, key


@pytest.mark.parametrize("name, files, options", [
    ("enumerate", [MODEL], {}),
    ("enumerate", [MODEL], {"engine": "branching",
                            "objective": ["disruption", "wind_turbine:max"]}),
    ("enumerate", [ROOT / "tests/cases/three-corners.lp"], {"engine": "cbc", "sense": "max"}),
    ("represent", [MODEL], {}),
    ("represent", [MODEL], {"size": 3, "weights": (1, 1, 0.5), "edge": 0.2, "nadir": "payoff"}),
    ("represent", [MODEL], {"gap": 0.2, "method": "frrp", "shares": "fitted", "nadir": "exact"}),
    ("represent", [MODEL], {"method": "greedy", "tolerance": 0.01, "shares": (0.3, 0.3)}),
    ("represent", [MODEL], {"time_limit": 0}),
    ("select", [FRONT], {"size": 5}),
    ("select", [FRONT], {"gap": 0.15, "model": "weighted-gap", "true_categories": True}),
    ("select", [FRONT], {"size": 4, "cap": 0.3, "model": "gap-cap"}),
    ("select", [FRONT], {"size": 2, "cap": 0.1}),
    ("select", [FRONT], {"sweep": 2, "step": 0.05, "no_balance": True, "model": "rep-gap-dens"}),
    ("select", [FRONT], {"size": 3, "objective": ["disruption", "savings"]}),
    ("evaluate", [FRONT, CHOICE], {"weights": (1, 0.5, 0)}),
    ("density", [FRONT], {"on": "grid", "edge": 0.25, "norm": "max", "categories": 4}),
    *(("density", [FRONT], {"kernel": kernel, "window": 0.3, "norm": 1})
      for kernel in ("uniform", "triangular", "epanechnikov", "biweight", "gaussian")),
])
def test_python_and_the_command_agree(package, frontrep, name, files, options):
    result = getattr(package, name)(*files, **options)
    check_equal(result, frontrep.json(name, *files, *as_words(options), status=None))
    assert str(result) and "<table>" in result._repr_html_()
    assert len(result.to_frame().columns) >= 2


def test_every_option_of_a_command_is_a_keyword(package, frontrep):
    for name in ("represent", "enumerate", "select", "evaluate", "density", "generate"):
        options = re.findall(r"^  --([\w-]+)", frontrep(name, "--help").stdout, re.M)
        keywords = inspect.signature(getattr(package, name)).parameters
        assert {option.replace("-", "_") for option in options} - set(keywords) <= {
            "json", "help", "out", "to"}
    assert all(getattr(package, name).__doc__ for name in package.__all__)


def test_written_files_are_those_of_the_command(package, frontrep, tmp_path):
    for to in ("lp", "mps", "cplex-lp", "plain-mps"):
        package.generate("path", 12, objectives=2, seed=5).write(tmp_path / "own", to)
        assert (tmp_path / "own").read_text() == frontrep(
            "generate", "path", "--size", 12, "--objectives", 2, "--seed", 5, "--to", to).stdout
    for name in ("plans.csv", "plans.json"):
        package.represent(MODEL, solutions=tmp_path / f"own-{name}", report=tmp_path / "own.html")
        frontrep("represent", MODEL, "--solutions", tmp_path / name, "--report",
                 tmp_path / "p.html")
        assert (tmp_path / f"own-{name}").read_text() == (tmp_path / name).read_text()
    # Only the command's page knows the model's file, and shows a command in place of a call.
    assert (tmp_path / "own.html").read_text() == \
        (tmp_path / "p.html").read_text().replace(f'"model":["{MODEL}"]', '"model":[]')


@pytest.mark.parametrize("seed", range(8))
def test_a_pulp_problem_gives_its_true_front_and_takes_solutions_back(package, seed):
    problem, objectives = seeded_problem(seed)
    objectives["cost"] = (objectives["cost"][0] + 2.5, objectives["cost"][1])
    result = package.enumerate(package.from_pulp(problem, objectives))
    assert result.points.tolist() == brute_front(problem, objectives)
    for index, point in enumerate(result.points.tolist()):
        result.write_back(index)
        assert problem.valid()
        assert [pulp.value(total) for total, _ in objectives.values()] == point
        assert result.solutions[index] == {each.name: each.varValue for each in problem.variables()}
    frame = result.to_frame(variables=True)
    assert list(frame.columns[:3]) == list(objectives)
    assert frame.iloc[:, 3:].to_dict("records") == result.solutions


def test_pulp_objectives_may_be_variables_outside_the_problem(package):
    x, y = pulp.LpVariable("x", 0, 2, "Integer"), pulp.LpVariable("y", cat="Binary")
    model = package.from_pulp(pulp.LpProblem(), {"x": (x, pulp.LpMaximize), "rest": (x - y, 1)})
    assert package.enumerate(model).points.tolist() == [[0, -1], [1, 0], [2, 1]]
    with pytest.raises(package.InputError, match="2 variables are named 'x'"):
        package.from_pulp(pulp.LpProblem(), {"a": (x, "min"), "b": (pulp.LpVariable("x"), "min")})
    with pytest.raises(package.InputError, match="objective 'b' must be a PuLP expression"):
        package.from_pulp(pulp.LpProblem(), {"a": (x, "min"), "b": (x <= 1, "min")})


COSTS = np.array([[3, -1, 2], [1, 2, -0.5]])
ROWS = np.array([[1, 1, 1], [2, 0, -1], [0, 1, 0]])
LOWER, UPPER = [2, -np.inf, 0], [7, 3, 4]


@pytest.mark.parametrize("constraints", [
    LinearConstraint(ROWS, LOWER, UPPER), (ROWS.tolist(), LOWER, UPPER),
    (sparse.coo_matrix(ROWS), np.array(LOWER), UPPER),
    [LinearConstraint(sparse.csc_array(ROWS[:1]), 2, 7), (ROWS[1:], LOWER[1:], UPPER[1:])],
    [([1, 1, 1], 2, 7), ([2, 0, -1], None, 3), ([0, 1, 0], 0, 4)],
    tuple(LinearConstraint(*each) for each in zip(ROWS, LOWER, UPPER))])
def test_arrays_mean_what_they_do_to_milp(package, constraints):
    points = {tuple(COSTS @ x) for x in itertools.product(range(-1, 6), range(6), [0, 3, 4, 5])
              if (LOWER <= ROWS @ x).all() and (ROWS @ x <= UPPER).all()}
    front = sorted([f, g] for f, g in points
                   if not any((u, v) != (f, g) and u <= f and v >= g for u, v in points))
    for costs, bounds in ((COSTS, Bounds([-1, 0, 3], 5)),
                          (sparse.lil_matrix(COSTS), ([-1, 0, 3], 5))):
        model = package.Model.from_arrays(costs, ["min", "max"], constraints, [1, 1, 3], bounds)
        result = package.enumerate(model)
        assert result.points.tolist() == front
        assert [list(COSTS @ list(each.values())) for each in result.solutions] == front
        assert model.variable_names == list(result.solutions[-1]) == ["x1", "x2", "x3"]


@pytest.mark.parametrize("changes, cause", [
    ({"objectives": [1, 2, 3]}, "only one objective"),
    ({"objectives": [[1, np.nan, 0], [1, 1, 1]]}, "objective 'z1' gives 'x2' the coefficient nan"),
    ({"senses": ["min"] * 3}, "3 directions for 2"), ({"senses": "up"}, "min or max, not 'up'"),
    ({"constraints": ([[1, 2]], 0, 1)}, "2 columns, but the objectives have 3"),
    ({"constraints": (ROWS, [0, 1], 1)}, "lower sides must be one number or 3"),
    ({"constraints": (ROWS, np.nan, 1)}, "nan"), ({"integrality": 4}, "0, 1, 2 or 3"),
    ({"integrality": 2, "bounds": (1, np.inf)}, "'x1' needs an upper bound"),
    ({"bounds": [(0, 1)] * 3}, r"tuple \(lower, upper\)"),
    ({"variable_names": "aab"}, "2 variables are named 'a'")])
def test_bad_arrays_are_refused(package, changes, cause):
    with pytest.raises(package.InputError, match=cause):
        package.Model.from_arrays(**{"objectives": COSTS, "senses": "min", **changes})


def test_bad_input_raises_the_commands_message(package, frontrep, tmp_path):
    path = tmp_path / "typed.lp"
    for text in ("Min\n f: x\n g: y\nst\n x y >= 1\nEnd\n", "Min\n f: x\nEnd\n",
                 "Min\n f: x\n g: - x\nBounds\n x <= 1\nEnd\n"):
        path.write_text(text)
        with pytest.raises(ValueError) as caught:
            package.enumerate(path)
        assert frontrep("enumerate", path, status=2).stderr == f"frontrep: {caught.value}\n"
    for options, cause in [({"gap": 2}, "gap must be from 0 to 1"), ({"size": -1}, "size must be"),
                           ({"method": "best"}, "certified, frrp or greedy, but is 'best'"),
                           ({"gap": 0.1, "size": 2}, "excludes"), ({"weights": [1]}, "3 numbers"),
                           ({"report": MODEL}, "another use"), ({"jobs": 1.5}, "jobs must be"),
                           ({"solutions": tmp_path / "no/file"}, "cannot write")]:
        with pytest.raises(package.InputError, match=cause):
            package.represent(MODEL, **options)
    with pytest.raises(package.InputError, match="none.lp"):
        package.read_model(tmp_path / os.fsdecode(b"\xff-none.lp"))
    path.write_text("Min\n f: x\n g: y\nGenerals\n x yy\nEnd\n")
    with pytest.warns(package.InputWarning, match="typed.lp:5: 'yy'"):
        package.read_model(path)


def test_points_come_from_files_results_frames_and_arrays(package):
    front = package.enumerate(MODEL)
    senses = ["max", "max", "min"]
    frame = front.to_frame().assign(plan=[f"p{k}" for k in range(len(front.points))])[::-1]
    expected = package.select(FRONT, size=4).points.tolist()
    for given, options in [(front, {}), (pandas.read_csv(FRONT), {}), (frame, {"sense": senses}),
                           (frame.assign(run=1), {"objective": dict(zip(frame.columns, senses))}),
                           (front.points.tolist(), {"sense": "max,max,min"})]:
        chosen = package.select(given, size=4, **options)
        assert chosen.points.tolist() == expected
        assert package.evaluate(given, chosen, **options).gap == chosen.gap
    chosen = package.select(frame, size=4, sense=senses)
    assert chosen.columns == {"plan": frame["plan"].iloc[chosen.chosen].tolist()}
    chosen = package.select(front, size=4)
    assert chosen.to_frame().iloc[:, 4:].to_dict("records") == [
        front.solutions[row] for row in chosen.chosen]
    with pytest.raises(package.InputError, match="'savings' has no direction"):
        package.select(frame, size=4)


def test_a_frames_labels_are_no_objectives_and_keep_their_kind(package):
    frame = pandas.DataFrame({"cost": [1, 2, 9], "risk": [9, 5, 10], "id": [3, 2, 1],
                              "when": pandas.date_range("2020-01-01", periods=3)}, list("abc"))
    with pytest.warns(package.InputWarning, match="'id' is not taken for an objective"):
        chosen = package.select(frame, gap=0, sense="min")
    assert chosen.ids == ["a", "b"]
    assert list(chosen.to_frame().columns) == ["cost", "risk", "load", "id", "id.5", "when"]
    assert chosen.to_frame()["when"].tolist() == frame["when"].tolist()[:2]
    with pytest.raises(package.InputError, match="'risk' holds nan at position 1"):
        package.select(frame.replace(5, np.nan), gap=0, sense=["min"] * 3)


def test_a_subset_of_an_incomplete_front_comes_with_a_warning(package):
    front = package.enumerate(MODEL)
    front.status = "incomplete"
    with pytest.warns(package.InputWarning, match="the front is incomplete"):
        package.select(front, size=2)


def test_a_result_shows_its_points_and_its_proof_and_keeps_names_as_text(package):
    model = package.Model.from_arrays([[1], [-1]], "min", None, 1, (0, 30),
                                      objective_names=["<b>$a$", "\x1b[2J"])
    result = package.represent(model, size=2)
    assert f"{result.points[1][0]:g}" in repr(result) and "Proven" in repr(result)
    assert "\x1b" not in repr(result) and "&lt;b&gt;" in result._repr_html_()
    assert len(repr(package.enumerate(model)).splitlines()) == 23
    assert pickle.loads(pickle.dumps(result)).solutions == result.solutions
    empty = package.represent(package.Model.from_arrays([[1], [-1]], "min", ([1], 2, 1)))
    assert (empty.status, empty.points.shape, empty.gap_bound) == ("infeasible", (0, 2), None)
    assert "infeasible" in repr(empty) and empty.to_frame(variables=True).shape == (0, 3)


def test_other_threads_run_during_a_call_and_a_callback_can_end_it(package):
    """The call would take minutes, and only a Python thread's work ends it."""
    counted = threading.Event()

    def watch(progress):
        if progress.stage == "enumerating" and not counted.is_set():
            threading.Thread(target=counted.set).start()
        elif counted.is_set():
            raise TimeoutError

    with pytest.raises(TimeoutError):
        package.enumerate(package.generate("assignment", 120), jobs=1, progress=watch)


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_call_and_keeps_what_was_found(package, build_dir, jobs):
    script = f"""if True:
        import frontrep, json
        model = frontrep.generate("assignment", 120)
        try:
            frontrep.enumerate(model, jobs={jobs},
                               progress=lambda now: print(now.detail, flush=True))
        except KeyboardInterrupt as interrupt:
            print(json.dumps([interrupt.result.status, len(interrupt.result.points)]))"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "PYTHONPATH": str(build_dir / "python")},
                          start_new_session=True) as process:
        try:
            next(line for line in process.stdout if re.match(r"\d{3,} points", line))
            os.killpg(process.pid, signal.SIGINT)
            status, count = json.loads(process.communicate(timeout=30)[0].splitlines()[-1])
        finally:
            process.kill()
    assert status == "incomplete" and count >= 100
    assert list(session_members(process.pid)) == []
