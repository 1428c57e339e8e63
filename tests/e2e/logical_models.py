"""Seeded models with logical constraints, their text in three formats, and their brute force.

A sum maps a tuple of variables to a coefficient: () is the constant, and a pair is a product. The
one free continuous variable, y, is in no objective, so that the front is finite.
"""

import itertools
import json
import math
import random
from fractions import Fraction

KINDS = ["indicator", "MAX", "MIN", "ABS", "AND", "OR", "product", "semi"]
FUNCTIONS = {"MAX": max, "MIN": min, "ABS": lambda values: abs(values[0]), "AND": all, "OR": any}
BINARIES = ["a", "b", "c"]


def text(number):
    return f"{float(number):.12g}"


def value_of(total, values):
    return sum(coefficient * math.prod(values[name] for name in names)
               for names, coefficient in total.items())


class LogicalModel:
    def __init__(self, seed, kinds):
        self.dice = dice = random.Random(seed)
        self.bounds = {name: (0, 1) for name in BINARIES}
        for name in ("m", "n"):
            low = dice.randint(-4, 2)
            self.bounds[name] = (low, low + dice.randint(1, 5))
        self.integers = list(self.bounds)
        self.bounds["y"] = (self.decimal(), 9 + Fraction(1, 4))
        self.semi = dice.sample(["m", "n", "y"], 2) if "semi" in kinds else []
        self.has_products = "product" in kinds
        self.derived = {}  # From a variable to its function and operands, or to "=" and a sum.
        self.counted = list(self.integers)
        for kind in kinds:
            if kind in FUNCTIONS:
                self.derive(kind)
                self.derive(kind)
        self.rows = [self.row() for _ in range(2)]
        self.indicators = [(dice.choice(BINARIES), dice.randint(0, 1), self.row())
                           for _ in range(4 if "indicator" in kinds else 0)]
        self.objectives = [self.total(self.counted, 5) for _ in range(dice.randint(2, 3))]
        self.sign = dice.choice([1, -1])

    def decimal(self):
        return Fraction(self.dice.choice([-7, -5, -3, -2, -1, 1, 2, 3, 4, 6]),
                        self.dice.choice([1, 1, 2, 10]))

    def total(self, names, count):
        total = {(name,): self.decimal() for name in self.dice.sample(names, count)}
        for _ in range(2 if self.has_products else 0):
            total[self.dice.choice(BINARIES), self.dice.choice(names)] = self.decimal()
        return total

    def derive(self, kind):
        result = f"r{len(self.derived)}"
        if kind in ("AND", "OR"):
            truths = [name for name in self.counted
                      if self.bounds[name] == (0, 1) and name not in self.semi]
            operands = self.dice.sample(truths, self.dice.randint(1, 3))
            self.bounds[result] = (0, 1)
        else:
            inner = f"d{len(self.derived)}"
            self.derived[inner] = ("=", {**self.total(self.integers, 2), (): self.decimal()})
            others = [*self.counted, self.decimal()]
            operands = [inner, *self.dice.sample(others, self.dice.randint(1, 2) * (kind != "ABS"))]
            self.bounds[inner] = self.bounds[result] = (None, None)
        self.derived[result] = (kind, operands)
        self.counted.append(result)

    def row(self):
        """A sum, a comparison and a side that some point reaches."""
        total = self.total([*self.counted, "y"], 3)
        values = self.completed({name: self.dice.randint(*self.bounds[name])
                                 for name in self.integers})
        return (total, self.dice.choice(["<=", "<=", ">=", ">=", "="]),
                value_of(total, {**values, "y": self.dice.randint(0, 9)}))

    def completed(self, values):
        for name, (kind, operands) in self.derived.items():
            values[name] = value_of(operands, values) if kind == "=" else Fraction(
                FUNCTIONS[kind]([values.get(operand, operand) for operand in operands]))
        return values

    def active_rows(self, values):
        return [*self.rows, *(row for name, value, row in self.indicators if values[name] == value)]

    def has_room_for_y(self, values, low, high):
        for total, comparison, side in self.active_rows(values):
            rest = value_of(total, {**values, "y": 0})
            slope = value_of(total, {**values, "y": 1}) - rest
            for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[comparison]:
                if sign * slope > 0:
                    high = min(high, (side - rest) / slope)
                elif sign * slope < 0:
                    low = max(low, (side - rest) / slope)
                elif sign * rest > sign * side:
                    return False
        return low <= high

    def feasible_values(self):
        """All variables but y."""
        def allowed(name):
            low, high = self.bounds[name]
            return {*range(low, high + 1), *([0] if name in self.semi else [])}

        ranges = [self.bounds["y"], *([(0, 0)] if "y" in self.semi else [])]
        for chosen in itertools.product(*map(allowed, self.integers)):
            values = self.completed(dict(zip(self.integers, chosen)))
            if any(self.has_room_for_y(values, *ends) for ends in ranges):
                yield values

    def front(self):
        points = {tuple(value_of(total, values) for total in self.objectives)
                  for values in self.feasible_values()}
        return sorted([float(value) for value in point] for point in points if not any(
            other != point and all(self.sign * (x - y) <= 0 for x, y in zip(other, point))
            for other in points))

    def equations(self):
        return [({**{key: value for key, value in total.items() if key}, (name,): -1}, "=",
                 -total[()]) for name, (kind, total) in self.derived.items() if kind == "="]

    def general(self):
        return [(name, kind, operands) for name, (kind, operands) in self.derived.items()
                if kind != "="]

    def lp(self):
        def terms(total, divisor=1):
            def part(size, factor):
                return " ".join(f"{'-' if value < 0 else '+'} {text(abs(value * factor))} "
                                + (f"{key[0]} ^2" if key == (key[0],) * 2 else " * ".join(key))
                                for key, value in total.items() if len(key) == size)
            square = part(2, divisor)
            return part(1, 1) + (square and f" + [ {square} ]" + (" / 2" if divisor > 1 else ""))

        def row(total, comparison, side):
            return f"{terms(total)} {comparison} {text(side)}"

        return "\n".join([
            f"{'Minimize' if self.sign > 0 else 'Maximize'} multi-objectives",
            *(f" f{i}: {terms(total, 2)}" for i, total in enumerate(self.objectives)),
            "Subject To", *(f" c{k}: {row(*each)}"
                            for k, each in enumerate(self.rows + self.equations())),
            *(f" i{k}: {name} = {value} -> {row(*each)}"
              for k, (name, value, each) in enumerate(self.indicators)),
            "Bounds",
            *(f" {name} free" if low is None else f" {text(low)} <= {name} <= {text(high)}"
              for name, (low, high) in self.bounds.items()),
            "Generals", " " + " ".join(self.integers), "Semi-Continuous", " " + " ".join(self.semi),
            "General Constraints",
            *(f" g{name}: {name} = {kind} ( " + " , ".join(
                each if isinstance(each, str) else text(each) for each in operands) + " )"
              for name, kind, operands in self.general()), "End", ""])

    def mps(self):
        rows = {f"c{k}": each for k, each in enumerate(
            [*self.rows, *self.equations(), *(each for _, _, each in self.indicators)])}
        sums = {**{f"f{i}": total for i, total in enumerate(self.objectives)},
                **{name: each[0] for name, each in rows.items()}}
        lines = ["NAME", f"OBJSENSE {'MIN' if self.sign > 0 else 'MAX'}", "ROWS",
                 *(f" N f{i}" for i in range(len(self.objectives))),
                 *(" " + {"<=": "L", ">=": "G", "=": "E"}[each[1]] + f" {name}"
                   for name, each in rows.items()), "COLUMNS"]
        lines += [f" {name} {row} {text(total.get((name,), 0))}" for name in self.bounds
                  for row, total in sums.items() if (name,) in total or row == "f0"]
        lines += ["RHS", *(f" R {name} {text(each[2])}" for name, each in rows.items()), "BOUNDS"]
        for name, (low, high) in self.bounds.items():
            upper = "SC" if name in self.semi and high != 0 else "UP"
            lines += [f" FR B {name}"] if low is None else [
                f" {'LI' if name in self.integers else 'LO'} B {name} {text(low)}",
                f" {upper} B {name} {text(high)}"]
        for row, total in sums.items():
            pairs = [(key, value) for key, value in total.items() if len(key) == 2]
            if pairs and row == "f0":
                lines += ["QUADOBJ", *(f" {x} {y} {text(value * (2 if x == y else 1))}"
                                       for (x, y), value in pairs)]
            elif pairs:
                lines += [f"QCMATRIX {row}",
                          *(f" {x} {y} {text(value / 2)}"
                            for key, value in pairs for x, y in (key, key[::-1]))]
        switched = list(rows)[len(rows) - len(self.indicators):]
        lines += ["INDICATORS", *(f" IF {row} {name} {value}"
                                  for row, (name, value, _) in zip(switched, self.indicators))]
        lines.append("GENCONS")
        for name, kind, operands in self.general():
            lines += [f" {kind} g{name}", *(f"    {each if isinstance(each, str) else text(each)}"
                                            for each in [name, *operands])]
        return "\n".join([*lines, "ENDATA", ""])

    def mof(self):
        def term(key, value):
            if len(key) == 1:
                return {"variable": key[0], "coefficient": float(value)}
            return {"variable_1": key[0], "variable_2": key[1],
                    "coefficient": float(value * (2 if key[0] == key[1] else 1))}

        def scalar(total):
            return {"type": "ScalarQuadraticFunction", "constant": 0, **{
                part: [term(key, value) for key, value in total.items() if len(key) == size]
                for part, size in (("affine_terms", 1), ("quadratic_terms", 2))}}

        def vector(totals):
            return {"type": "VectorQuadraticFunction", "constants": [0] * len(totals), **{
                part: [{"output_index": k + 1, "scalar_term": each}
                       for k, total in enumerate(totals) for each in scalar(total)[part]]
                for part in ("affine_terms", "quadratic_terms")}}

        def side_set(comparison, side):
            kind, key = {"<=": ("LessThan", "upper"), ">=": ("GreaterThan", "lower"),
                         "=": ("EqualTo", "value")}[comparison]
            return {"type": kind, key: float(side)}

        pairs = [(scalar(total), side_set(*rest)) for total, *rest in self.rows + self.equations()]
        pairs += [(vector([{(name,): 1}, total]),
                   {"type": "Indicator", "activate_on": ["zero", "one"][value],
                    "set": side_set(*rest)}) for name, value, (total, *rest) in self.indicators]
        for name, (low, high) in self.bounds.items():
            variable = {"type": "Variable", "name": name}
            if low is not None:
                kind = "Semicontinuous" if name in self.semi else "Interval"
                pairs.append((variable, {"type": kind, "lower": float(low), "upper": float(high)}))
            if low is not None and name != "y":
                pairs.append((variable, {"type": "Integer"}))
        for name, kind, operands in self.general():
            call = {"type": {"AND": "&&", "OR": "||"}.get(kind, kind.lower()),
                    "args": [each if isinstance(each, str) else float(each) for each in operands]}
            pairs.append(({"type": "ScalarNonlinearFunction", "node_list": [call],
                           "root": {"type": "-", "args": [name, {"type": "node", "index": 1}]}},
                          side_set("=", 0)))
        return json.dumps({
            "version": {"major": 1, "minor": 7}, "variables": [{"name": n} for n in self.bounds],
            "objective": {"sense": "min" if self.sign > 0 else "max",
                          "function": vector(self.objectives)},
            "constraints": [{"function": function, "set": each} for function, each in pairs]})
