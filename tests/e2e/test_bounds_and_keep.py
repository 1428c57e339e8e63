"""--bound and --keep, against the whole front filtered here, and subsets tried one by one."""

import csv
import itertools
import random

import h5py
import numpy as np
import pytest
from study_tools import read_table, recipe, write_config

GENERATED = [("knapsack", 22, 3), ("assignment", 7, 3), ("path", 25, 3), ("tree", 6, 3),
             ("knapsack", 16, 4), ("knapsack", 40, 2)]
CASES = ["decimal-coefficients", "mixed-senses-and-offsets", "unbounded-on-the-bad-side",
         "constant-objective", "single-point"]
PUBLIC = ["thesis/PR26.lp", "thesis/PR66.gr", "benchmarks/AP_p-3_n-30_ins-1.dat",
          "benchmarks/SP_p-3_n-200.gr", "benchmarks/PPP_p-3_n-11_ins-1.fgt",
          "everyday/machines-20.lp"]


class Known:
    """A model with its whole front."""

    def __init__(self, frontrep, model, folder):
        self.model, self.folder = model, folder
        whole = frontrep.json("enumerate", model)
        self.objectives = whole["objectives"]
        self.signs = np.array([1 if each["sense"] == "min" else -1 for each in self.objectives])
        self.points = np.array(whole["points"], float)

    def bounded(self, seed):
        """The options for bounds at values of one point, and the points within them."""
        chance = random.Random(seed)
        corner = chance.choice(self.points)
        chosen = chance.sample(range(len(corner)), chance.choice([1, 2]))
        within = np.all((self.signs * (self.points - corner))[:, chosen] <= 0, axis=1)
        return [f"--bound={self.objectives[i]['name']}{'<' if self.signs[i] > 0 else '>'}="
                f"{float(corner[i])!r}" for i in chosen], self.points[within]

    def write(self, name, points):
        with open(self.folder / name, "w", newline="") as file:
            csv.writer(file).writerows([[f"{each['name']} ({each['sense']})"
                                         for each in self.objectives], *np.array(points).tolist()])
        return self.folder / name

    def gaps(self, front):
        """Of each point, in a column, to each, in a row."""
        ranges = np.ptp(front, axis=0)
        scaled = self.signs * front / np.where(ranges > 0, ranges, 1)
        return np.maximum(0, (scaled[:, None] - scaled[None]).max(axis=2))


@pytest.fixture(params=GENERATED + CASES, ids=str)
def known(request, frontrep, root, tmp_path):
    if isinstance(request.param, str):
        return Known(frontrep, root / "tests/cases" / f"{request.param}.lp", tmp_path)
    name, size, objectives = request.param
    frontrep("generate", name, "--size", size, "--objectives", objectives, "--seed", 3, "--out",
             tmp_path / "model.lp")
    return Known(frontrep, tmp_path / "model.lp", tmp_path)


@pytest.fixture
def example(frontrep, root, tmp_path):
    return Known(frontrep, root / "examples/projects.lp", tmp_path)


def check_gap(frontrep, known, front, result):
    assert all(point in front.tolist() for point in result["points"])
    assert result["nadir_exact"]
    assert np.ptp(front, axis=0) == pytest.approx(
        np.abs(np.subtract(result["nadir"], result["ideal"])))
    truth = frontrep.json("evaluate", known.write("part.csv", front),
                          known.write("chosen.csv", result["points"]))
    assert truth["weighted_gap"] <= result["gap_bound"] + 1e-9


@pytest.mark.parametrize("engine", ["auto", "branching", "cbc"])
def test_a_bounded_front_is_the_filtered_front(frontrep, known, engine):
    options, part = min(map(known.bounded, range(3)), key=lambda each: abs(len(each[1]) - 12))
    result = frontrep.json("enumerate", known.model, *options, "--engine", engine)
    assert result["points"] == part.tolist()
    assert len(result["bounds"]) == len(options)


@pytest.mark.parametrize("seed", range(2))
def test_the_gap_holds_within_bounds_and_beside_kept_points(frontrep, known, seed):
    options, part = known.bounded(seed)
    coarse = frontrep.json("represent", known.model, *options, "--gap", 0.25)
    check_gap(frontrep, known, part, coarse)
    seen = known.write("seen.csv", coarse["points"])
    for goal in (["--gap", 0.08], ["--gap", 0.08, "--method", "greedy"],
                 ["--size", len(coarse["points"]) + 2], ["--size", len(coarse["points"])]):
        fine = frontrep.json("represent", known.model, *options, "--keep", seen, *goal)
        check_gap(frontrep, known, part, fine)
        assert all(point in fine["points"] for point in coarse["points"])
        assert fine["gap_bound"] <= 0.08 if "--gap" in goal else len(fine["points"]) <= goal[1]


