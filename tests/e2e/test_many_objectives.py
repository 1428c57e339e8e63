"""What a user meets with 5 objectives and more."""

import json

import pytest

from study_tools import read_table, recipe, write_config
from test_faults import FAULTS, front_of


@pytest.fixture
def knapsack(frontrep, tmp_path):
    def generate(size, objectives):
        path = tmp_path / f"knapsack-{size}-{objectives}.lp"
        frontrep("generate", "knapsack", "--size", size, "--objectives", objectives, "--out", path)
        return path
    return generate


@pytest.mark.parametrize("name", ["ten-objectives", "ten-objectives-slow"])
def test_few_solutions_are_listed_and_represented(frontrep, name):
    model = FAULTS / f"{name}.lp"
    front = front_of(model)
    assert frontrep.json("enumerate", model, timeout=20)["points"] == [
        pytest.approx(point, rel=1e-14) for point in front]
    result = frontrep.json("represent", model, timeout=20)
    assert result["nadir_exact"] and result["gap_bound"] <= 0.1


def test_the_default_edge_gives_way_alike_in_represent_and_evaluate(frontrep, knapsack, tmp_path):
    model = knapsack(14, 9)
    front, subset = tmp_path / "front.csv", tmp_path / "subset.csv"
    front.write_text(frontrep("enumerate", model).stdout)
    subset.write_text(frontrep("represent", model, "--size", 5).stdout)
    result = frontrep.json("represent", model, "--size", 5)
    [note] = [each for each in result["notes"] if "the edge is" in each]
    measured = frontrep("evaluate", front, subset, "--json")
    assert note in measured.stderr
    assert json.loads(measured.stdout)["weighted_gap"] == pytest.approx(result["gap_bound"])


def test_a_given_edge_is_refused_before_the_nadir_unless_no_surface_is_needed(frontrep, knapsack):
    model = knapsack(100, 8)
    refused = frontrep("represent", model, "--edge", 0.1, "--nadir", "exact", status=2, timeout=20)
    assert "would fit" in refused.stderr
    result = frontrep.json("represent", knapsack(12, 10), "--edge", 0.1, "--weights", "1,1,1")
    assert result["hypothetical_points"] == 0 and result["gap_bound"] <= 0.1


def test_a_front_too_large_to_list_gets_the_same_proof_on_any_number_of_jobs(frontrep, knapsack):
    model = knapsack(30, 8)
    one, two = (frontrep.json("represent", model, "--size", 10, "--jobs", jobs) for jobs in (1, 2))
    assert one == two
    assert len(one["points"]) == 10 and all(one["proven"])
    assert not any("larger weights" in note for note in one["notes"])


def test_a_gap_that_takes_many_points_suggests_a_size_before_the_result(frontrep, knapsack):
    stderr = frontrep("represent", knapsack(30, 8)).stderr
    assert stderr.index("--size 10") < stderr.index("the nadir is an estimate")
    assert "--size" not in frontrep("represent", knapsack(12, 5)).stderr


@pytest.mark.parametrize("command", ["enumerate", "represent"])
def test_past_ten_objectives_a_hopeless_run_needs_a_time_limit(frontrep, knapsack, command):
    model = knapsack(60, 16)
    assert "with 16 objectives" in frontrep(command, model, status=2, timeout=60).stderr
    assert frontrep.json(command, model, "--time-limit", 1, status=3)["points"]


def test_fitted_shares_shrink_with_the_objectives(frontrep, knapsack, tmp_path):
    shares = []
    for objectives in (3, 4, 5):
        front = tmp_path / "front.csv"
        front.write_text(frontrep("enumerate", knapsack(20, objectives)).stdout)
        lines = frontrep("density", front, "--shares", "fitted").stdout.splitlines()[1:]
        shares.append(sum(line.endswith(",1") for line in lines) / len(lines))
    assert 0.15 > shares[0] > shares[1] > shares[2] > 0

    config = write_config(tmp_path, '[sweep]\nshares = ["fitted", [0.11, 0.14]]\n',
                          recipe("knapsack", 20, objectives=4))
    frontrep("study", config, "--out", tmp_path / "out")
    fitted, given = read_table(tmp_path / "out", "objectives")
    assert float(fitted["category_accuracy"]) > float(given["category_accuracy"])
