// Postsolve: undoes the presolve's substitutions in reverse order, in exact fractions. It also
// bounds the error that rounded coefficients leave in each objective, and drops the points that
// only this error keeps nondominated. See "What a number means" in docs/numbers.md.

#include "model/presolve/postsolve.hpp"

#include <algorithm>
#include <cmath>

#include "core/point_tree.hpp"
#include "model/limits.hpp"
#include "model/presolve/long_numbers.hpp"

namespace frontrep {
namespace {

// What a column without bounds is taken to reach, where the error of its cost must be bounded.
constexpr double kLargestValueWithError = 1e6;
// A number counts to 15 digits.
constexpr double kNoiseOfAValue = 1e-14;

Rational value_of(const AffineForm& form, const std::vector<Rational>& values) {
  return form.constant + form.dot(values);
}

double converted(const Postsolve::ObjectiveMap& map, double value) {
  if (is_whole(map.factor) && is_whole(map.constant)) {
    const double product = value * map.factor.get_d();
    // Adding 0 turns -0 into 0.
    if (std::abs(product) < kExactIntegers) return product + map.constant.get_d() + 0.0;
  }
  return nearest_double(map.factor * value + map.constant);
}

// A decimal within the noise that is shorter by some digits, such as 5 for 4.9999999999999.
Rational without_noise(const Rational& value, double noise) {
  if (noise == 0) return value;
  const Rational shorter = nearest_multiple(value, power_of_ten_below(1e3 * noise));
  return abs(shorter - value) <= noise ? shorter : value;
}

}  // namespace

Postsolve::Postsolve(const ExactModel& exact, const Model& model,
                     std::vector<ObjectiveMap> objectives)
    : definitions_(exact.definitions), objectives_(std::move(objectives)) {
  kept_.reserve(exact.columns.size());
  for (std::size_t j = 0; j < exact.columns.size(); ++j) {
    const ExactColumn& column = exact.columns[j];
    const Variable& variable = model.variables[j];
    variables_.push_back({variable.lower, variable.upper, variable.type == VariableType::integer});
    is_helper_.push_back(variable.is_helper);
    all_integer_ &= variables_.back().integer;
    keeps_variables_ &= !column.removed && column.scale == 1 && column.shift == 0;
    if (!column.removed) kept_.push_back({j, column.scale, column.shift, column.integer});
  }
  for (const ObjectiveMap& map : objectives_) has_errors_ |= !map.is_exact();
}

bool Postsolve::has_rounded_rows() const {
  return std::ranges::any_of(objectives_, [](const ObjectiveMap& map) { return map.noise > 0; });
}

void Postsolve::refine(std::vector<Rational>& values) const {
  if (!refinement_) return;
  std::vector<double> rounded(values.size());
  std::ranges::transform(values, rounded.begin(), nearest_double);
  if (const auto refined = refinement_(rounded)) std::ranges::copy(*refined, values.begin());
}

void Postsolve::expand(const std::vector<VariableValue>& nonzeros,
                       std::vector<Rational>& values) const {
  values.resize(variables_.size());
  for (const KeptColumn& column : kept_) {
    Rational& value = values[column.variable];
    if (sgn(value) != 0 || sgn(column.shift) != 0) value = column.shift;
  }
  for (const auto& [j, value] : nonzeros) values[kept_[j].variable] += kept_[j].scale * value;
  for (std::size_t k = definitions_.size(); k-- > 0;) {
    values[definitions_[k].variable] = value_of(definitions_[k].value, values);
  }
}

std::vector<VariableValue> Postsolve::nonzeros_of(const std::vector<Rational>& values) const {
  std::vector<VariableValue> nonzeros;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (sgn(values[j]) != 0) nonzeros.push_back({j, nearest_double(values[j])});
  }
  return within_bounds(std::move(nonzeros));
}

// A bound that is not exact in binary was rounded outwards.
std::vector<VariableValue> Postsolve::within_bounds(std::vector<VariableValue> nonzeros) const {
  if (all_integer_) return nonzeros;
  for (auto& [j, value] : nonzeros) {
    const Column& variable = variables_[j];
    if (!variable.integer) value = std::min(std::max(value, variable.lower), variable.upper);
  }
  std::erase_if(nonzeros, [](const VariableValue& entry) { return entry.value == 0; });
  return nonzeros;
}

std::vector<VariableValue> Postsolve::to_model(std::vector<VariableValue> nonzeros) const {
  if (keeps_variables_) return within_bounds(std::move(nonzeros));
  std::vector<Rational> values;
  expand(nonzeros, values);
  return nonzeros_of(values);
}

double Postsolve::noise_at(const ProblemSolution& solution, std::size_t objective) const {
  const ObjectiveMap& map = objectives_[objective];
  double noise = map.noise;
  if (map.errors.empty()) return noise;
  for (const auto& [j, value] : solution.nonzeros) {
    const auto error = std::ranges::lower_bound(map.errors, j, {}, &Term::variable);
    if (error != map.errors.end() && error->variable == j) {
      noise += error->coefficient * std::abs(value);
    }
  }
  return noise;
}

double Postsolve::model_value(const ProblemSolution& solution, std::size_t objective,
                              const std::vector<Rational>& values) const {
  const ObjectiveMap& map = objectives_[objective];
  if (map.is_exact()) return converted(map, solution.point[objective]);
  const double noise = map.is_continuous ? noise_at(solution, objective) : 0;
  return nearest_double(
      without_noise(value_of(map.original, values), noise * std::abs(map.factor.get_d())));
}