@pytest.mark.parametrize("name", PUBLIC)
def test_bounds_and_kept_points_on_published_fronts(frontrep, data, tmp_path, name):
    known = Known(frontrep, data / name, tmp_path)
    options, part = known.bounded(1)
    listed = frontrep.json("enumerate", known.model, *options)
    assert listed["points"] == part.tolist() and listed["mip_solves"] == 0
    assert ("ranking" in listed["engine"]) == (listed["problem_class"] != "general")
    kept = part[::len(part) // 2].tolist()
    result = frontrep.json("represent", known.model, *options, "--keep",
                           known.write("seen.csv", kept))
    check_gap(frontrep, known, part, result)
    assert all(point in result["points"] for point in kept)


@pytest.mark.parametrize("seed", range(6))
def test_the_fewest_are_added_to_the_kept_points(frontrep, example, seed):
    chance = random.Random(seed)
    front = np.array(sorted(chance.sample(example.points.tolist(), 22)))
    kept = chance.sample(range(len(front)), 2)
    gaps = example.gaps(front)

    def best_with(count):
        return min(gaps[[*kept, *more]].min(axis=0).max()
                   for more in itertools.combinations(range(len(front)), count))

    files = [example.write("front.csv", front), "--keep", example.write("seen.csv", front[kept])]
    for count in (0, 1, 3):
        result = frontrep.json("select", *files, "--size", 2 + count)
        assert result["proven"] and result["gap"] == pytest.approx(best_with(count))
    result = frontrep.json("select", *files, "--gap", best_with(3) + 0.02)
    added = next(count for count in range(4) if best_with(count) <= best_with(3) + 0.02)
    assert len(result["points"]) == result["size_lower_bound"] == 2 + added
    assert result["gap"] == pytest.approx(best_with(added))
    assert all(point in result["points"] for point in front[kept].tolist())


def test_represent_adds_as_few_as_select(frontrep, example):
    seen = example.write("seen.csv", example.points[[5, 200]])
    best = frontrep.json("select", example.write("front.csv", example.points), "--keep", seen,
                         "--model", "weighted-gap")
    result = frontrep.json("represent", example.model, "--keep", seen)
    assert result["fewest_proven"] and len(result["points"]) == len(best["points"])
    aimed = frontrep.json("represent", example.model, "--keep", seen, "--method", "frrp")
    assert all(point in aimed["points"] for point in example.points[[5, 200]].tolist())


def test_select_takes_bounds_and_needs_no_option(frontrep, example):
    front = example.write("front.csv", example.points)
    assert frontrep.json("select", front) == frontrep.json("select", front, "--gap", 0.1)
    options, part = example.bounded(4)
    bounded = frontrep.json("select", front, *options)
    alone = frontrep.json("select", example.write("part.csv", part))
    assert (bounded["points"], bounded["gap"]) == (alone["points"], alone["gap"])


@pytest.mark.parametrize("command", ["represent", "enumerate", "select"])
def test_bounds_that_cannot_be_used_or_met(frontrep, example, command):
    source = example.write("front.csv", example.points) if command == "select" else example.model
    for bound, cause in [("savings<=400", "on the good side"), ("profit>=1", "'co2_cut'"),
                         ("savings>400", "NAME>=VALUE"), ("savings>=1,5", "a number")]:
        assert cause in frontrep(command, source, "--bound", bound, status=2).stderr
    savings, _, disruption = example.points.T
    empty = frontrep(command, source, "--bound", "savings>=5000", status=4)
    assert f"the best savings that can be reached is {savings.max():g}" in empty.stderr
    assert empty.stdout == ""
    both = frontrep.json(command, source, "--bound", "savings>=600", "--bound", "disruption<=10",
                         status=4)
    assert both["notes"] == ["disruption <= 10 cannot be met: the best disruption that can be "
                             f"reached with savings >= 600 is {disruption[savings >= 600].min():g}"]


@pytest.mark.parametrize("command", ["represent", "select"])
def test_kept_points_that_cannot_stay(frontrep, example, command):
    source = example.write("front.csv", example.points) if command == "select" else example.model
    real = example.points[100]

    def keeping(points, *options, **expected):
        return frontrep(command, source, "--keep", example.write("seen.csv", points), *options,
                        **expected)

    assert "seen.csv:3: the point" in keeping([real, real + [1, 0, 0]], status=2).stderr
    assert "seen.csv:2: the point" in keeping([real - [1, 0, 0]]).stderr
    assert "are dropped: 1 of 1" in keeping([real], "--bound", f"savings>={real[0] + 1}").stderr
    assert "2 kept points" in keeping(example.points[:2], "--size", 1, status=2).stderr


def test_points_of_a_continuous_front_are_kept_to_the_digit(frontrep, root, tmp_path):
    model = root / "examples/island.lp"
    coarse = frontrep("represent", model, "--bound", "cost<=32000.5").stdout
    (tmp_path / "seen.csv").write_text(coarse)
    fine = frontrep("represent", model, "--bound", "cost<=32000.5", "--gap", 0.05, "--keep",
                    tmp_path / "seen.csv").stdout.splitlines()
    assert set(coarse.splitlines()) < set(fine)
    assert max(float(line.split(",")[0]) for line in fine[1:]) <= 32000.5


def test_a_point_on_a_bound_meets_it_and_can_be_kept(frontrep, tmp_path):
    model = tmp_path / "model.lp"
    model.write_text("Maximize\n a: -8 u - 7 v + 8 w + 8 y\n b: u + 5 v - 5 w + 8 y\nSubject To\n"
                     " 3 u + 2 v + 2 w + y <= 24\nBounds\n u <= 5\n v <= 7\n w <= 4\n"
                     "Binaries\n y\nEnd\n")
    run = ["represent", model, "--bound", "a>=20", "--weights", "1,1,1"]
    coarse = frontrep(*run, "--method", "greedy").stdout
    assert min(float(line.split(",")[0]) for line in coarse.splitlines()[1:]) == 20
    (tmp_path / "seen.csv").write_text(coarse)
    fine = frontrep(*run, "--gap", 0.05, "--keep", tmp_path / "seen.csv").stdout
    assert set(coarse.splitlines()) <= set(fine.splitlines())


@pytest.mark.parametrize("constant", [100, 1e4, 1e6])
def test_a_long_value_meets_its_own_bound(frontrep, tmp_path, constant):
    """In all its digits, and in the 15 that a spreadsheet keeps."""
    model = tmp_path / "model.lp"
    for costs in ([37 ** 0.5, 11 ** 0.5, 2 ** 0.5], [19 ** 0.5, 7 ** 0.5, 1], [10 / 3, 8 / 7, 1]):
        model.write_text(f"Minimize\n a: {costs[0]!r} x + {costs[1]!r} y + {costs[2]!r} z"
                         f" + {constant}\n b: -4 x - 2 y - z\nSubject To\n x + y + z <= 2\n"
                         "Binaries\n x y z\nEnd\n")
        known = Known(frontrep, model, tmp_path)
        for spell in (repr, "{:.15g}".format):
            for count, value in enumerate(known.points[:, 0].tolist(), 1):
                part = frontrep.json("enumerate", model, "--bound", f"a<={spell(value)}")
                assert len(part["points"]) == count
            seen = known.write("seen.csv", [[float(spell(a)), b] for a, b in known.points.tolist()])
            kept = frontrep.json("represent", model, "--keep", seen)
            assert len(kept["points"]) == len(known.points)
            assert not any("dominated" in note for note in kept["notes"])


def test_python_takes_bounds_and_earlier_results(package, frontrep, example):
    options, part = example.bounded(4)
    bounds = [option.removeprefix("--bound=") for option in options]
    front = package.enumerate(example.model, bound=bounds)
    assert front.points.tolist() == part.tolist()
    coarse = package.represent(example.model, bound=bounds, gap=0.3)
    seen = example.write("seen.csv", coarse.points)
    expected = frontrep.json("represent", example.model, *options, "--keep", seen)
    for keep in (coarse, seen, coarse.points, coarse.to_frame()):
        fine = package.represent(example.model, bound=bounds, keep=keep)
        assert (fine.points.tolist(), fine.bounds) == (expected["points"], expected["bounds"])
    chosen = package.select(package.enumerate(example.model), bound=bounds, keep=coarse)
    assert chosen.points.tolist() == package.select(front, keep=coarse).points.tolist()
    assert package.select(front, bound="savings>=5000").status == "infeasible"
    with pytest.raises(package.InputError, match="seen.csv:2: the point"):
        package.represent(example.model, keep=example.write("seen.csv", [[5000, 0, 0]]))


def test_a_study_takes_bounds(frontrep, tmp_path):
    frontrep("generate", "knapsack", "--size", 20, "--out", tmp_path / "model.lp")
    known = Known(frontrep, tmp_path / "model.lp", tmp_path)
    for seed in (1, 2):
        options, part = known.bounded(seed)
        bounds = [option.removeprefix("--bound=") for option in options]
        config = write_config(tmp_path, recipe("knapsack", 20, name='"part"', bound=bounds),
                              recipe("knapsack", 20, name='"whole"'))
        frontrep("study", config, "--out", tmp_path / "out")
        with h5py.File(tmp_path / "out/results.h5") as results:
            assert results["instances/part/front/points"][:].tolist() == part.tolist()
            assert len(results["instances/part/settings/0/representation/bounds"]) == len(bounds)
        row, whole = read_table(tmp_path / "out", "instances")
        assert float(row["weighted_gap"]) <= float(row["gap_bound"]) <= 0.1
        assert "part of the front" in row["notes"] and int(whole["front_size"]) == len(known.points)
