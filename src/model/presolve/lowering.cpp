// Turns the presolved model from fractions into doubles, by exact scaling or else by outward
// rounding, so that no solution is lost. The rules are the project's own; see docs/numbers.md.

#include "model/presolve/lowering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/limits.hpp"
#include "model/presolve/whole_objective.hpp"

namespace frontrep {
namespace {

// The most that rounding may move an objective, as a share of its largest cost. A larger share
// calls more results complete, and lets rounding hide larger differences.
constexpr double kTolerableShareOfACost = 1e-3;

// Up to this many times a row's smallest coefficient, a term's rounding gets a constant room. A
// higher limit lets that room admit solutions that miss the row by more.
constexpr double kWidestTermWithFixedRoom = 1e4;

double outer_end(const Interval& interval, int direction) {
  const ExactBound& end = interval.end(direction);
  return end ? double_towards(direction, *end) : direction * kInfinity;
}

// The power of two that brings the largest coefficient between 1 and about a million, where the
// solver's absolute tolerances mean what they should.
double comfortable_unit(const LinearForm& form) {
  double largest = 0;
  for (const ExactTerm& term : form.terms) {
    largest = std::max(largest, std::abs(term.coefficient.get_d()));
  }
  const int exponent = largest == 0 ? 0 : std::ilogb(largest);
  return std::ldexp(1.0, exponent - std::clamp(exponent, 0, 18));
}

bool are_exact_multiples(const LinearForm& row, const Rational& unit) {
  const Rational limit = kExactIntegers * unit;
  return std::ranges::all_of(row.terms,
                             [&](const ExactTerm& term) { return abs(term.coefficient) < limit; });
}

// A divisor near 1 that leaves multiples of the unit exact: whole numbers times a power of two.
Rational exact_divisor(const Rational& unit) {
  return unit / std::ldexp(1.0, std::ilogb(unit.get_d() * 1.5));
}

// Exact costs keep an objective constant along a ray on which it is constant in the model.
Rational unit_of_continuous(const LinearForm& objective) {
  const Rational unit = objective.unit();
  return (are_exact_multiples(objective, unit) ? exact_divisor(unit) : 1) *
         comfortable_unit(objective);
}

class Lowering {
 public:
  Lowering(const ExactModel& exact, const Model& model) : exact_(exact), model_(model) {}

  PreparedModel run() && {
    problem_.contradictory = exact_.contradictory;
    for (const ExactColumn& column : exact_.columns) {
      column_of_.push_back(problem_.columns.size());
      if (column.removed) continue;
      problem_.columns.push_back({outer_end(column, -1), outer_end(column, 1), column.integer});
    }
    for (const ExactRow& row : exact_.rows) {
      exact_.spend(row.terms.size());
      if (exact_.is_over_integers(row)) {
        add_integer_row(row);
      } else {
        add_mixed_row(row);
      }
    }
    for (std::size_t i = 0; i < exact_.objectives.size(); ++i) add_objective(i);
    return {std::move(problem_), Postsolve(exact_, model_, std::move(maps_)), std::move(notes_)};
  }

 private:
  void add_row(const LinearForm& form, const Interval& sides, const Rational& divisor) {
    if (!sides.lower && !sides.upper) return;
    const Interval scaled = sides.times(1 / divisor);
    Row row{{}, outer_end(scaled, -1), outer_end(scaled, 1)};
    row.terms.reserve(form.terms.size());
    for (const auto& [j, coefficient] : form.terms) {
      row.terms.push_back({column_of_[j], divisor == 1 ? nearest_double(coefficient)
                                                       : nearest_double(coefficient / divisor)});
    }
    problem_.contradictory |= sides.is_empty();
    if (row.terms.empty()) {
      problem_.contradictory |= row.lower > 0 || row.upper < 0;
    } else {
      problem_.rows.push_back(std::move(row));
    }
  }

  [[nodiscard]] double rounding_room(const ExactTerm& term, double reach) const {
    const Rational lost = abs(term.coefficient - nearest_double(term.coefficient));
    return exact_.columns[term.column].integer ? lost.get_d() * reach : 0;
  }

  // Room for the rounding of a term so large, such as a big M, would open the row where it is 0.
  [[nodiscard]] bool is_wide_and_rounded(const ExactTerm& term, double smallest) const {
    const double size = exact_.columns[term.column].reach() * std::abs(term.coefficient.get_d());
    return std::isfinite(size) && size > kWidestTermWithFixedRoom * smallest &&
           rounding_room(term, 1) > 0;
  }

  // Rounds such a term's coefficient in favour of this side, which leaves room in proportion to
  // the column's value. Returns the room that its values of the other sign still need.
  double round_in_favour(ExactTerm& term, int side, const Activity& most,
                         const Rational& end) const {
    const ExactColumn& column = exact_.columns[term.column];
    const int straining = side * sgn(term.coefficient);
    const bool can_strain = straining * sgn(*column.end(straining)) > 0;
    double reach = can_strain ? std::max(0.0, -straining * column.end(-straining)->get_d()) : 0;
    if (most.open_terms == 0) {
      // The row is near its side only while the other terms can make up for this one.
      const Rational others = side * (most.sum - term.coefficient * *column.end(straining) - end);
      reach = std::min(reach,
                       std::max(0.0, 1.01 * others.get_d() / std::abs(term.coefficient.get_d())));
    }
    const Rational rounded =
        double_towards((can_strain ? -1 : 1) * sgn(term.coefficient), term.coefficient);
    const Rational lost = abs(rounded - std::exchange(term.coefficient, rounded));
    return lost.get_d() * reach;
  }

