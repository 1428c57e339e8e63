"""Files that PuLP, GLPK and pandas write, and files for CBC and GLPK to read."""

import csv
import re

import pandas
import pulp
import pytest
from pulp_models import brute_front, seeded_problem
from test_packaging import run

MATHPROG = """
var x{1..3} integer >= 0; var e1 binary; var u integer >= -3, <= -1; var unused_by_all >= 0;
var risk integer;
maximize profit: sum{i in 1..3} i * x[i] - 2 * e1 + u %s;
s.t. load: 1 <= sum{i in 1..3} x[i] + u - e1 <= 3;
s.t. risk_is: risk = x[1] + 3 * x[3] - e1;
s.t. waste: 0 <= 2 * x[2] + x[3] <= 1;
end;
"""


def named(*objectives):
    return [word for objective in objectives for word in ("--objective", objective)]


@pytest.mark.parametrize("form", ["lp", "mps"])
@pytest.mark.parametrize("seed", range(6))
def test_pulp_files_give_the_true_front(frontrep, tmp_path, seed, form):
    """One objective is the file's, one is a variable, and one is a row that nothing could meet."""
    problem, objectives = seeded_problem(seed)
    objectives["cost"] = (objectives["cost"][0], {1: "min", -1: "max"}[problem.sense])
    front = brute_front(problem, objectives)
    problem += objectives["cost"][0], "cost"
    problem += pulp.LpVariable("risk") == objectives["risk"][0]
    problem += objectives["jobs"][0] >= 1000, "jobs"
    path = tmp_path / f"plan.{form}"
    (problem.writeLP if form == "lp" else problem.writeMPS)(str(path))

    assert "--objective NAME:min" in frontrep("enumerate", path, status=2).stderr
    options = named("cost", *(f"{name}:{objectives[name][1]}" for name in ("risk", "jobs")))
    result = frontrep.json("enumerate", path, *options)
    assert result["points"] == front
    assert [each["name"] for each in result["objectives"]] == ["cost", "risk", "jobs"]


@pytest.mark.parametrize("option, constant", [("--wlp", 5), ("--wmps", 0), ("--wfreemps", 0)])
def test_glpsol_files_give_the_true_front(frontrep, tmp_path, option, constant):
    x1, x2, x3 = (pulp.LpVariable(f"x{i}", 0, 7, "Integer") for i in (1, 2, 3))
    e1, u = pulp.LpVariable("e1", 0, 1, "Integer"), pulp.LpVariable("u", -3, -1, "Integer")
    problem = pulp.LpProblem()
    problem += x1 + x2 + x3 + u - e1 >= 1
    problem += x1 + x2 + x3 + u - e1 <= 3
    front = brute_front(problem, {"profit": (x1 + 2 * x2 + 3 * x3 - 2 * e1 + u + constant, "max"),
                                  "risk": (x1 + 3 * x3 - e1, "min"), "waste": (2 * x2 + x3, "min")})
    (tmp_path / "plan.mod").write_text(MATHPROG % f"+ {constant}")
    run("glpsol", "--math", tmp_path / "plan.mod", "--check", option, tmp_path / "plan")
    assert frontrep.json("enumerate", tmp_path / "plan",
                         *named("profit:max", "risk:min", "waste:min"))["points"] == front


AWKWARD = """Maximize multi-objectives
 gain: 3 x[1,2] + 2.5 e1 - débit + %s + 7
 loss: Weight=-1
  x[1,2] + 4 e1 + débit - 2
Subject To
 both[1]: 1 <= x[1,2] + e1 + %s <= 6.5
 nothing: 0 >= -1
 free: e1 >= -inf
 link: débit - e1 >= -4
Bounds
 -2.5 <= e1 <= 3.5
 x[1,2] <= 2
 -inf <= débit <= 9
Generals
 x[1,2] e1 débit %s
End
"""


@pytest.mark.parametrize("name", ["y", "a_name_of_many_more_than_eight_letters", "n" * 200],
                         ids=["short", "long", "very long"])
