"""Small models that each stand for a kind of wrong answer or stall, with their true fronts."""

import csv
import signal
import time
from pathlib import Path

import pytest

FAULTS = Path(__file__).resolve().parents[1] / "faults"
LISTED = ["big-m-called-unbounded", "big-m-false-bound", "congruences", "covering-fails",
          "defined-objective", "defined-with-base", "far-bounds-on-a-ray", "long-bounds",
          "long-cost-on-a-ray", "long-row-large-values", "lotsize-unbounded", "makespan",
          "missing-point", "over-budget-cents", "parity-never-ends"]
both_engines = pytest.mark.parametrize("engine", ["auto", "cbc"])


def front_of(model):
    with model.with_suffix(".front.csv").open() as file:
        return sorted([float(value) for value in row] for row in list(csv.reader(file))[1:])


@both_engines
@pytest.mark.parametrize("name", LISTED)
def test_both_commands_give_the_whole_front(frontrep, name, engine):
    model = FAULTS / f"{name}.lp"
    assert frontrep.json("enumerate", model, "--engine", engine)["points"] == front_of(model)
    result = frontrep.json("represent", model, "--engine", engine, "--gap", 0, "--weights", "1,1,1")
    assert result["points"] == front_of(model)
    assert result["nadir_exact"] and result["gap_bound"] == 0


@both_engines
def test_square_roots_are_compared_and_printed_in_full(frontrep, engine):
    roots = [[2 ** 0.5, 13 ** 0.5], [3 ** 0.5, 11 ** 0.5], [5 ** 0.5, 7 ** 0.5]]
    for command in ["enumerate", "represent"]:
        result = frontrep.json(command, FAULTS / "sqrt-choice.lp", "--engine", engine)
        assert result["points"] == [pytest.approx(point, rel=5e-15) for point in roots]


@both_engines
@pytest.mark.parametrize("sign, lower", [(1, 0), (1, -1e12), (-1, 0), (-1, -1e12)])
@pytest.mark.parametrize("row", ["{a} x - 2e12 b <= 2.8284", "b = 0 -> {a} x <= 2.8284"])
def test_room_for_far_values_opens_no_row_at_near_ones(frontrep, tmp_path, engine, sign, lower,
                                                       row):
    """Twice the root of 2 is 2.82843."""
    low, high = sorted([sign * lower, sign * 1e12])
    model = tmp_path / "far.lp"
    model.write_text(f"Min\n f: b\n g: {-sign} x\nst\n {row.format(a=sign * 2 ** 0.5)}\n"
                     f"Bounds\n {low} <= x <= {high}\nGen\n x\nBin\n b\nEnd\n")
    assert frontrep.json("enumerate", model, "--engine", engine)["points"] == [[0, -1], [1, -1e12]]


def test_sums_that_tie_but_for_noise_are_one_value(frontrep, tmp_path):
    # sqrt(2) + sqrt(8) is sqrt(18), and log(2) + log(3) is log(6). So `c` alone is dominated.
    for a, b, c in [(1.4142135623730951, 2.8284271247461903, 4.242640687119285),
                    (0.6931471805599453, 1.0986122886681098, 1.791759469228055)]:
        for worse, better in [("c", "a"), ("a", "c")]:
            model = tmp_path / "ties.lp"
            model.write_text(f"Min\n f: {a} a + {b} b + {c} c\n g: 2 {worse} + {better}\nst\n"
                             " a + c = 1\n b + c = 1\nBin\n a b c\nEnd\n")
            for command in ["enumerate", "represent"]:
                assert frontrep.json(command, model)["points"] == [[pytest.approx(c), 1]]


def test_makespans_that_tie_but_for_noise_do_not_move_the_nadir(frontrep, tmp_path):
    for worse, better in [("c", "a"), ("a", "c")]:
        model = tmp_path / "ties.lp"
        model.write_text(
            f"Min\n f: span\n g: 9 {worse} + 3 {better}\nst\n a + c + d = 1\n b + c + d = 1\n"
            " 0.6931471805599453 a + 1.0986122886681098 b + 5.123456789012345 d - span <= 0\n"
            " 1.791759469228055 c + 0.1234567890123456 d - span <= 0\nBin\n a b c d\nEnd\n")
        front = [[pytest.approx(1.791759469228055, rel=1e-14), 3],
                 [pytest.approx(5.123456789012345, rel=1e-14), 0]]
        assert frontrep.json("enumerate", model)["points"] == front
        result = frontrep.json("represent", model, "--gap", 0)
        assert result["points"] == front
        assert result["nadir_exact"] and result["nadir"] == [front[1][0], 3]


