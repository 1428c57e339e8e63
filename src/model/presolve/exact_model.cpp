#include "model/presolve/exact_model.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "model/presolve/long_numbers.hpp"

namespace frontrep {
namespace {

// An implied bound beyond this is not kept. A higher limit bounds more columns, and makes the
// model's numbers wider.
constexpr double kLargestImpliedBound = 1e14;
// A bound on a continuous column must take this share off its range, or such steps might not end. A
// larger share ends them sooner, and leaves looser bounds.
constexpr double kLeastTightening = 0.05;

Interval exact_interval(double lower, double upper) {
  const auto read = [](double bound) {
    return std::abs(bound) >= kLargestNumber ? ExactBound() : as_written(bound);
  };
  return {read(lower), read(upper)};
}

}  // namespace

double Interval::reach() const {
  return lower && upper ? std::max(std::abs(lower->get_d()), std::abs(upper->get_d())) : kInfinity;
}

void Interval::move_by(const Rational& amount) {
  if (lower) *lower += amount;
  if (upper) *upper += amount;
}

void Interval::widen_by(const Rational& amount) {
  if (lower) *lower -= amount;
  if (upper) *upper += amount;
}

void Interval::round_inwards(const Rational& unit) {
  for (const int direction : kDirections) {
    ExactBound& bound = end(direction);
    if (!bound || (unit == 1 && is_whole(*bound))) continue;
    bound = multiple_towards(-direction, *bound, unit);
  }
}

void Interval::intersect(const Interval& other) {
  if (other.lower && (!lower || *other.lower > *lower)) lower = other.lower;
  if (other.upper && (!upper || *other.upper < *upper)) upper = other.upper;
}

Interval Interval::times(const Rational& factor) const {
  Interval product;
  for (const int direction : kDirections) {
    if (const ExactBound& bound = end(direction)) {
      product.end(direction * sgn(factor)) = *bound * factor;
    }
  }
  return product;
}

void LinearForm::add(const Rational& factor, const LinearForm& other) {
  ExactVector::add(factor, other);
  noise += std::abs(factor.get_d()) * other.noise;
}

LinearForm exact_form(const std::vector<Term>& terms) {
  std::vector<Term> sorted = terms;
  if (!std::ranges::is_sorted(sorted, {}, &Term::variable)) {
    std::ranges::sort(sorted, {}, &Term::variable);
  }
  LinearForm form;
  form.terms.reserve(sorted.size());
  for (const auto& [variable, coefficient] : sorted) {
    if (!form.terms.empty() && form.terms.back().column == variable) {
      form.terms.back().coefficient += as_written(coefficient);
    } else if (coefficient != 0) {
      form.terms.push_back({variable, as_written(coefficient)});
    }
  }
  std::erase_if(form.terms, [](const ExactTerm& term) { return term.coefficient == 0; });
  return form;
}

ExactModel::ExactModel(const Model& model, const DeadlineWatch& watch) : watch_(watch) {
  columns.reserve(model.variables.size());
  for (const Variable& variable : model.variables) {
    spend(2);
    ExactColumn& column = columns.emplace_back();
    column.intersect(exact_interval(variable.lower, variable.upper));
    column.integer = variable.type == VariableType::integer;
    if (column.integer || !column.is_point()) allow_for_noise(column);
    if (column.integer) column.round_inwards(1);
    column.integer |= column.is_point() && is_whole(*column.lower);
    contradictory |= column.is_empty();
  }
  rows.reserve(model.constraints.size());
  for (const Constraint& constraint : model.constraints) {
    spend(constraint.terms.size());
    ExactRow row = exact_row(constraint);
    if (row.lower || row.upper) rows.push_back(std::move(row));
  }
  for (const Objective& objective : model.objectives) {
    spend(objective.terms.size());
    AffineForm& form = objectives.emplace_back(
        AffineForm{exact_form(objective.terms), as_written(objective.constant)});
    if (objective.sense == Sense::minimize) continue;
    for (ExactTerm& term : form.terms) term.coefficient = -term.coefficient;
    form.constant = -form.constant;
  }
}

ExactRow ExactModel::exact_row(const Constraint& constraint) const {
  ExactRow row{exact_form(constraint.terms), exact_interval(constraint.lower, constraint.upper)};
  row.noise = noise_of(row, *this);
  return row;
}

bool ExactModel::is_over_integers(const LinearForm& form) const {
  return std::ranges::all_of(form.terms,
                             [&](const ExactTerm& term) { return columns[term.column].integer; });
}

bool ExactModel::has_continuous_objective() const {
  return !std::ranges::all_of(objectives,
                              [&](const LinearForm& form) { return is_over_integers(form); });
}

Activity ExactModel::activity(const LinearForm& form, int direction) const {
  spend(form.terms.size());
  Activity activity;
  for (const auto& [j, coefficient] : form.terms) {
    const ExactBound& bound = columns[j].end(direction * sgn(coefficient));
    if (!bound) {
      ++activity.open_terms;
    } else if (*bound == 1) {
      activity.sum += coefficient;
    } else if (*bound != 0) {
      activity.sum += coefficient * *bound;
    }
  }
  return activity;
}

std::vector<std::vector<std::size_t>> ExactModel::rows_by_column() const {
  std::vector<std::vector<std::size_t>> index(columns.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    spend(rows[r].terms.size());
    for (const ExactTerm& term : rows[r].terms) index[term.column].push_back(r);
  }
  return index;
}

bool ExactModel::costs_nothing(std::size_t column, int direction) const {
  return std::ranges::none_of(objectives, [&](const LinearForm& objective) {
    const Rational* cost = objective.find(column);
    return cost != nullptr && sgn(*cost) == direction;
  });
}

bool ExactModel::tighten(std::size_t column, int direction, Rational bound, double noise) {
  ExactColumn& own = columns[column];
  if (noise > 0) bound += direction * noise;
  if (own.integer) {
    if (!is_whole(bound)) bound = multiple_towards(-direction, bound);
  } else if (noise > 0 || is_long(bound)) {
    // Six digits keep the fractions short, and stay clear of the noise.
    const double step = std::max(1e-6 * std::abs(bound.get_d()), 1e4 * noise);
    bound = multiple_towards(direction, bound, power_of_ten_below(step));
  }
  const ExactBound& before = own.end(direction);
  if (abs(bound) > kLargestImpliedBound) return false;
  if (before && direction * cmp(bound, *before) >= 0) return false;
  if (before && !own.integer) {
    const ExactBound& other = own.end(-direction);
    const Rational range = abs(*before - other.value_or(0));
    if (abs(*before - bound) < kLeastTightening * range) return false;
  }
  own.end(direction) = std::move(bound);
  contradictory |= own.is_empty();
  return true;
}

void ExactModel::define(std::size_t column, const AffineForm& value) {
  ExactColumn& own = columns[column];
  own.removed = true;
  Definition& definition = definitions.emplace_back(Definition{column, value});
  AffineForm& form = definition.value;
  form.constant = own.shift + own.scale * form.constant;
  for (auto& [j, coefficient] : form.terms) {
    coefficient *= own.scale / columns[j].scale;
    form.constant -= coefficient * columns[j].shift;
  }
}

void ExactModel::change_columns(const std::vector<std::optional<Change>>& changes) {
  // Returns the constant that the change splits off.
  const auto change_form = [&](LinearForm& form) {
    spend(form.terms.size());
    Rational constant;
    for (auto& [j, coefficient] : form.terms) {
      if (!changes[j]) continue;
      constant += coefficient * changes[j]->shift;
      coefficient *= changes[j]->scale;
    }
    return constant;
  };
  for (ExactRow& row : rows) row.move_by(-change_form(row));
  for (AffineForm& objective : objectives) objective.constant += change_form(objective);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (!changes[j]) continue;
    ExactColumn& column = columns[j];
    column.move_by(-changes[j]->shift);
    static_cast<Interval&>(column) = column.times(1 / changes[j]->scale);
    column.shift += column.scale * changes[j]->shift;
    column.scale *= changes[j]->scale;
    if (column.integer) column.round_inwards(1);
    contradictory |= column.is_empty();
  }
}

}  // namespace frontrep