  void add_inexact_side(ExactRow row, int side, double smallest) {
    if (side != 0) row.end(-side).reset();
    const Activity most = side != 0 ? exact_.activity(row, side) : Activity();
    double room = 0;
    for (ExactTerm& term : row.terms) {
      const double reach = exact_.columns[term.column].reach();
      room += side != 0 && is_wide_and_rounded(term, smallest)
                  ? round_in_favour(term, side, most, *row.end(side))
                  : rounding_room(term, std::isinf(reach) ? 1 : reach);
    }
    row.widen_by(room);
    add_row(row, row, std::min(1.0, comfortable_unit(row)));
  }

  // The coefficients are rounded, so the row makes room for that.
  void add_inexact_row(const ExactRow& row) {
    double smallest = kInfinity;
    for (const ExactTerm& term : row.terms)
      smallest = std::min(smallest, std::abs(term.coefficient.get_d()));
    if (!exact_.is_over_integers(row) && row.is_point()) {
      add_row(row, row, std::min(1.0, comfortable_unit(row)));
    } else if (std::ranges::none_of(row.terms, [&](const auto& term) {
                 return is_wide_and_rounded(term, smallest);
               })) {
      add_inexact_side(row, 0, smallest);
    } else {
      for (const int side : kDirections) {
        if (row.end(side)) add_inexact_side(row, side, smallest);
      }
    }
  }

  void add_integer_row(const ExactRow& row) {
    const Rational unit = row.unit();
    if (!are_exact_multiples(row, unit)) return add_inexact_row(row);
    Interval sides = row;
    sides.round_inwards(unit);
    add_row(row, sides, unit);
  }

  void add_mixed_row(const ExactRow& row) {
    Rational unit = row.unit();
    for (const int side : kDirections) refine_unit(unit, row.end(side).value_or(0));
    if (!are_exact_multiples(row, unit)) return add_inexact_row(row);
    add_row(row, row, exact_divisor(unit) * std::min(1.0, comfortable_unit(row)));
  }

  void add_objective(std::size_t i) {
    const Objective& objective = model_.objectives[i];
    AffineForm form = exact_.objectives[i];
    exact_.spend(form.terms.size());
    std::erase_if(form.terms, [&](const ExactTerm& term) {
      const ExactColumn& column = exact_.columns[term.column];
      if (column.is_point()) form.constant += term.coefficient * *column.lower;
      return column.is_point();
    });
    const bool is_continuous = !exact_.is_over_integers(form);
    const auto whole = is_continuous ? std::nullopt : as_whole_objective(form, exact_);
    const Rational unit = whole ? whole->unit : unit_of_continuous(form);
    const int sign = objective.sense == Sense::minimize ? 1 : -1;
    Postsolve::ObjectiveMap map{.factor = sign * unit,
                                .constant = sign * form.constant,
                                .noise = form.inherited_noise / unit.get_d(),
                                .is_continuous = is_continuous};

    problem_.integral.push_back(whole.has_value());
    std::vector<Term>& costs = problem_.costs.emplace_back();
    for (std::size_t k = 0; k < form.terms.size(); ++k) {
      const std::size_t j = column_of_[form.terms[k].column];
      const double cost =
          whole ? whole->multiples[k] : nearest_double(form.terms[k].coefficient / unit);
      if (cost != 0) costs.push_back({j, cost});
      if (!whole) {
        const double share = problem_.columns[j].integer ? 1e-15 : kFeasibilityTolerance;
        map.errors.push_back({j, share * std::abs(cost)});
      } else if (!whole->errors.empty()) {
        map.errors.push_back({j, whole->errors[k]});
      }
    }
    std::ranges::sort(costs, {}, &Term::variable);
    if (!map.is_exact()) {
      map.original = {exact_form(objective.terms), as_written(objective.constant)};
    }
    if (whole && !map.errors.empty()) {
      map.tolerable_noise = kTolerableShareOfACost * largest_size(costs) + 2 * map.noise;
    }
    if (whole && !map.is_exact()) {
      notes_.push_back(fmt::format(
          "objective '{}' rests on numbers with many digits, so the search rounded each by up to "
          "{:.0e}; values that differ by no more than such errors count as equal",
          objective.name, std::max(largest_size(map.errors), map.noise) * unit.get_d()));
    }
    maps_.push_back(std::move(map));
  }

  const ExactModel& exact_;
  const Model& model_;
  Problem problem_;
  std::vector<std::size_t> column_of_;  // In the problem, of each column of the exact model.
  std::vector<Postsolve::ObjectiveMap> maps_;
  std::vector<std::string> notes_;
};

}  // namespace

PreparedModel lower_to_problem(const ExactModel& exact, const Model& model) {
  return Lowering(exact, model).run();
}

}  // namespace frontrep
