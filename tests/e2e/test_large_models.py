"""Models that are too large for exact solves. The truth about them comes from their structure."""

import json
import math
import random
import signal

import pytest


def lp_text(objectives, rows, tail):
    def terms(pairs):
        return " ".join(f"{value:+} {name}" for name, value in pairs)
    return "\n".join(["Minimize multi-objectives",
                      *(f" f{i}:\n  {terms(each)}" for i, each in enumerate(objectives)),
                      "Subject To", *(f" {terms(each)} {side}" for each, side in rows),
                      tail, "End"])


def worst_figures(result, front):
    """The unweighted gap of the front's points, and the most by which one beats a chosen point."""
    spans = [worst - best for best, worst in zip(result["ideal"], result["nadir"])]
    excesses = [[[(y - x) / span for y, x, span in zip(own, other, spans)]
                 for own in result["points"]] for other in front]
    return (max(min(map(max, row)) for row in excesses),
            max(min(each) for row in excesses for each in row))


@pytest.fixture(scope="module")
def knapsack(frontrep, tmp_path_factory):
    """Ranking lists its front at once, and CBC is slow to prove a point of it."""
    path = tmp_path_factory.mktemp("large") / "knapsack.lp"
    path.write_text(frontrep("generate", "knapsack", "--size", 160).stdout)
    return path, frontrep.json("enumerate", path)["points"]


def test_both_bounds_hold_on_any_number_of_cores(frontrep, knapsack):
    path, front = knapsack
    command = ["represent", path, "--engine", "cbc", "--tolerance", 0.01, "--weights", "1,1,1",
               "--gap", 0.15]
    result = frontrep.json(*command, "--jobs", 1)
    assert result["status"] == "complete" and not result["nadir_exact"]
    gap, distance = worst_figures(result, front)
    assert gap <= result["gap_bound"] <= 0.15 and distance <= result["tolerance_bound"] <= 0.01
    assert all(point in front or not proven
               for point, proven in zip(result["points"], result["proven"]))
    assert frontrep.json(*command, "--jobs", 2) == result


def test_without_a_tolerance_the_proven_points_are_shown_and_kept(frontrep, knapsack):
    path, front = knapsack
    process = frontrep.start("represent", path, "--engine", "cbc", "--weights", "1,1,1",
                             "--gap", 0.15, "--json")
    notice = ""
    while "Ctrl-C keeps" not in notice and (line := process.stderr.readline()):
        notice += line
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=60)[0])
    assert process.returncode == 3 and "--tolerance 0.01" in notice and "Proven:" in notice
    assert all(f"{value:.0f}" in notice for point in result["points"] for value in point)
    assert worst_figures(result, front)[0] <= result["gap_bound"] <= 0.15
    assert any("--tolerance 0.01" in note for note in result["notes"])


def test_a_large_lp_around_one_integer_needs_no_mip(frontrep, tmp_path):
    """Each hour's demand is bought, or met by engines, of which there are 0 to 6."""
    dice = random.Random(1)
    hours = [(dice.randint(20, 110), dice.randint(10, 60) / 8) for _ in range(1100)]
    cost = [("engines", 3000.0)] + [(f"run{t}", price) for t, (_, price) in enumerate(hours)]
    bought = [(f"buy{t}", 1) for t in range(len(hours))]
    rows = [row for t, (demand, _) in enumerate(hours) for row in (
        ([(f"run{t}", 1), (f"buy{t}", 1)], f">= {demand}"),
        ([(f"run{t}", 1), ("engines", -math.sqrt(300))], "<= 0"))]
    path = tmp_path / "dispatch.lp"
    path.write_text(lp_text([cost, bought], rows, "Bounds\n engines <= 6\nGenerals\n engines"))
    # For a number of engines, the best plans run them in the cheapest hours.
    corners = []
    for engines in range(7):
        corners.append([3000 * engines, sum(demand for demand, _ in hours)])
        for demand, price in sorted(hours, key=lambda hour: hour[1]):
            amount = min(demand, engines * math.sqrt(300))
            corners.append([corners[-1][0] + price * amount, corners[-1][1] - amount])
    result = frontrep.json("represent", path, "--tolerance", 0.005, "--weights", "1,1,1")
    assert (result["status"], result["mip_solves"]) == ("complete", 0)
    gap, distance = worst_figures(result, corners)
    assert gap <= result["gap_bound"] <= 0.1 and distance <= result["tolerance_bound"] <= 0.005
    assert len(result["points"]) <= 6
    table = frontrep("represent", path, "--tolerance", 0.005)
    assert table.stdout.splitlines()[0].endswith(",proven") and "no solution beats" in table.stderr
