"""Seeded tiny models, written as people write theirs. Each kind starts from a plain integer model,
and some of the other kinds' habits are mixed in."""

import math
import random
from decimal import Decimal
from fractions import Fraction

from exact_truth import Model, Objective, Row, dot, exact


def small(dice):
    return dice.randint(1, 30)


def cents(dice):
    return Decimal(dice.randint(1, 10 ** dice.choice([4, 7, 7, 9, 11]))) / 100


def full_precision(dice):
    """Square roots and shares of a total have sums that tie but for noise."""
    scale = 10 ** dice.randint(-2, 4)
    total = dice.uniform(100, 1000)
    return dice.choice([lambda dice: dice.uniform(0.05, 1) * scale,
                        lambda dice: math.sqrt(dice.randint(2, 50)),
                        lambda dice: dice.randint(1, 12) / total,
                        lambda dice: dice.randint(1, 99) * 0.1 * 3])


def terms_of(dice, names, number, mixed_signs=False):
    chosen = dice.sample(list(names), dice.randint(max(1, len(names) - 2), len(names)))
    return {name: number(dice) * (dice.choice([1, 1, -1]) if mixed_signs else 1)
            for name in chosen}


def some_point(dice, model):
    return {name: dice.choice(values) for name, values in model.ranges.items()}


def add_integer(model, name, lower, upper):
    model.ranges[name] = range(lower, upper + 1)
    return model.add(name, lower, upper, True)


def add_row(dice, model, number, mixed_signs=False):
    """Its side is met exactly by some point, or missed by the last digit."""
    terms = terms_of(dice, model.ranges, number, mixed_signs)
    points = [some_point(dice, model) for _ in range(3)]
    sign = dice.choice(["<=", "<=", ">="])
    side = {"<=": max, ">=": min}[sign](
        sum(value * point[name] for name, value in terms.items()) for point in points)
    if isinstance(side, float):
        side += dice.uniform(0.01, 0.1) * min(map(abs, terms.values()))
    else:
        side += dice.choice([0, 0, 1, -1]) * (Decimal("0.01") if isinstance(side, Decimal) else 1)
    model.rows.append(Row(terms, sign, side))
    return model.rows[-1]


def plain(dice, costs=small, weights=small, objectives=None, most_choices=200):
    model = Model()
    while len(model.ranges) < 2 or dice.random() < 0.9:
        lower = dice.choice([0, 0, 0, 0, -1, -2, 1])
        upper = lower + dice.choice([1, 1, 1, 2, 3])
        choices = math.prod(map(len, model.ranges.values())) * (upper - lower + 1)
        if len(model.ranges) >= 2 and choices > most_choices:
            break
        add_integer(model, f"x{len(model.ranges)}", lower, upper)
    for i in range(objectives or dice.choice([2, 2, 3, 3, 4])):
        terms = terms_of(dice, model.ranges, costs, dice.random() < 0.3)
        model.objectives.append(Objective(1 if i % 2 else -1, terms))
    for _ in range(dice.randint(1, 2)):
        add_row(dice, model, weights, dice.random() < 0.3)
    return model


def any_money(dice):
    return dice.choice([small, cents])


def define(model, name, terms, constant, integer=False, bounds=(None, None), factor=1):
    """Adds the variable for which `factor * name = terms + constant`."""
    model.add(name, *bounds, integer)
    model.derived[name] = lambda values: (dot(terms, values) + exact(constant)) / factor
    model.rows.append(Row({**terms, name: -factor}, "=", -constant))
    return name


def define_objectives(dice, model):
    for i, each in enumerate(model.objectives):
        if i > 0 and dice.random() < 0.3:
            continue
        whole = all(isinstance(value, int) and name in model.integers
                    for name, value in each.terms.items())
        integer = whole and dice.random() < 0.4
        constant = dice.choice([0, 0, 7, 10 ** 8]) if not model.noise else 0
        name = define(model, f"d{i}", each.terms, constant, integer,
                      factor=1 if integer else dice.choice([1, 1, 1, 2, 3]))
        if dice.random() < 0.3:
            name = define(model, f"total{i}", {name: 2, "x0": 1}, 0)
        each.terms = {name: 1}
    return model


def defined(dice):
    return define_objectives(dice, plain(dice, any_money(dice), any_money(dice)))


def add_min_max(dice, model, number):
    for i, each in enumerate(model.objectives[:dice.randint(1, 2)]):
        loads = [(terms_of(dice, model.ranges, number, dice.random() < 0.5),
                  dice.choice([0, number(dice)]), dice.choice([1, 1, 1, 2, 3]))
                 for _ in range(dice.randint(2, 3))]
        floor = dice.choice([None, 0]) if each.sign == 1 else None
        name = model.add(f"t{i}", floor, None, False)

        def extreme(values, loads=loads, floor=floor, pick=max if each.sign == 1 else min):
            return pick([(dot(terms, values) + exact(base)) / speed for terms, base, speed in loads]
                        + ([] if floor is None else [floor]))

        model.derived[name] = extreme
        model.rows += [Row({**terms, name: -speed}, "<=" if each.sign == 1 else ">=", -base)
                       for terms, base, speed in loads]
        each.terms = {name: 1} if model.noise or dice.random() < 0.7 else {**each.terms, name: 2}
    return model


