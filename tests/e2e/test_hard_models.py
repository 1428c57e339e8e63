"""`enumerate` and `represent` against brute force in fractions, on the models of hard_models.py.

FRONTREP_HARD_MODELS sets the number of models, and FRONTREP_FIRST_SEED where they start.
FRONTREP_TIMEOUT is the seconds that one command may take.
"""

import itertools
import json
import os
import random
from fractions import Fraction

import pytest

from exact_truth import (clipped, exact, is_within, nondominated, point_at, regions, size_of,
                         violations)
from hard_models import KINDS, hard_model

TIMEOUT = float(os.environ.get("FRONTREP_TIMEOUT", 120))
FIRST_SEED = int(os.environ.get("FRONTREP_FIRST_SEED", 0))
SEEDS = range(FIRST_SEED, FIRST_SEED + int(os.environ.get("FRONTREP_HARD_MODELS", 200)))


class Case:
    """A model in its file, with its truth as minimised points."""

    def __init__(self, frontrep, seed, folder):
        self.frontrep = frontrep
        self.dice = random.Random(-seed)
        self.model = hard_model(seed)
        self.folder = folder
        (folder / "model.lp").write_text(self.model.lp_text())
        self.signs = [each.sign for each in self.model.objectives]
        self.regions = list(regions(self.model))
        self.corners = [corner for region in self.regions for corner in region]
        self.is_finite = not any(name in each.terms for each in self.model.objectives
                                 for name in self.model.amounts)
        sizes = [max(map(abs, values)) for values in zip(*self.corners)]
        self.noise = [self.model.noise * size for size in sizes]
        # Between a printed value and the true one.
        self.error = [noise + size / (10 ** 15 if self.is_finite else 10 ** 9)
                      for noise, size in zip(self.noise, sizes)]
        self.front = nondominated(self.corners, self.noise)

    def run(self, command, *options):
        """The result, once each of its points is known to have a feasible solution."""
        plans = self.folder / "plans.json"
        engine = self.dice.choice(["auto", "cbc", "branching"])
        result = self.frontrep.json(command, self.folder / "model.lp", "--engine", engine,
                                    "--solutions", plans, *options, timeout=TIMEOUT,
                                    status=0 if self.corners else 4)
        assert result["status"] == ("complete" if self.corners else "infeasible")
        points = result["points"] = [self.minimised(point) for point in result["points"]]
        for point, plan in zip(points, json.loads(plans.read_text())["solutions"], strict=True):
            values = {name: exact(value) for name, value in plan["variables"].items()}
            assert not violations(self.model, values, self.model.noise + Fraction(1, 10 ** 12))
            for own, true, each in zip(point, point_at(self.model, values), self.model.objectives):
                size = abs(true) + size_of(each.terms, values)
                assert abs(own - true) <= size / 10 ** 12
        for first, second in itertools.permutations(points, 2):
            assert not is_within(first, second, self.noise)
        return result

    def minimised(self, point):
        return tuple(sign * exact(value) for sign, value in zip(self.signs, point))

    def is_same(self, first, second):
        return is_within(first, second, self.error) and is_within(second, first, self.error)

    def is_on_front(self, point, spans):
        if self.is_finite:
            return any(self.is_same(point, other) for other in self.front)
        # No point is as good in every objective, and clearly better in one.
        for polygon in self.regions:
            for i, value in enumerate(point):
                polygon = clipped(polygon, lambda corner, i=i, value=value: value - corner[i])
            if any(own - better > span / 10 ** 4 + error for corner in polygon
                   for own, better, span, error in zip(point, corner, spans, self.error)):
                return False
        return True

    def samples(self):
        """Feasible points, among them the whole front if that is finite."""
        if self.is_finite:
            return self.front
        return [tuple(a + (b - a) * step / 8 for a, b in zip(region[k - 1], corner))
                for region in self.regions for k, corner in enumerate(region) for step in range(8)]


def gap_of(points, chosen, spans):
    def gap(point, other):
        return max([0] + [(y - x) / span for x, y, span in zip(point, other, spans) if span])

    return max(min(gap(point, other) for other in chosen) for point in points)


def can_cover(front, count, gap, spans):
    covers = {frozenset(k for k, own in enumerate(front) if gap_of([own], [other], spans) <= gap)
              for other in front}

    def search(left, count):
        if not left:
            return True
        parts = {cover & left for cover in covers}
        widest = [part for part in parts if not any(part < other for other in parts)]
        choices = sorted(([part for part in widest if k in part] for k in left), key=len)
        # Points that share no cover need one each.
        taken, apart = set(), 0
        for options in choices:
            apart += taken.isdisjoint(options)
            taken.update(options)
        return apart <= count and any(search(left - part, count - 1) for part in choices[0])

    return search(frozenset(range(len(front))), count)


def check_enumeration(case):
    points = case.run("enumerate")["points"]
    assert len(points) == len(case.front)
    assert all(any(case.is_same(point, other) for other in points) for point in case.front)


def check_representation(case):
    dice = case.dice
    gap = dice.choice([0.1, 0.1, 0.3, 0.02, 0] if case.is_finite else [0.1, 0.2])
    size = dice.choice([None, None, None, dice.randint(1, 6)])
    method = dice.choice(["certified"] * 4 + ["greedy", "frrp"])
    lightest = dice.choice([1, 1, 0.5])
    result = case.run("represent", *(["--size", size] if size else ["--gap", gap]),
                      "--method", method, "--edge", 0.2 if len(case.signs) <= 4 else 0.5,
                      "--weights", f"1,{(1 + lightest) / 2},{lightest}",
                      "--nadir", dice.choice(["auto", "auto", "payoff"]))
    if not case.corners:
        return
    ideal, nadir = case.minimised(result["ideal"]), case.minimised(result["nadir"])
    spans = [worst - best for best, worst in zip(ideal, nadir)]
    assert case.is_same(ideal, [min(values) for values in zip(*case.corners)])
    if result["nadir_exact"] and case.is_finite:
        assert case.is_same(nadir, [max(values) for values in zip(*case.front)])
    assert result["points"] and all(case.is_on_front(each, spans) for each in result["points"])
    if method == "frrp":
        return
    slack = 1e-9 + 2 * max([0] + [error / span for error, span in zip(case.error, spans) if span])
    assert lightest * gap_of(case.samples(), result["points"], spans) <= result["gap_bound"] + slack
    assert len(result["points"]) <= size if size else result["gap_bound"] <= gap
    if result["fewest_proven"] and case.is_finite:
        assert not can_cover(case.front, len(result["points"]) - 1, max(0, gap - slack), spans)


@pytest.mark.parametrize("seed", SEEDS, ids=lambda seed: (
    f"{KINDS[seed % len(KINDS)].__name__}-{seed}"))
def test_fronts_bounds_and_solutions_are_true(frontrep, tmp_path, seed):
    case = Case(frontrep, seed, tmp_path)
    if case.is_finite:
        check_enumeration(case)
    check_representation(case)
