#include "model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace frontrep {

bool Problem::all_integral() const { return std::ranges::count(integral, false) == 0; }

double Problem::cost(std::size_t objective, std::size_t column) const {
  // A column's term lies at its own index, less at most the number of columns without a cost.
  const std::vector<Term>& terms = costs[objective];
  const std::size_t first = column - std::min(column, columns.size() - terms.size());
  const std::span near(terms.data() + first, terms.data() + std::min(column + 1, terms.size()));
  const auto found = std::ranges::lower_bound(near, column, {}, &Term::variable);
  return found != near.end() && found->variable == column ? found->coefficient : 0;
}

std::vector<double> Problem::weighted_costs(const Vector& weights) const {
  std::vector<double> sums(columns.size(), 0.0);
  for (std::size_t i = 0; i < costs.size(); ++i) {
    for (const auto& [j, cost] : costs[i]) sums[j] += weights[i] * cost;
  }
  return sums;
}

std::size_t Problem::entry_count() const {
  std::size_t entries = 0;
  for (const Row& row : rows) entries += row.terms.size();
  for (const std::vector<Term>& terms : costs) entries += terms.size();
  return entries;
}

ProblemPoint Problem::evaluate(const std::vector<VariableValue>& nonzeros) const {
  ProblemPoint point(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    long double sum = 0;
    for (const auto& [variable, value] : nonzeros) {
      sum += static_cast<long double>(cost(i, variable)) * value;
    }
    point[i] = static_cast<double>(sum);
  }
  return point;
}

ProblemSolution Problem::solution_at(const std::vector<double>& values) const {
  ProblemSolution solution;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (values[j] != 0) solution.nonzeros.push_back({j, values[j]});
  }
  solution.point = evaluate(solution.nonzeros);
  return solution;
}

ProblemPoint Problem::corner_of(const ProblemSolution& solution) const {
  // Relative to the size of the terms. A larger value is surer to admit the solution itself, and
  // admits more that are slightly worse.
  constexpr double kRoundingError = 4e-15;
  ProblemPoint corner = solution.point;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (integral[i]) continue;
    double size = 0;
    for (const auto& [j, value] : solution.nonzeros) size += std::abs(cost(i, j) * value);
    corner[i] += kRoundingError * size;
  }
  return corner;
}

double Problem::ceiling(std::size_t objective) const {
  double sum = 0;
  for (const auto& [j, cost] : costs[objective]) sum += cost * columns[j].end(cost);
  return std::min(sum, limit_of(objective));
}

void Problem::limit(std::size_t objective, double largest) {
  if (largest >= ceiling(objective)) return;
  double least = 0;
  for (const auto& [j, cost] : costs[objective]) least += cost * columns[j].end(-cost);
  if (largest < least - (integral[objective] ? 0 : solver_noise(least))) contradictory = true;
  if (contradictory || costs[objective].empty()) return;
  if (limits.empty()) limits = ProblemPoint(objective_count(), kInfinity);
  limits[objective] = largest;
  rows.push_back({costs[objective], -kInfinity, largest});
}

Problem Problem::without_limits() const {
  Problem free = *this;
  for (const double largest : std::exchange(free.limits, {})) {
    if (largest < kInfinity) free.rows.pop_back();
  }
  return free;
}

Problem with_rounded_objectives(Problem problem) {
  for (std::size_t i = 0; i < problem.objective_count(); ++i) {
    if (problem.integral[i]) continue;
    problem.limits = {};  // Their rows stay, in the old units.
    const double largest = largest_size(problem.costs[i]);
    for (auto& [j, cost] : problem.costs[i]) cost = std::round(cost / largest * 1e9);
    std::erase_if(problem.costs[i], [](const Term& term) { return term.coefficient == 0; });
    problem.integral[i] = true;
  }
  return problem;
}

}  // namespace frontrep