def min_max(dice):
    return add_min_max(dice, plain(dice), any_money(dice))


def stock(dice):
    """Lot sizing, in which production has no declared bounds, and stock may be continuous."""
    model = Model()
    demands = [dice.randint(0, 2) for _ in range(3)]
    big = dice.choice([100, 10 ** 6, 10 ** 9])
    is_whole = dice.random() < 0.3
    for t, demand in enumerate(demands):
        add_integer(model, f"x{t}", 0, sum(demands[t:]))
        model.bounds[f"x{t}"] = (0, None)
        add_integer(model, f"y{t}", 0, 1)
        model.rows.append(Row({f"x{t}": 1, f"y{t}": -big}, "<=", 0))
        define(model, f"s{t}", {f"x{t}": 1, **({f"s{t - 1}": 1} if t else {})}, -demand, is_whole,
               (0, None))
    number = any_money(dice)
    model.objectives = [Objective(1, {name: number(dice) for name in model.bounds})
                        for _ in range(dice.randint(2, 3))]
    return model


def goals(dice):
    """Goal programming: each objective weighs the excess over a goal and the shortfall."""
    number = dice.choice([small, cents, full_precision(dice)])
    model = plain(dice, number, most_choices=60)
    model.noise = Fraction(isinstance(number(dice), float), 10 ** 10)
    for i, each in enumerate(model.objectives[:-1]):
        terms, goal = each.terms, 3 * number(dice)
        over, under = (model.add(f"{name}{i}", 0, dice.choice([None, 10 ** 12]), False)
                       for name in ["over", "under"])
        for name, sign in [(over, 1), (under, -1)]:
            model.derived[name] = lambda values, sign=sign, terms=terms, goal=goal: max(
                0, sign * (dot(terms, values) - exact(goal)))
        model.rows += dice.choice([
            [Row({**terms, over: -1, under: 1}, "=", goal)],
            [Row({**terms, over: -1}, "<=", goal), Row({**terms, under: 1}, ">=", goal)]])
        model.objectives[i] = Objective(1, {over: dice.randint(1, 3), under: dice.randint(1, 3)})
    return model


def add_switch(dice, model, name, number):
    big = 10 ** dice.randint(4, 9)
    switch = add_integer(model, f"on_{name}", 0, 1)
    model.rows.append(dice.choice([
        Row({name: 1, switch: -big}, "<=", 0),
        Row({name: 1, switch: big}, "<=", big + dice.randint(0, 1)),
        Row({name: 1, switch: -big}, ">=", 1 - big)]))
    for each in model.objectives:
        if dice.random() < 0.7:
            each.terms[switch] = number(dice) * dice.choice([1, -1])


def big_m(dice):
    number = any_money(dice)
    model = plain(dice, number, most_choices=40)
    for name in dice.sample(list(model.ranges), 2):
        add_switch(dice, model, name, number)
    return hide_bounds(dice, model) if dice.random() < 0.5 else model


def money(dice):
    model = plain(dice, cents, cents)
    budget = model.rows.pop()
    define(model, "spend", budget.terms, 0,
           bounds=(None, budget.side) if budget.sign == "<=" else (budget.side, None))
    if dice.random() < 0.3:
        model.rows.append(Row({"spend": 1, "x0": cents(dice)}, "<=", 10 ** 9))
    return model


def large_constants(dice):
    model = plain(dice, any_money(dice))
    large = 10 ** dice.randint(6, 11)
    if dice.random() < 0.5:
        # Each choice carries the constant, so no presolve sees it as one.
        picks = [add_integer(model, f"pick{k}", 0, 1) for k in range(2)]
        model.rows.append(Row(dict.fromkeys(picks, 1), "=", 1))
        for each in model.objectives:
            each.terms |= {name: large + small(dice) for name in picks}
    else:
        far = add_integer(model, "far", large, large + 2)
        model.rows.append(Row({far: 1, "x0": 1}, dice.choice(["<=", ">="]), large + 1))
        for each in model.objectives:
            each.terms[far] = dice.choice([1, -1, 3])
            each.constant = dice.choice([0, large, Decimal("12345.67")])
    return model


def floats(dice):
    model = plain(dice, full_precision(dice), dice.choice([small, full_precision(dice)]))
    for each in model.objectives[1:]:
        each.terms = terms_of(dice, each.terms, dice.choice([small, full_precision(dice)]))
    model.noise = Fraction(1, 10 ** 10)
    if dice.random() < 0.2:
        # A rounded coefficient is off by the more, the larger its variable is.
        rate, need = dice.uniform(1, 9), dice.uniform(1, 9)
        start = dice.choice([1000, 10 ** 5])
        add_integer(model, "load", start, start + 1)
        model.add("crew", 0, dice.choice([None, 10 ** 9]), True)
        model.derived["crew"] = lambda values: math.ceil(exact(need) * values["load"] / exact(rate))
        model.rows.append(Row({"crew": rate, "load": -need}, ">=", 0))
        model.objectives[0].terms["load"] = model.objectives[1].terms["crew"] = 1
        return model
    if dice.random() < 0.2:
        add_min_max(dice, model, full_precision(dice))
    return define_objectives(dice, model) if dice.random() < 0.2 else model


