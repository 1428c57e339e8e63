// The scalarisations as MIPs: weighted sums under epsilon constraints, and the Chebyshev
// subproblem. A second stage, which minimises a sum below a known point, makes that point
// nondominated. See Ehrgott, Multicriteria Optimization, 2nd edition, Springer, 2005.

#include "front/mips/objective_mip.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"

namespace frontrep {
namespace {

// Beyond either of these, the solver's tolerance on a sum can hide a unit of an objective. Higher
// limits save the MIPs that lower each objective in turn, and risk a dominated point.
constexpr double kLargestWeight = 1e6;
constexpr double kLargestSum = 1e9;

bool sum_hides_units(const Problem& problem, const Vector& weights,
                     const ProblemSolution& solution) {
  double size = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    size += weights[i] * (std::abs(solution.point[i]) + largest_size(problem.costs[i]));
  }
  return size > kLargestSum || largest_size(weights) > kLargestWeight;
}

// What is no worse than the solution in each objective that has a weight.
ObjectiveMip below(const ProblemSpec& spec, const MipTuning& tuning, const Vector& weights,
                   const ProblemSolution& solution) {
  const ProblemPoint corner = spec.problem.corner_of(solution);
  ObjectiveMip mip(spec, tuning);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) mip.bound(i, -kInfinity, corner[i]);
  }
  return mip;
}

// objective - length * excess <= anchor, times the power of two that brings the coefficient of the
// excess column near 1. That rounds nothing.
Row excess_row(const std::vector<Term>& costs, std::size_t excess, double length, double anchor) {
  const double factor = std::ldexp(1.0, -std::ilogb(length));
  Row row{costs, -kInfinity, anchor * factor};
  row.terms.push_back({excess, -length});
  for (Term& term : row.terms) term.coefficient *= factor;
  return row;
}

}  // namespace

ObjectiveMip::ObjectiveMip(const ProblemSpec& spec, const MipTuning& tuning)
    : problem_(spec.problem),
      solver_(spec.solver),
      tuning_(tuning),
      mip_{problem_.columns, problem_.rows, {}} {}

void ObjectiveMip::bound(std::size_t objective, double lower, double upper) {
  if (lower == -kInfinity && upper == kInfinity) return;
  const bool whole = problem_.integral[objective];
  mip_.rows.push_back({problem_.costs[objective], whole ? std::ceil(lower) : lower,
                       whole ? std::floor(upper) : upper});
  // Bounds at a nondominated point leave no room at all, and no solver could stay within them.
  if (!whole) mip_.rows.back().leeway = solver_noise(upper);
}

void ObjectiveMip::bound_above(const ProblemPoint& upper) {
  for (std::size_t i = 0; i < upper.size(); ++i) bound(i, -kInfinity, upper[i]);
}

void ObjectiveMip::bound_by(const ChebyshevSubproblem& subproblem, double excess) {
  for (std::size_t i = 0; i < subproblem.anchor.size(); ++i) {
    double limit =
        problem_.integral[i] ? subproblem.whole_limit(i, excess) : subproblem.limit(i, excess);
    // Such an anchor is a value that some solution was found to have.
    if (!problem_.integral[i] && subproblem.direction[i] == 0) limit += solver_noise(limit);
    bound(i, -kInfinity, limit);
  }
}

void ObjectiveMip::add(const Halfspace& side) {
  Row row{over_values(side.normal), -kInfinity, side.offset};
  mip_.rows.push_back(std::move(row));
}

bool ObjectiveMip::has_exact_sum(const Vector& weights) const {
  double size = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] == 0) continue;
    if (!problem_.integral[i] || weights[i] != std::floor(weights[i])) return false;
    for (const auto& [j, cost] : problem_.costs[i]) {
      const Column& column = problem_.columns[j];
      size += std::abs(weights[i] * cost) * std::max({1.0, -column.lower, column.upper});
    }
  }
  return size < kExactIntegers;
}

std::vector<Term> ObjectiveMip::over_values(const Vector& weights) {
  if (!first_value_) {
    first_value_ = mip_.columns.size();
    for (const std::vector<Term>& costs : problem_.costs) {
      Row& row = mip_.rows.emplace_back(Row{costs, 0, 0});
      row.terms.push_back({mip_.columns.size(), -1});
      mip_.columns.push_back({-kInfinity, kInfinity, false});
    }
  }
  std::vector<Term> terms = sparse_terms(weights);
  for (Term& term : terms) term.variable += *first_value_;
  return terms;
}

std::vector<double> ObjectiveMip::dense(const ProblemSolution& solution) const {
  std::vector<double> values(mip_.columns.size(), 0.0);
  for (const auto& [j, value] : solution.nonzeros) values[j] = value;
  if (first_value_) std::ranges::copy(solution.point, &values[*first_value_]);
  return values;
}

