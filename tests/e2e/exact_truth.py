"""Tiny models in exact fractions, and their fronts by brute force. No code is shared with frontrep.

A number stands for the text that the model's file has for it.
"""

import itertools
from dataclasses import dataclass, field
from fractions import Fraction


def exact(number):
    return Fraction(str(number))


@dataclass
class Row:
    terms: dict
    sign: str  # "<=", ">=" or "="
    side: object


@dataclass
class Objective:
    sign: int  # 1 to minimise, -1 to maximise
    terms: dict
    constant: object = 0


@dataclass
class Model:
    """Brute force tries each value in `ranges`, and computes the `derived` variables from those.
    The `amounts`, two at most, are continuous: the rows leave them a polygon within their box."""

    bounds: dict = field(default_factory=dict)  # As the file declares them; None is no bound.
    integers: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    objectives: list = field(default_factory=list)
    ranges: dict = field(default_factory=dict)
    derived: dict = field(default_factory=dict)
    amounts: dict = field(default_factory=dict)
    # Between the numbers' texts and what frontrep makes of them, relative to a sum's terms.
    noise: Fraction = Fraction(0)

    def add(self, name, lower, upper, integer):
        self.bounds[name] = (lower, upper)
        if integer:
            self.integers.append(name)
        return name

    def lp_text(self):
        def total(terms):
            return " ".join(f"{value:+} {name}" for name, value in terms.items())

        lines = ["Minimize multi-objectives"]
        for i, each in enumerate(self.objectives):
            lines += [f" z{i}: Weight={each.sign}", f"  {total(each.terms)} {each.constant:+}"]
        lines.append("Subject To")
        lines += [f" r{k}: {total(row.terms)} {row.sign} {row.side}"
                  for k, row in enumerate(self.rows)]
        lines.append("Bounds")
        lines += [f" {'-inf' if low is None else low} <= {name} <= {'inf' if up is None else up}"
                  for name, (low, up) in self.bounds.items()]
        return "\n".join([*lines, "Generals", " " + " ".join(self.integers), "End\n"])


def dot(terms, values):
    return sum(exact(value) * values.get(name, 0) for name, value in terms.items())


def size_of(terms, values):
    return sum(abs(exact(value) * values.get(name, 0)) for name, value in terms.items())


def clipped(polygon, slack):
    """The part of a convex polygon where the affine function `slack` is not negative."""
    slacks = [slack(corner) for corner in polygon]
    kept = []
    for k, corner in enumerate(polygon):
        before, own = slacks[k - 1], slacks[k]
        if before * own < 0:
            share = Fraction(before) / (before - own)
            kept.append(tuple(a + share * (b - a) for a, b in zip(polygon[k - 1], corner)))
        if own >= 0:
            kept.append(corner)
    return list(dict.fromkeys(kept))


def regions(model):
    """For each feasible choice of the integers, the corners of its polygon as minimised points."""
    boxes = [*model.amounts.values(), (0, 0), (0, 0)]
    (left, right), (low, high) = ([exact(end) for end in box] for box in boxes[:2])
    box = list(dict.fromkeys([(left, low), (right, low), (right, high), (left, high)]))
    sides = [(sign, {name: exact(value) for name, value in row.terms.items()}, exact(row.side))
             for row in model.rows for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[row.sign]]
    for name in model.derived:
        sides += [(sign, {name: 1}, exact(end))
                  for sign, end in zip([-1, 1], model.bounds[name]) if end is not None]
    for choice in itertools.product(*model.ranges.values()):
        def values_at(corner, choice=choice):
            values = dict(zip([*model.ranges, *model.amounts], [*choice, *corner]))
            for name, rule in model.derived.items():
                values[name] = rule(values)
            return values

        polygon, known = box, {}
        for sign, terms, side in sides:
            def slack(corner, sign=sign, terms=terms, side=side):
                values = known.get(corner) or known.setdefault(corner, values_at(corner))
                return sign * (side - sum(value * values[name] for name, value in terms.items()))

            polygon = clipped(polygon, slack)
        if polygon:
            yield [point_at(model, values_at(corner)) for corner in polygon]


def point_at(model, values):
    return tuple(each.sign * (dot(each.terms, values) + exact(each.constant))
                 for each in model.objectives)


def nondominated(points, noise):
    """A point goes if another is no worse, but for the noise of each objective."""
    kept = []
    for point in sorted(set(points)):
        if not any(is_within(other, point, noise) for other in kept):
            kept = [other for other in kept if not is_within(point, other, noise)] + [point]
    return kept


def is_within(point, corner, noise):
    return all(a <= b + slack for a, b, slack in zip(point, corner, noise))


def violations(model, values, tolerance):
    """The bounds and rows that the values miss by more than this share of their terms."""
    missed = [name for name in model.integers if values.get(name, 0) % 1 != 0]
    missed += [name for name, (low, up) in model.bounds.items()
               if low is not None and float(values.get(name, 0)) < float(low)
               or up is not None and float(values.get(name, 0)) > float(up)]
    for k, row in enumerate(model.rows):
        excess = dot(row.terms, values) - exact(row.side)
        rounded = {name: value for name, value in row.terms.items()
                   if model.noise or name not in model.integers}
        if {"<=": excess, ">=": -excess, "=": abs(excess)}[row.sign] > (
                tolerance * size_of(rounded, values)):
            missed.append(f"r{k}")
    return missed