@both_engines
def test_a_size_beyond_the_front_lists_no_point_twice(frontrep, engine):
    model = FAULTS / "size-duplicates.lp"
    result = frontrep.json("represent", model, "--size", 5, "--weights", "1,1,1",
                           "--engine", engine)
    assert len(result["points"]) == 3
    assert result["points"] == frontrep.json("enumerate", model)["points"]


@pytest.mark.parametrize("command", ["enumerate", "represent"])
def test_free_integers_do_not_hide_an_unbounded_objective(frontrep, command):
    result = frontrep.json(command, FAULTS / "unbounded-spins.lp", status=4)
    assert result["status"] == "unbounded"
    assert "'b'" in result["notes"][0] and "'a'" not in result["notes"][0]


def test_decimal_costs_stay_constant_along_a_continuous_ray(frontrep):
    assert frontrep.json("represent", FAULTS / "continuous-ray.lp")["ideal"] == [-21, 0]


def test_a_front_that_rounding_blurs_is_not_called_complete(frontrep, tmp_path):
    model = tmp_path / "blurred.lp"
    model.write_text("Min\n f: 1.4142135623730951 x - 1.7320508075688772 y\n g: z\nst\n"
                     " y - 4000000 z <= 0\n x - 0.5 y >= 0\nBin\n z\nGen\n x y\nEnd\n")
    result = frontrep.json("enumerate", model, status=3)
    assert "could hide a point" in result["notes"][0]


def test_a_run_with_ten_objectives_can_be_stopped(frontrep):
    """The timeout only tells an end from a stall. benchmarks/stopping.py measures the delay."""
    model = FAULTS / "ten-objectives.lp"
    limited = frontrep.json("enumerate", model, "--time-limit", 1, status=None, timeout=20)
    assert limited["status"] == "incomplete" or limited["points"] == front_of(model)
    assert all(point in front_of(model)
               for point, proven in zip(limited["points"], limited["proven"]) if proven)
    process = frontrep.start("enumerate", model)
    time.sleep(1)
    process.send_signal(signal.SIGTERM)
    process.communicate(timeout=20)
    assert process.returncode in (0, 3)


@pytest.mark.parametrize("form", ["lp", "mps"])
def test_a_time_limit_ends_the_reading_of_a_large_file(frontrep, tmp_path, form):
    model = tmp_path / f"large.{form}"
    frontrep("generate", "knapsack", "--size", 50_000, "--out", model)
    for command in ["enumerate", "represent"]:
        result = frontrep.json(command, model, "--time-limit", 0, status=3)
        assert result["points"] == []
        assert "while the model was being read" in result["notes"][0]


def test_a_tour_needs_no_bounds_on_its_positions(frontrep, data):
    model = data / "field" / "tsp-TSP4-08-1.lp"
    assert frontrep.json("enumerate", model)["points"] == front_of(model)


@pytest.mark.parametrize("name", ["pulp-sense-comment.mps", "d-exponent.mps", "hyphen-in-row.lp",
                                  "lazy-level.lp", "objective-name-with-space.lp"])
def test_other_tools_habits_are_read_as_meant(frontrep, name):
    expected = (FAULTS / name).with_suffix(".front.csv").read_text()
    assert frontrep("enumerate", FAULTS / name).stdout == expected


def test_a_hyphen_in_a_name_of_gurobis_is_no_minus(frontrep):
    points = frontrep.json("represent", FAULTS / "hyphen-in-name.lp")["points"]
    assert len(points) > 2 and [sum(point) for point in points] == pytest.approx([40] * len(points))


@pytest.mark.parametrize("name, front", [
    ("pandas-default.csv", [[1.5, 9], [2.5, 5], [4.5, 2]]),
    ("pandas-no-index.csv", [[1.5, 9], [2.5, 5], [4.5, 2]]),
    ("hash-comment.txt", [[1, 9], [2, 5], [4, 2]])])
def test_headers_and_remarks_are_no_points(frontrep, name, front):
    assert frontrep.json("select", FAULTS / name, "--sense", "min", "--gap", 0)["points"] == front