Answer ObjectiveMip::solve(MipOptions options, const Deadline& deadline) const {
  Answer answer;
  if (problem_.contradictory) {
    answer.status = MipStatus::infeasible;
    return answer;
  }
  if (options.effort == MipEffort::adaptive) options.effort = tuning_.effort;
  options.work_limit = tuning_.work_limit;
  options.seeks_solutions = tuning_.is_hard;
  options.cuts = tuning_.cuts;
  MipResult result = solve_mip(mip_, options, deadline, solver_);
  answer = {result.status,
            {},
            result.bound,
            result.solves,
            std::move(result.failure),
            result.work,
            std::move(result.basis)};
  for (const std::vector<double>& values : result.solutions) {
    ProblemSolution solution = problem_.solution_at(values);
    if (std::ranges::any_of(solution.point,
                            [](double z) { return std::abs(z) >= kExactIntegers; })) {
      return {MipStatus::failed,
              {},
              -kInfinity,
              result.solves,
              "an objective's value is too large for exact arithmetic"};
    }
    answer.solutions.push_back(std::move(solution));
  }
  return answer;
}

Answer ObjectiveMip::minimise(const Vector& weights, const Deadline& deadline, MipOptions options,
                              const ProblemSolution* start) {
  mip_.costs = problem_.weighted_costs(weights);
  mip_.costs.resize(mip_.columns.size(), 0.0);
  if (start != nullptr) options.start = dense(*start);
  return solve(options, deadline);
}

Answer ObjectiveMip::minimise_sum(const Vector& weights, const Deadline& deadline,
                                  const ProblemSolution& start) {
  if (has_exact_sum(weights)) return minimise(weights, deadline, {}, &start);
  const std::vector<Term> terms = over_values(weights);
  mip_.costs.assign(mip_.columns.size(), 0.0);
  for (const auto& [j, weight] : terms) mip_.costs[j] = weight;
  return solve({.start = dense(start)}, deadline);
}

Answer ObjectiveMip::minimise_objective(std::size_t objective, const Deadline& deadline,
                                        const ProblemSolution* start) {
  Vector weights(problem_.objective_count(), 0.0);
  weights[objective] = 1;
  return minimise(weights, deadline, {}, start);
}

bool lower_to_front(const ProblemSpec& spec, const MipTuning& tuning, const Vector& weights,
                    Answer& answer, const Deadline& deadline) {
  const ProblemSolution start = answer.solutions[0];
  return advance(answer,
                 below(spec, tuning, weights, start).minimise_sum(weights, deadline, start)) &&
         lower_hidden_units(spec, tuning, weights, answer, deadline);
}

bool lower_hidden_units(const ProblemSpec& spec, const MipTuning& tuning, const Vector& weights,
                        Answer& answer, const Deadline& deadline) {
  if (!sum_hides_units(spec.problem, weights, answer.solutions[0])) return true;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] == 0) continue;
    const ProblemSolution start = answer.solutions[0];
    if (!advance(answer,
                 below(spec, tuning, weights, start).minimise_objective(i, deadline, &start))) {
      return false;
    }
  }
  return true;
}

Answer ObjectiveMip::minimise_excess(const ChebyshevSubproblem& subproblem,
                                     const Deadline& deadline) && {
  // The excess column counts units of the objective with the shortest direction.
  double unit = kInfinity;
  for (const double length : subproblem.direction) {
    if (length > 0) unit = std::min(unit, length);
  }
  // What all subproblems have comes first, so that one's basis fits the next.
  const std::size_t excess = mip_.columns.size();
  mip_.columns.push_back({-kInfinity, kInfinity, false});
  for (std::size_t i = 0; i < subproblem.anchor.size(); ++i) {
    if (!subproblem.weighs(i)) continue;
    mip_.rows.push_back(excess_row(problem_.costs[i], excess, subproblem.direction[i] / unit,
                                   subproblem.anchor[i]));
  }
  for (const Halfspace& side : subproblem.sides) add(side);
  // For whole values these bounds are exact, whatever the solver makes of the cutoff.
  bound_by(subproblem, subproblem.cutoff);
  const bool is_augmented = !subproblem.augmentation.empty();
  if (is_augmented) mip_.costs = problem_.weighted_costs(subproblem.augmentation);
  for (double& cost : mip_.costs) cost *= unit;
  mip_.costs.resize(mip_.columns.size(), 0.0);
  mip_.costs[excess] = 1;

  // Where any solution will do, more nodes give a better one and a slower solve. On a hard
  // problem the first is taken, unless it is the start.
  constexpr double kNodesWorthABetterSolution = 3000;
  // The rows imply the cutoff, but only a cutoff lets the solver fix columns by their reduced
  // costs. A wider margin is safer against the solver's tolerances, and fixes fewer columns.
  constexpr double kCutoffMargin = 1e-5;
  MipOptions options{.cutoff = (subproblem.cutoff + kCutoffMargin) * unit,
                     .tolerance = subproblem.tolerance * unit,
                     .basis = subproblem.basis};
  if (subproblem.any_will_do)
    options.patience = tuning_.is_hard && !subproblem.start ? 0 : kNodesWorthABetterSolution;
  if (subproblem.start) {
    options.start = dense(*subproblem.start);
    options.start[excess] = subproblem.excess(subproblem.start->point) * unit;
  }
  Answer answer = solve(options, deadline);
  answer.bound = is_augmented ? -kInfinity : std::min(answer.bound / unit, subproblem.cutoff);
  return answer;
}

}  // namespace frontrep
