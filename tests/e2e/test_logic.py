"""Logical constraints, in each format, against brute force."""

import csv
import json
import os
import random

import pytest
from logical_models import KINDS, LogicalModel, value_of

SEEDS = int(os.environ.get("FRONTREP_LOGIC_SEEDS", 12))


def check(frontrep, folder, seed, kinds, form):
    model = LogicalModel(seed, kinds)
    path, plans = folder / f"model.{form}", folder / "plans.json"
    path.write_text(getattr(model, form)())
    front = model.front()
    engine = random.Random(seed).choice(["auto", "cbc", "branching"])
    result = frontrep.json("enumerate", path, "--solutions", plans, "--engine", engine,
                           status=0 if front else 4)
    assert result["points"] == front
    feasible = [{name: round(float(value), 9) for name, value in values.items()}
                for values in model.feasible_values()]
    for solution in json.loads(plans.read_text())["solutions"]:
        values = {**dict.fromkeys(model.bounds, 0), **solution["variables"]}
        assert {name: round(value, 9) for name, value in values.items() if name != "y"} in feasible
        for total, comparison, side in model.active_rows(values):
            excess = value_of(total, values) - side
            assert {"<=": excess, ">=": -excess, "=": abs(excess)}[comparison] < 1e-9
    return len(front)


@pytest.mark.parametrize("form", ["lp", "mps", "mof"])
@pytest.mark.parametrize("kind", [*KINDS, "mixed"])
def test_the_front_is_that_of_brute_force(frontrep, tmp_path, kind, form):
    sizes = [check(frontrep, tmp_path, seed,
                   random.Random(seed).sample(KINDS, 4) if kind == "mixed" else [kind], form)
             for seed in range(SEEDS)]
    assert max(sizes) > 3


def model_file(folder, rows, rest=""):
    path = folder / "model.lp"
    path.write_text(f"Minimize\n f: x + 3 b\n g: - x - y\nSubject To\n{rows}\n{rest}\nEnd\n")
    return path


def test_helpers_are_in_no_solution_and_on_no_page(frontrep, tmp_path):
    path = model_file(tmp_path, " b = 0 -> x + [ b * y ] <= 2\n x + y <= 6",
                      "Binaries\n b\nGenerals\n x\nGeneral Constraints\n y = MIN ( x , 2 )")
    frontrep("represent", path, "--gap", 0, "--solutions", tmp_path / "plans.csv",
             "--report", tmp_path / "page.html")
    header, *rows = csv.reader((tmp_path / "plans.csv").read_text().splitlines())
    assert header == ["f (min)", "g (min)", "x", "b", "y"]
    assert rows == [line.split() for line in
                    ["0 0 0 0 0", "1 -2 1 0 1", "2 -4 2 0 2", "6 -5 3 1 2", "7 -6 4 1 2"]]
    data = (tmp_path / "page.html").read_text().split('id="data">')[1].split("</script>")[0]
    data = data.replace(str(path), "")
    assert '"x"' in data and "helper" not in data and "product" not in data


def test_a_semi_continuous_objective_skips_its_hole(frontrep, tmp_path):
    path = model_file(tmp_path, " y + b = 0", "Bounds\n 4 <= x <= 6\nSemi-Continuous\n x")
    values = [point[0] for point in frontrep.json("represent", path, "--gap", 0.05)["points"]]
    assert values[0] == 0 and len(values) > 2 and all(4 <= value <= 6 for value in values[1:])


def test_bounds_reach_along_a_long_chain(frontrep, tmp_path):
    """Stock that cannot fall below 0, over periods that are listed from the last to the first."""
    periods = range(300, 0, -1)
    path = model_file(
        tmp_path, "\n".join([" s0 - 100 x = 0", " y - s300 = 0",
                             *(f" left{t} - s{t - 1} = -1" for t in periods)]),
        "\n".join(["Bounds\n x <= 5", *(f" left{t} free" for t in periods), "Generals\n x b",
                   "General Constraints", *(f" s{t} = MAX ( left{t} , 0 )" for t in periods)]))
    assert frontrep.json("enumerate", path, "--engine", "branching")["points"] == [
        [x, -x - max(0, 100 * x - 300)] for x in range(6)]
