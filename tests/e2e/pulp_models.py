"""Small seeded PuLP problems, and their fronts by brute force."""

import itertools
import random

import pulp


def seeded_problem(seed):
    """The problem has no objective. The objectives are as from_pulp takes them."""
    dice = random.Random(seed)
    variables = [*pulp.LpVariable.dicts("open", [(1, "a"), (2, "b-c")], cat="Binary").values(),
                 pulp.LpVariable("e1", -2, 3, "Integer"),
                 pulp.LpVariable("crew", 0, None, "Integer"),
                 pulp.LpVariable("shift", -3, -1, "Integer")]

    def total():
        return pulp.lpSum(dice.choice([-4, -1.5, 0.25, 1, 2, 7]) * each for each in variables)

    problem = pulp.LpProblem("plan", dice.choice([pulp.LpMinimize, pulp.LpMaximize]))
    problem += variables[3] + 2 * variables[0] <= 4, "crew limit"
    problem += total() >= -12
    problem += total() + 1 <= 14
    return problem, {name: (total(), dice.choice(["min", "max"]))
                     for name in ("cost", "risk", "jobs")}


def brute_front(problem, objectives):
    variables = problem.variables()
    points = set()
    for values in itertools.product(*(
            range(int(each.lowBound), 5 if each.upBound is None else int(each.upBound) + 1)
            for each in variables)):
        for variable, value in zip(variables, values):
            variable.varValue = value
        if problem.valid():
            points.add(tuple(pulp.value(total) for total, _ in objectives.values()))
    signs = [1 if sense == "min" else -1 for _, sense in objectives.values()]
    return sorted(list(point) for point in points if not any(
        other != point and all(sign * (x - y) <= 0 for sign, x, y in zip(signs, other, point))
        for other in points))