Vector Postsolve::noise_among(const std::vector<ProblemSolution>& solutions) const {
  Vector noise(objectives_.size(), 0.0);
  for (std::size_t i = 0; i < noise.size(); ++i) {
    for (const ProblemSolution& each : solutions)
      noise[i] = std::max(noise[i], 2 * noise_at(each, i));
  }
  return noise;
}

void Postsolve::require_sharp(const std::vector<ProblemSolution>& solutions) const {
  const Vector noise = noise_among(solutions);
  for (std::size_t i = 0; i < noise.size(); ++i) {
    if (noise[i] <= objectives_[i].tolerable_noise) continue;
    throw Unfinished(
        Status::incomplete,
        "an objective has coefficients with many digits, on variables whose values are "
        "so large that rounding could hide a point; give it fewer digits");
  }
}

std::vector<ProblemSolution> Postsolve::without_near_copies(std::vector<ProblemSolution> solutions,
                                                            const Vector& least_noise) const {
  Vector noise = noise_among(solutions);
  for (std::size_t i = 0; i < least_noise.size(); ++i)
    noise[i] = std::max(noise[i], least_noise[i]);
  if (largest_size(noise) == 0) return solutions;

  std::ranges::sort(solutions, std::greater<>(), &ProblemSolution::point);
  PointTree others(noise.size());
  for (PointTree::Id k = 0; k < solutions.size(); ++k) others.insert(k, solutions[k].point);
  std::vector<ProblemSolution> kept;
  for (PointTree::Id k = 0; k < solutions.size(); ++k) {
    ProblemPoint corner = solutions[k].point;
    std::ranges::transform(corner, noise, corner.begin(), std::plus<>());
    others.erase(k);
    if (others.any_at_most(corner)) continue;
    others.insert(k, solutions[k].point);
    kept.push_back(std::move(solutions[k]));
  }
  return kept;
}

std::vector<Solution> Postsolve::to_model(std::vector<ProblemSolution> solutions) const {
  std::vector<Solution> mapped;
  mapped.reserve(solutions.size());
  std::vector<Rational> values;
  for (ProblemSolution& solution : without_near_copies(std::move(solutions))) {
    if (!keeps_variables_ || has_errors_) expand(solution.nonzeros, values);
    refine(values);
    Point point(objectives_.size());
    for (std::size_t i = 0; i < point.size(); ++i) point[i] = model_value(solution, i, values);
    mapped.push_back({std::move(point),
                      keeps_variables_ && !refinement_ ? within_bounds(std::move(solution.nonzeros))
                                                       : nonzeros_of(values),
                      solution.proven});
    std::erase_if(mapped.back().nonzeros,
                  [&](const VariableValue& entry) -> bool { return is_helper_[entry.variable]; });
  }
  std::ranges::sort(mapped, {}, &Solution::point);
  return mapped;
}

Point Postsolve::to_model(const ProblemPoint& point,
                          const std::vector<ProblemSolution>& solutions) const {
  Point result;
  std::vector<Rational> values;
  for (std::size_t i = 0; i < point.size(); ++i) {
    const auto reaching = std::ranges::find(
        solutions, point[i], [&](const ProblemSolution& each) { return each.point[i]; });
    if (reaching == solutions.end()) {
      result.push_back(converted(objectives_[i], point[i]));
    } else {
      if (has_errors_) expand(reaching->nonzeros, values);
      refine(values);
      result.push_back(model_value(*reaching, i, values));
    }
  }
  return result;
}

double Postsolve::limit_for(std::size_t objective, double value, const Problem& problem) const {
  const ObjectiveMap& map = objectives_[objective];
  double error = map.noise;
  for (const auto& [j, amount] : map.errors) {
    const Column& column = problem.columns[j];
    const double size = std::max(std::abs(column.lower), std::abs(column.upper));
    error += amount * std::min(size, kLargestValueWithError);
  }
  const Rational written = as_written(value);
  const Rational largest =
      std::min(error, map.tolerable_noise) + (written - map.constant) / map.factor;
  if (!problem.integral[objective]) {
    return double_towards(1, std::max<Rational>(largest, (value - map.constant) / map.factor));
  }
  // The value's own last digits are noise too, which a constant can make far more than the error.
  const double own_noise = map.is_exact() ? 0 : kNoiseOfAValue * std::abs(value);
  // A value that was printed, such as a third, stands for the whole number that prints so.
  const double whole =
      double_towards(-1, multiple_towards(-1, largest + own_noise / abs(map.factor)));
  if (!(std::abs(whole) < kExactIntegers)) return whole;
  const double next = nearest_double(nearest_multiple((value - map.constant) / map.factor));
  if (!(std::abs(next) < kExactIntegers)) return whole;
  const double printed = converted(map, next);
  if (printed == value && map.is_exact()) return next;
  return std::abs(printed - value) <= noise_of(written) ? std::max(whole, next) : whole;
}

std::vector<double> Postsolve::to_problem(const std::vector<VariableValue>& nonzeros) const {
  std::vector<double> variables(variables_.size(), 0.0);
  for (const auto& [j, value] : nonzeros) variables.at(j) = value;
  if (keeps_variables_) return variables;
  std::vector<double> values;
  values.reserve(kept_.size());
  for (const auto& [j, scale, shift, integer] : kept_) {
    const bool is_unchanged = scale == 1 && shift == 0;
    const double value =
        is_unchanged ? variables[j] : nearest_double((variables[j] - shift) / scale);
    values.push_back(integer ? std::round(value) : value);
  }
  return values;
}

}  // namespace frontrep
