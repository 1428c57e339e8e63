"""A study's results, tables and stored formats."""

import csv
import json
import re
import shutil
import statistics
import subprocess

import h5py
import numpy as np
import pytest
from study_tools import (FRRP, read_table, recipe, stable_tables, task_checkpoints, tasks_of_run,
                         write_config)

MIXED = ("large_front = 20\n" + FRRP + "[sweep]\nweights = [[1, 0.75, 0.5], [1, 0, 0]]\n"
         + recipe("knapsack", 20, seed=2,
                  settings="{ subset_models = true, front_solutions = true }")
         + recipe("assignment", 9, count=2) + recipe("path", 25) + recipe("tree", 6)
         + recipe("knapsack", 15, objectives=2) + recipe("knapsack", 15, constraints=2))


@pytest.fixture(scope="module")
def study(frontrep, tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    frontrep("study", write_config(folder, MIXED), "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("ranks", [2, 3, 16])
def test_tables_are_the_same_on_any_number_of_ranks(frontrep, study, tmp_path, ranks):
    summary = frontrep.json("study", study.parent / "study.toml", "--out", tmp_path, ranks=ranks)
    assert summary["status"] == "complete"
    assert stable_tables(tmp_path) == stable_tables(study)
    assert len({row["rank"] for row in read_table(tmp_path, "tasks")}) >= min(ranks, 7)


def page_data(folder):
    text = (folder / "report.html").read_text()
    return json.loads(re.search('id="data">(.*?)</script>', text)[1])


def test_many_instances_need_few_files_and_a_sampled_page(frontrep, tmp_path):
    config = write_config(tmp_path, '[settings]\nmethod = "optimum"\n',
                          recipe("knapsack", 4, objectives=2, count=600))
    frontrep("study", config, "--out", tmp_path)
    assert len(list((tmp_path / "checkpoints").rglob("*"))) == 3
    assert [row["instance"] for row in read_table(tmp_path, "instances")] == \
        [f"knapsack-m2-n4-s{seed}" for seed in range(1, 601)]
    page = page_data(tmp_path)
    assert (len(page["instances"]), page["totals"]["instances"]) == (500, 600)
    assert page["totals"]["frontPoints"] == \
        sum(int(row["front_size"]) for row in read_table(tmp_path, "instances"))
    tasks = next(table for table in page["tables"] if table["name"] == "tasks")
    assert len(tasks["rows"]) < tasks["rowCount"] == len(read_table(tmp_path, "tasks")) == 3600


def test_replicates_give_each_mean_an_interval_and_a_spread(frontrep, tmp_path):
    config = write_config(tmp_path, "replicates = 5\nlarge_front = 0\n", FRRP,
                          recipe("knapsack", 14, count=2), recipe("assignment", 5))
    frontrep("study", config, "--out", tmp_path)
    listed = read_table(tmp_path, "table_5_1")
    means = [statistics.mean(float(row["alpha"]) for row in listed
                             if row["instance"].endswith(f"-r{number}")) for number in range(1, 6)]
    assert len(set(means)) == 5
    row = next(row for row in read_table(tmp_path, "replicates")
               if row["figure"] == "mean of alpha")
    margin = 2.7764 * statistics.stdev(means) / 5 ** 0.5  # Student's t, for 4 degrees of freedom.
    expected = {"replicates": 5, "mean": np.mean(means), "interval_low": np.mean(means) - margin,
                "interval_high": np.mean(means) + margin, "max": max(means),
                "spread_low": np.quantile(means, 0.025), "spread_high": np.quantile(means, 0.975)}
    assert {name: float(row[name]) for name in expected} == pytest.approx(expected, abs=2e-4)
    assert row["published"] == row["published_within_spread"] == ""


def test_the_replicates_of_the_thesis_are_those_of_its_own_config(root):
    def lines(name):
        text = (root / "configs" / name).read_text()
        return [line for line in text.splitlines() if not line.startswith(("#", "title"))]
    assert lines("thesis-10000.toml") == ["replicates = 100", *lines("thesis-100.toml")]


def test_cbc_gives_the_same_tables(frontrep, tmp_path):
    config = write_config(tmp_path, "large_front = 0\n", FRRP, recipe("knapsack", 12))
    for engine in ("auto", "cbc"):
        frontrep("study", config, "--out", tmp_path / engine, "--engine", engine)
    assert stable_tables(tmp_path / "auto") == stable_tables(tmp_path / "cbc")
    with h5py.File(tmp_path / "cbc" / "results.h5") as results:
        instance = results["instances/knapsack-m3-n12-s1"]
        assert instance["settings/0/representation"].attrs["mip_solves"] > 0
        assert instance["front"].attrs["engine"] == "ranking"


def test_a_study_agrees_with_the_single_commands(frontrep, study, tmp_path):
    model = tmp_path / "model.lp"
    model.write_text(frontrep("generate", "assignment", "--size", 9, "--seed", 2).stdout)
    front, subset = tmp_path / "front.csv", tmp_path / "subset.csv"
    front.write_text(frontrep("enumerate", model).stdout)
    subset.write_text(frontrep("represent", model, "--method", "frrp", "--nadir", "exact").stdout)
    measures = frontrep.json("evaluate", front, subset)
    with h5py.File(study / "results.h5") as results:
        instance = results["instances/assignment-m3-n9-s2"]
        points = np.loadtxt(front, delimiter=",", skiprows=1)
        assert np.array_equal(instance["front/points"], points)
        for name in ("gap", "weighted_gap", "weighted_gap_true", "uniformity"):
            assert instance["settings/0/measures"].attrs[name] == pytest.approx(measures[name])
        assert np.bincount(instance["settings/0/density/categories"]).tolist() == \
            frontrep.json("density", front)["category_sizes"]


def test_summaries_follow_from_the_stored_arrays(study):
    accuracies, alphas = [], []
    with h5py.File(study / "results.h5") as results:
        for instance in results["instances"].values():
            if len(instance["front/points"]) > 20:
                main = instance["settings/0"]
                excess = main["surface/categories"][:] - main["density/categories"][:]
                accuracies.append([100 * np.mean(excess == k) for k in (2, 1, 0, -1, -2)])
                alphas.append(main["measures"].attrs["weighted_gap"])
    assert [float(row["percentage"]) for row in read_table(study, "table_4_4")] == \
        pytest.approx(np.mean(accuracies, axis=0), abs=0.051)
    assert [float(row["alpha"]) for row in read_table(study, "table_5_2")] == pytest.approx(
        [min(alphas), max(alphas), statistics.mean(alphas), statistics.stdev(alphas)], abs=1e-4)
    assert {row["published_alpha"] for row in read_table(study, "table_5_2")} == {""}


def test_results_hold_provenance_and_solutions(study):
    with h5py.File(study / "results.h5") as results:
        assert results.attrs["format_version"] == 1
        provenance = results["provenance"].attrs
        assert provenance["config"] == MIXED
        assert all(name in provenance["libraries"] for name in ("CBC", "HDF5", "MPI"))
        instance = results["instances/knapsack-m3-n20-s2"]
        assert np.all(instance["tasks/end"][:] >= instance["tasks/start"][:])
        assert len(instance["front/solution_starts"]) == len(instance["front/points"]) + 1
        assert instance["settings/0/surface"] == instance["settings/1/surface"]
    dump = subprocess.run(["h5dump", study / "results.h5"], capture_output=True, check=True)
    assert b"frontrep-results" in dump.stdout


def test_tables_and_page_derive_from_the_results_alone(frontrep, study, tmp_path):
    shutil.copy(study / "results.h5", tmp_path)
    frontrep("report", tmp_path)
    for path in [study / "report.html", *(study / "tables").iterdir()]:
        assert (tmp_path / path.relative_to(study)).read_bytes() == path.read_bytes()
    assert frontrep.json("status", tmp_path)["done"] == 7


def test_unusable_results_are_refused(frontrep, study, tmp_path):
    assert "no results.h5" in frontrep("report", tmp_path, status=2).stderr
    (tmp_path / "results.h5").write_bytes((study / "results.h5").read_bytes()[:5000])
    assert "damaged" in frontrep("report", tmp_path, status=2).stderr
    shutil.copy(study / "results.h5", tmp_path)
    with h5py.File(tmp_path / "results.h5", "r+") as results:
        results.attrs["format_version"] = 2
    assert "later frontrep" in frontrep("status", tmp_path, status=2).stderr


def test_methods_stand_side_by_side(frontrep, tmp_path):
    config = write_config(tmp_path,
                          '[sweep]\nmethod = ["frrp", "certified", "greedy", "optimum"]\n',
                          recipe("knapsack", 22, count=2))
    frontrep("study", config, "--out", tmp_path)
    *rows, total = read_table(tmp_path, "methods")
    assert int(total["frrp_points"]) == sum(int(row["frrp_points"]) for row in rows)
    for row in rows:
        for method in ("certified", "greedy", "optimum"):
            assert float(row[f"{method}_gap"]) <= 0.1
            assert int(row[f"{method}_points"]) >= int(row["optimum_points"])


def test_names_stay_text(frontrep, tmp_path):
    names = ["=1+1", "../../up", ".", "a/b", "<script>|x", "[50% & $_#]\\input{x}", "Özarık"]
    blocks = [recipe("knapsack", 6, name=f"'{name}'") for name in names]
    out = tmp_path / "deep" / "out"
    frontrep("study", write_config(tmp_path, FRRP, *blocks), "--out", out)
    assert [row["instance"] for row in read_table(out, "instances")] == ["'=1+1", *names[1:]]
    assert "<script>" not in (out / "tables" / "instances.md").read_text()
    assert "\\input" not in (out / "tables" / "instances.tex").read_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["deep", "study.toml"]
    with h5py.File(out / "results.h5") as results:
        assert {group.attrs["name"] for group in results["instances"].values()} == set(names)


def test_format_version_1_still_opens_and_resumes(frontrep, root, tmp_path):
    stored = root / "tests" / "fixtures" / "study-format-1"
    out = shutil.copytree(stored, tmp_path / "out")
    with open(stored / "instances.csv", newline="") as file:
        expected = list(csv.DictReader(file))

    def check_table():
        for row, old in zip(read_table(out, "instances"), expected, strict=True):
            assert {name: row[name] for name in old} == old

    frontrep("report", out)
    assert read_table(out, "instances")[1]["status"] == "left"
    assert read_table(out, "instances")[0]["front_size"] == expected[0]["front_size"]
    # The second instance was stopped in the middle of its front.
    frontrep("study", out / "study.toml", "--out", out)
    assert {name for name, _ in tasks_of_run(out, 2)} == {"stopped"}
    check_table()
    assert {row["tolerance_bound"] for row in read_table(out, "representations")} == {"0.000000"}
    with h5py.File(out / "results.h5") as results:
        assert all(each["settings/0/representation"].attrs["ideal_exact"]
                   for each in results["instances"].values())


def test_each_tolerance_of_a_sweep_has_its_own_result(frontrep, tmp_path):
    config = write_config(tmp_path, "[sweep]\ntolerance = [0, 0.02]\n", recipe("knapsack", 12))
    frontrep("study", config, "--out", tmp_path / "out")
    assert [row["tolerance"] for row in read_table(tmp_path / "out", "representations")] == [
        "0", "0.02"]
    assert len(task_checkpoints(tmp_path / "out", "representation")) == 2
    config = write_config(tmp_path, "[settings]\ntolerance = 2\n", recipe("knapsack", 12))
    refused = frontrep("study", config, "--out", tmp_path / "other", status=2).stderr
    assert "study.toml:2" in refused and "the tolerance must be from 0 to 1" in refused


def test_results_of_an_older_revision_are_counted_and_redone(frontrep, root, tmp_path):
    out = shutil.copytree(root / "tests" / "fixtures" / "study-format-1", tmp_path / "out")
    study = ["study", out / "study.toml", "--out", out]
    stored = frontrep.json("status", out, status=3)
    old = sum(row["tasks_done"] for row in stored["rows"])
    assert stored["tasks_outdated"] == old == 8
    assert "8 tasks come from an older revision" in frontrep("status", out, status=3).stderr

    resumed = frontrep(*study)
    assert "8 tasks come from an older revision" in resumed.stderr and "--redo" in resumed.stderr
    assert "8 tasks come from an older revision" in (out / "report.html").read_text()
    tables = read_table(out, "instances")
    # A run that gets nowhere loses nothing.
    assert frontrep.json(*study, "--redo", "--time-limit", 0)["tasks_outdated"] == old

    redone = frontrep.json(*study, "--redo")
    assert (redone["tasks_computed"], redone["tasks_outdated"]) == (old, 0)
    assert read_table(out, "instances") == tables
    assert frontrep.json(*study, "--redo")["tasks_computed"] == 0
    assert "older revision" not in frontrep("status", out).stderr
    with h5py.File(out / "results.h5") as results:
        assert all(min(each["tasks/revision"]) > 0 for each in results["instances"].values())


@pytest.mark.parametrize("lost, computed, outdated", [("measures", 1, 8), ("density", 3, 8),
                                                      ("front", 5, 5)])
def test_new_and_outdated_results_are_not_mixed(frontrep, root, tmp_path, lost, computed, outdated):
    """What rests on an outdated result is outdated, and what rested on a lost one is done again."""
    out = shutil.copytree(root / "tests" / "fixtures" / "study-format-1", tmp_path / "out")
    study = ["study", out / "study.toml", "--out", out]
    frontrep(*study)
    next(out.glob(f"checkpoints/60d78743d6d5ccf4/{lost}-*")).unlink()
    result = frontrep.json(*study)
    assert (result["tasks_computed"], result["tasks_outdated"]) == (computed, outdated)


def test_the_thesis_knapsacks_match_their_published_figures(frontrep, data, tmp_path):
    numbers = range(16, 31)
    config = write_config(tmp_path, FRRP, f"[[instance]]\nthesis = {list(numbers)}\n",
                          recipe("assignment", 10, thesis=1))
    frontrep("study", config, "--out", tmp_path, "--data", data, ranks=3)
    with open(data / "thesis" / "published.csv", newline="") as file:
        published = {f"PR{row['pr']}": row for row in csv.DictReader(file)}
    *rows, stand_in = read_table(tmp_path, "table_b")
    assert (stand_in["origin"], stand_in["published_p"]) == ("stand-in", "")
    assert [row["origin"] for row in rows] == ["original"] * 15
    with h5py.File(tmp_path / "results.h5") as results:
        for row in rows:
            name = row["instance"]
            for column in ("front_size", "p", "hypothetical_points"):
                figure = float(published[name][column])
                assert float(row[column]) == pytest.approx(figure, abs=2e-4)
                assert float(row[f"published_{column}"]) == figure
            front = np.loadtxt(data / "thesis" / f"{name}.front.csv", delimiter=",", skiprows=1)
            assert results[f"instances/{name}/front/points"][:].tolist() == sorted(front.tolist())
    large = read_table(tmp_path, "table_c")
    assert len(large) == 5
    for row in large:
        for column in (f"four_{i}" for i in range(1, 5)):
            assert abs(round(float(row[column])) - int(published[row["instance"]][column])) <= 1