def test_cbc_and_glpsol_solve_plain_mps_for_the_first_objective(frontrep, tmp_path, name):
    source, plain = tmp_path / "model.lp", tmp_path / "plain.mps"
    source.write_text(AWKWARD % (name, name, name), encoding="utf-8")
    front = frontrep.json("enumerate", source)
    assert "negated" in frontrep("convert", source, "--to", "plain-mps", "--out", plain).stderr
    best = max(point[0] for point in front["points"])

    output = run("cbc", plain, "solve")
    assert "read with 0 errors" in output
    assert float(re.search(r"Objective value: +(\S+)", output)[1]) == -best
    for option in ["--freemps", *(["--mps"] if name == "y" else [])]:
        run("glpsol", option, plain, "--output", tmp_path / "solved")
        assert float(re.search(r"gain = (\S+)", (tmp_path / "solved").read_text())[1]) == -best
    again = frontrep.json("enumerate", plain)
    assert (again["objectives"], again["points"]) == (front["objectives"], front["points"])


def test_cplex_lp_keeps_to_its_rules(frontrep, tmp_path):
    """GLPK reads the rows and names of CPLEX's format, though with one objective only."""
    source, strict = tmp_path / "model.lp", tmp_path / "strict.lp"
    source.write_text(AWKWARD % ("y", "y", "y"), encoding="utf-8")
    frontrep("convert", source, "--to", "cplex-lp", "--out", strict)
    assert frontrep.json("enumerate", strict)["points"] == frontrep.json(
        "enumerate", source)["points"]
    rest = strict.read_text().split("Subject To")[1]
    assert rest.split("Generals")[1].split() == ["x(1,2)", "_e1", "d_bit", "y", "End"]
    strict.write_text("Minimize\n y\nSubject To" + rest)
    run("glpsol", "--lp", strict, "--check")


def test_a_study_names_objectives_and_tells_their_choices_apart(frontrep, tmp_path):
    (tmp_path / "m.lp").write_text("Min\n f: x\nst\n x + y <= 4\n r: y >= 9\nGen\n x y\nEnd\n")
    (tmp_path / "study.toml").write_text("".join(
        f'[[instance]]\nname = "{name}"\nfile = "m.lp"\nobjective = ["f:max", "r:{name}"]\n'
        for name in ("max", "min")))
    frontrep("study", tmp_path / "study.toml", "--out", tmp_path / "out")
    rows = csv.DictReader((tmp_path / "out/tables/instances.csv").read_text().splitlines())
    assert [row["front_size"] for row in rows] == ["5", "1"]


def test_the_rows_of_a_solutions_file_pass_through_select(frontrep, root, tmp_path):
    plans, chosen = tmp_path / "plans.csv", tmp_path / "chosen.csv"
    frontrep("enumerate", root / "examples/projects.lp", "--solutions", plans)
    chosen.write_text(frontrep("select", plans, "--size", 4).stdout)
    everything, four = pandas.read_csv(plans), pandas.read_csv(chosen)
    assert list(four.columns) == [*everything.columns[:3], "load", *everything.columns[3:]]
    assert len(four.merge(everything)) == 4
    passed = frontrep.json("select", plans, "--size", 4)["columns"]
    assert passed == four.iloc[:, 4:].to_dict("list")
    again = frontrep.json("select", chosen, "--size", 2)
    assert list(again["columns"]) == ["load.4", *everything.columns[3:]]


def test_objective_picks_the_columns_of_every_command(frontrep, tmp_path):
    table, clean, two = (tmp_path / f"{name}.csv" for name in ("table", "clean", "two"))
    pandas.DataFrame({"batch": [7, 7, 8, 8], "note": ["=a", "b, c", "", "d"], "jobs": [1, 5, 6, 2],
                      "cost": [-1.5, 2, 7, 9]}).to_csv(table)
    clean.write_text("cost (min),jobs (max)\n-1.5,1\n2,5\n7,6\n")
    options = named("cost:min", "jobs:max")
    two.write_text(frontrep("select", table, "--size", 2, *options).stdout)
    assert two.read_text() == ("cost (min),jobs (max),load,id,batch,note\n"
                               "-1.5,1,1,0,7,'=a\n2,5,2,1,7,\"b, c\"\n")
    assert frontrep.json("density", table, *options) == frontrep.json("density", clean)
    assert frontrep.json("evaluate", table, two, *options) == frontrep.json("evaluate", clean, two)
