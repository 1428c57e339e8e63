// A checked bound needs the reduced cost of a column without an upper bound to be positive beyond
// doubt, and a basic column's is 0 give or take rounding. So the LP may be solved with costs that
// lean a little towards such open ends, and its multipliers are checked under the true costs
// (Jansson, SIAM Journal on Optimization 14, 2004).

#include "front/relaxation/weighted_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "solver/domain.hpp"
#include "solver/safe_bound.hpp"

namespace frontrep {
namespace {

// Shares of the largest cost. A larger one outweighs more of Clp's errors, and weakens the bound.
constexpr std::array kLeans{0.0, 1e-9, 1e-7};
// A solve from an earlier basis gets a pivot for so many rows, and the least besides. With the
// integer columns fixed, it gets fewer, since the presolve then leaves an easy LP. More finishes
// more such solves, and wastes more on the others.
constexpr std::int64_t kRowsAWarmPivot = 10;
constexpr std::int64_t kLeastWarmPivots = 200;

}  // namespace

bool is_plan(const IntegerBox& box) {
  return box.size() > 1 && std::ranges::all_of(box, [](const auto& entry) {
           return entry.second.lower == entry.second.upper;
         });
}

WeightedLp::WeightedLp(const Problem& problem, std::span<const Row> cuts, const Deadline& deadline)
    : first_value_(problem.columns.size()),
      columns_(problem.columns),
      check_{problem.columns, problem.rows, Vector(problem.columns.size(), 0.0)} {
  // A checked bound needs the bounds that the rows imply.
  if (Domain domain(check_); domain.propagate()) {
    for (std::size_t j = 0; j < columns_.size(); ++j) columns_[j] = domain.lp_bounds(j);
  }
  Mip mip{columns_, problem.rows, check_.costs};
  for (const std::vector<Term>& costs : problem.costs) {
    mip.rows.push_back({costs, 0, 0});
    mip.rows.back().terms.push_back({mip.columns.size(), -1});
    mip.columns.push_back({-kInfinity, kInfinity, false});
    mip.costs.push_back(1 / largest_costs_.emplace_back(costs.empty() ? 1 : largest_size(costs)));
  }
  // The rows of the values stay last.
  mip.rows.insert(mip.rows.begin(), cuts.begin(), cuts.end());
  check_ = {columns_, mip.rows, Vector(mip.columns.size(), 0.0)};
  check_.columns.resize(mip.columns.size(), {0, 0, false});
  program_ =
      std::make_unique<LinearProgram>(std::move(mip), deadline, LinearProgram::kLittleExactWork);
}

void WeightedLp::restrict_to(const IntegerBox& box) {
  const auto set = [&](std::size_t j, const Column& column) {
    check_.columns[j] = column;
    program_->set_bounds(j, column.lower, column.upper);
  };
  for (const auto& [j, column] : box_) set(j, columns_[j]);
  for (const auto& [j, column] : box) set(j, column);
  box_ = box;
}

// After a change of costs, Clp moves the columns to their other bounds one by one. Far from the
// last optimum, that takes much longer than the dual simplex from nothing.
LpSolution WeightedLp::solve(bool is_warm) {
  if (is_warm) {
    LpSolution solution = program_->solve_within(
        kLeastWarmPivots + std::ssize(check_.rows) / kRowsAWarmPivot / (is_plan(box_) ? 3 : 1));
    if (solution.status != MipStatus::failed) return solution;
  }
  program_->restart();
  return program_->solve();
}

void WeightedLp::set_lean(double lean) {
  for (std::size_t j = 0; j < first_value_; ++j) {
    const Column& column = check_.columns[j];
    program_->set_cost(
        j, (std::isinf(column.lower) ? lean : 0) - (std::isinf(column.upper) ? lean : 0));
  }
}

// As multipliers of the rows of the values, the weights are never multiplied out and rounded.
double WeightedLp::checked_bound(Vector multipliers, const Vector& weights) const {
  std::ranges::transform(weights, multipliers.end() - std::ssize(weights), std::negate<>());
  return safe_bound(check_, multipliers, 0).bound;
}

RelaxedVertex WeightedLp::vertex_of(const LpSolution& solution) const {
  const std::span values(solution.values);
  RelaxedVertex vertex{copy_as<ProblemPoint>(values.subspan(first_value_)), {}, program_->basis()};
  for (std::size_t j = 0; j < first_value_; ++j) {
    if (values[j] != 0) vertex.nonzeros.push_back({j, values[j]});
  }
  return vertex;
}

WeightedOptimum WeightedLp::minimise(const Vector& weights, const IntegerBox& box,
                                     const Basis* start, double slack) {
  // A power of two brings the largest cost near 1, and rounds nothing.
  double largest = 0;
  for (std::size_t i = 0; i < weights.size(); ++i)
    largest = std::max(largest, weights[i] * largest_costs_[i]);
  const double unit = std::ldexp(1.0, std::ilogb(largest));
  Vector costs = weights;
  for (std::size_t i = 0; i < costs.size(); ++i)
    program_->set_cost(first_value_ + i, costs[i] /= unit);
  restrict_to(box);
  if (start != nullptr) program_->set_basis(*start);

  WeightedOptimum best;
  for (const double lean : kLeans) {
    set_lean(lean);
    const LpSolution solution = solve(start != nullptr || lean > 0);
    if (solution.status == MipStatus::infeasible) return {kInfinity};
    if (solution.status == MipStatus::stopped) return best;
    if (solution.status != MipStatus::optimal) break;
    best = {unit * checked_bound(solution.duals, costs), vertex_of(solution)};
    if (best.bound > -kInfinity) break;
  }
  const bool is_tight =
      best.vertex && best.bound >= std::inner_product(weights.begin(), weights.end(),
                                                      best.vertex->point.begin(), -slack);
  if (is_tight || !tries_fractions_) return best;
  set_lean(0);
  const LpSolution exact = program_->solve_exactly();
  tries_fractions_ = exact.status != MipStatus::failed;
  if (exact.status != MipStatus::optimal) return best;
  return {unit * exact.bound, vertex_of(exact)};
}

}  // namespace frontrep