def hide_bounds(dice, model):
    """States two variables' bounds through their sum and their difference."""
    first, second = dice.sample([name for name in model.ranges if name.startswith("x")], 2)
    ends = [model.bounds[first], model.bounds[second]]
    for sign in (1, -1):
        sums = [a + sign * b for a in ends[0] for b in ends[1]]
        model.rows += [Row({first: 1, second: sign}, ">=", min(sums)),
                       Row({first: 1, second: sign}, "<=", max(sums))]
    for name, (lower, upper) in zip([first, second], ends):
        model.bounds[name] = (None, None)
        model.ranges[name] = range(lower - 2, upper + 3)
    return model


def add_ray(dice, model):
    """Writes a variable as `a u - b v`, which takes each value along a ray of whole points."""
    name = dice.choice([name for name in model.ranges if name.startswith("x")])
    lower, upper = model.bounds.pop(name)
    model.integers.remove(name)
    model.rows += [Row({name: 1}, ">=", lower), Row({name: 1}, "<=", upper)]
    a, b = dice.choice([(1, 1), (2, 3), (5, 3), (2, 2), (4, 6)])
    for part in [*model.rows, *model.objectives]:
        if name in part.terms:
            value = part.terms.pop(name)
            part.terms |= {f"u_{name}": a * value, f"v_{name}": -b * value}
    far = dice.choice([None, None, 10 ** 6, 10 ** 9])
    model.add(f"u_{name}", dice.choice([0, None, 5]), far, True)
    model.add(f"v_{name}", dice.choice([0, None]), far, True)
    # Brute force takes the first point of each ray.
    step = math.gcd(a, b)
    model.ranges[f"sum_{name}"] = [x for x in model.ranges.pop(name) if x % step == 0] or [2]
    model.derived[f"u_{name}"] = lambda values: next(
        u for u in range(9, 99) if (a * u - values[f"sum_{name}"]) % b == 0)
    model.derived[f"v_{name}"] = lambda values: (
        a * values[f"u_{name}"] - values[f"sum_{name}"]) // b


def covering(dice):
    """Positive costs, so no variable need go beyond what covers every row alone."""
    model = Model()
    names = [f"x{j}" for j in range(dice.randint(2, 4))]
    model.rows = [Row({name: dice.randint(8, 16) for name in names}, ">=", dice.randint(10, 32))
                  for _ in range(dice.randint(1, 2))]
    for name in names:
        add_integer(model, name, 0, 4)
        model.bounds[name] = (0, None)
    model.objectives = [Objective(1, terms_of(dice, names, any_money(dice)))
                        for _ in range(dice.randint(2, 4))]
    return model


def unbounded(dice):
    if dice.random() < 0.3:
        return covering(dice)
    model = plain(dice, any_money(dice), most_choices=60)
    if dice.random() < 0.3:
        add_row(dice, model, lambda dice: dice.randint(1, 4), True).sign = "="
    if dice.random() < 0.3:
        return hide_bounds(dice, model)
    for _ in range(dice.randint(1, 2)):
        add_ray(dice, model)
    return model


def mixed(dice):
    """One or two amounts, which the objectives hold in two cases of three."""
    number = any_money(dice)
    model = plain(dice, number, objectives=dice.randint(2, 3), most_choices=12)
    integers = list(model.ranges)
    for k in range(dice.randint(1, 2)):
        upper = dice.choice([small(dice), Decimal(dice.randint(100, 9999)) / 100])
        model.amounts[model.add(f"a{k}", 0, upper, False)] = (0, upper)
    if dice.random() < 0.4:
        model.rows.append(Row(dict.fromkeys(model.amounts, 1), "<=", small(dice)))
        for name in model.amounts:
            model.bounds[name], model.amounts[name] = (0, None), (0, 30)
    for _ in range(dice.randint(1, 3)):
        terms = terms_of(dice, integers, small, True)
        terms |= {name: dice.choice([1, 1, -1, 3, Decimal("0.7")]) for name in model.amounts}
        model.rows.append(Row(terms, dice.choice(["<=", "<=", ">="]), small(dice)))
    if dice.random() < 0.5:
        add_switch(dice, model, "a0", number)
    if dice.random() < 0.67:
        for each in model.objectives:
            each.terms |= terms_of(dice, model.amounts, number, True)
    return model


def many_objectives(dice):
    model = plain(dice, any_money(dice), objectives=dice.randint(5, 10), most_choices=12)
    return define_objectives(dice, model) if dice.random() < 0.3 else model


KINDS = [defined, min_max, goals, stock, big_m, money, large_constants, floats, unbounded,
         mixed, many_objectives]


def hard_model(seed):
    """The kinds take turns."""
    return KINDS[seed % len(KINDS)](random.Random(seed))
