"""surface, density, evaluate and select against published figures and a plain NumPy reading."""

import csv
import io

import numpy as np
import pytest

# Computed with SciPy and HiGHS: the fewest points within a weighted gap of 0.1.
FEWEST = {26: 5, 27: 6, 28: 4, 29: 5, 30: 5, 41: 5, 42: 5, 43: 6, 44: 6, 45: 6}
# Likewise, Model-Rep-Gap-Dens on PR20: points, gap in percent, largest load.
PR20_SWEEP = [(1, 35.59, 52), (2, 19.93, 26), (3, 19.37, 21), (4, 15.42, 17), (5, 13.52, 12),
              (6, 9.09, 13), (7, 8.90, 11), (8, 7.11, 11), (10, 6.72, 8), (11, 6.41, 7),
              (12, 5.93, 7), (13, 4.74, 7), (14, 4.35, 7), (15, 3.37, 8), (17, 3.20, 6)]


@pytest.fixture(scope="module")
def published(data):
    with open(data / "thesis" / "published.csv", newline="") as file:
        return {int(row["pr"]): row for row in csv.DictReader(file)}


def thesis_front(data, number):
    return data / "thesis" / f"PR{number}.front.csv"


def numbers(text):
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, ndmin=2)


def write_points(path, header, points):
    np.savetxt(path, points, delimiter=",", header=header, comments="", fmt="%.17g")
    return path


@pytest.fixture
def sphere(tmp_path):
    """A seeded front with one maximised objective, and its points."""
    directions = np.random.RandomState(1).rand(400, 3) + 0.05
    points = directions / np.linalg.norm(directions, axis=1, keepdims=True) * [100, -7, -0.5]
    return write_points(tmp_path / "sphere.csv", "a (max),b (min),c (min)", points), points


def test_surface_gives_every_published_count(frontrep, published):
    assert len(published) == 100
    for row in published.values():
        count = frontrep.json("surface", "--p", row["p"])["hypothetical_points"]
        assert count == int(row["hypothetical_points"]), row["pr"]


def test_surface_lists_sorted_points_on_the_surface(frontrep):
    points = numbers(frontrep("surface", "--p", 3.1, "--objectives", 4).stdout)
    assert len(np.unique(points, axis=0)) == len(points) == 1985
    assert points.tolist() == sorted(points.tolist())
    assert np.allclose(((1 - points) ** 3.1).sum(axis=1), 1)


def test_a_surface_too_large_to_list_is_refused(frontrep):
    result = frontrep("surface", "--p", 3.1, "--objectives", 12, status=2)
    assert "would fit" in result.stderr and not result.stdout


@pytest.mark.parametrize("number", FEWEST)
def test_density_gives_table_c_and_select_the_known_optimum(frontrep, data, published, number):
    front, row = thesis_front(data, number), published[number]
    density = frontrep.json("density", front, "--categories", 4)
    assert density["p"] == pytest.approx(float(row["p"]), abs=2e-4)
    assert density["hypothetical_points"] == int(row["hypothetical_points"])
    percent = np.round(100 * np.array(density["category_sizes"]) / density["hypothetical_points"])
    assert np.abs(percent - [int(row[f"four_{i}"]) for i in range(1, 5)]).max() <= 1

    chosen = frontrep.json("select", front, "--model", "weighted-gap")
    assert len(chosen["points"]) == FEWEST[number] and chosen["gap"] <= 0.1


def test_the_sweep_of_pr20(frontrep, data):
    runs = frontrep.json("select", thesis_front(data, 20), "--sweep", 15)["runs"]
    assert [(len(run["points"]), round(100 * run["gap"], 2), run["max_load"])
            for run in runs] == PR20_SWEEP


@pytest.mark.parametrize("cap, gap", [(0.12, 8.54), (0.14, 7.11), (0.16, 6.72), (0.2, 6.72)])
def test_the_caps_of_pr20(frontrep, data, cap, gap):
    result = frontrep.json("select", thesis_front(data, 20), "--model", "gap-cap", "--size", 10,
                           "--cap", cap)
    assert round(100 * result["gap"], 2) == gap
    assert len(result["points"]) == 10 and sum(result["loads"]) == 52
    assert result["max_load"] <= cap * 52


def test_an_impossible_cap_names_the_smallest_that_works(frontrep, tmp_path):
    front = write_points(tmp_path / "line.csv", "a (min),b (min)", [[i, -i] for i in range(7)])
    refusal = frontrep("select", front, "--size", 3, "--cap", 0.4, status=4)
    assert "0.4286" in refusal.stderr
    assert frontrep.json("select", front, "--size", 3, "--cap", 0.4286)["max_load"] == 3


def test_evaluate_follows_the_definitions(frontrep, sphere, tmp_path):
    path, points = sphere
    subset = write_points(tmp_path / "subset.csv", "a,b,c", points[:6])
    result = frontrep.json("evaluate", path, subset, "--weights", "0.3,1,0.6")

    ideal = np.array([points[:, 0].max(), *points[:, 1:].min(axis=0)])
    nadir = np.array([points[:, 0].min(), *points[:, 1:].max(axis=0)])
    scaled = (points - ideal) / (nadir - ideal)
    gaps = (scaled[None, :6] - scaled[:, None]).max(axis=2).min(axis=1)
    assert result["gap"] == pytest.approx(gaps.max())
    assert result["cardinality"] == 6 and sum(result["loads"]) == len(points)
    assert result["uniformity"] == pytest.approx(
        min(np.abs(scaled[i] - scaled[j]).max() for i in range(6) for j in range(i)))

    surface = numbers(frontrep("density", path).stdout)
    distances = np.linalg.norm(scaled[:, None] - (surface[:, :3] - ideal) / (nadir - ideal), axis=2)
    densities = np.maximum(0, 1 - distances / 0.1).sum(axis=0)
    assert np.allclose(surface[:, 3], densities / densities.sum())
    for key, column in ("weighted_gap_true", 4), ("weighted_gap", 5):
        weights = np.array([0.3, 1, 0.6])[surface[distances.argmin(axis=1), column].astype(int) - 1]
        assert result[key] == pytest.approx((weights * gaps).max())
    assert result["worst_point"] == points[(weights * gaps).argmax()].tolist()


@pytest.mark.parametrize("options, key", [
    (["--size", 4], "gap"),
    (["--model", "weighted-gap"], "weighted_gap"),
    (["--model", "weighted-gap", "--true-categories"], "weighted_gap_true")])
def test_evaluate_reads_what_select_writes(frontrep, sphere, tmp_path, options, key):
    subset = tmp_path / "subset.csv"
    subset.write_text(frontrep("select", sphere[0], *options).stdout)
    chosen = frontrep.json("select", sphere[0], *options)
    measured = frontrep.json("evaluate", sphere[0], subset)
    assert (measured[key], measured["loads"]) == (chosen["gap"], chosen["loads"])


def test_a_subset_is_matched_to_the_front_by_name_or_refused(frontrep, sphere, tmp_path):
    path, points = sphere
    plain = write_points(tmp_path / "plain.csv", "a (max),b (min),c (min)", points[:3])
    turned = write_points(tmp_path / "turned.csv", "c (min),b (min),a (max)", points[:3, ::-1])
    assert frontrep.json("evaluate", path, turned) == frontrep.json("evaluate", path, plain)
    other = write_points(tmp_path / "other.csv", "a (min),b (min),c (min)", points[:3])
    assert "directions differ" in frontrep("evaluate", path, other, status=2).stderr
    narrow = write_points(tmp_path / "narrow.csv", "a (max),b (min)", points[:3, :2])
    assert "2 objectives" in frontrep("evaluate", path, narrow, status=2).stderr


def test_a_time_limit_gives_a_subset_and_its_bound(frontrep, sphere):
    optimum = frontrep.json("select", sphere[0], "--size", 8)["gap"]
    result = frontrep.json("select", sphere[0], "--size", 8, "--time-limit", 0, status=3)
    assert result["status"] == "incomplete" and len(result["points"]) == 8
    assert result["gap_lower_bound"] <= optimum <= result["gap"]


@pytest.mark.parametrize("options", [
    ["--model", "gap-cap", "--size", 3], ["--model", "gap", "--size", 3, "--cap", 0.5],
    ["--model", "rep-gap-dens", "--size", 3], ["--size", 3, "--weights", "1,1,0"],
    ["--model", "weighted-gap", "--sweep", 2]])
def test_select_refuses_options_that_do_not_fit_its_model(frontrep, sphere, options):
    assert "--model" in frontrep("select", sphere[0], *options, status=2).stderr


@pytest.mark.parametrize("points", [[[1, 2, 3]], [[0, 0, 1], [0, 1, 0], [1, 0, 0]],
                                    [[0, 5, 4], [1, 5, 1], [4, 5, 0]]])
def test_degenerate_fronts(frontrep, tmp_path, points):
    front = write_points(tmp_path / "front.csv", "a (min),b (min),c (min)", points)
    assert frontrep.json("evaluate", front, front)["weighted_gap_true"] == 0
    assert frontrep.json("select", front, "--model", "weighted-gap")["points"] == points
    for where in "surface", "grid":
        result = frontrep.json("density", front, "--on", where)
        assert sum(result["category_sizes"]) == result["hypothetical_points"] > 0


def test_ranks_do_not_change_the_answer(frontrep, sphere):
    for arguments in (["density", sphere[0], "--on", "grid"],
                      ["surface", "--p", 2.2, "--objectives", 4]):
        assert frontrep(*arguments, ranks=3).stdout == frontrep(*arguments).stdout
