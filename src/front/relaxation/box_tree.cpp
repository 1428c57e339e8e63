// Best-first branch and price, in which the columns are optima of weighted sums. A blend of optima
// with the same whole values is a solution. See "Large LPs" in docs/engines.md.

#include "front/relaxation/box_tree.hpp"

#include <algorithm>
#include <cmath>

#include "solver/completion.hpp"

namespace frontrep {
namespace {

// Lower limits give the tree more problems, whose LPs would be quick either way or whose integers
// need a real MIP solver.
constexpr std::size_t kFewestRowsOfALargeLp = 2000;
constexpr std::size_t kFewestRowsAnInteger = 100;

// Offers the best blend at the nearest whole values.
void try_rounding(const Problem& problem, RelaxedFront& relaxed,
                  const ChebyshevSubproblem& subproblem, const std::vector<double>& values,
                  double worst, Answer& answer) {
  IntegerBox box;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (problem.columns[j].integer) box[j] = {std::round(values[j]), std::round(values[j]), true};
  }
  relaxed.tighten(subproblem, box, subproblem.tolerance / 3, worst);
  const std::vector<double> blend = relaxed.best_blend(subproblem, box);
  if (blend.empty() || subproblem.excess(problem.solution_at(blend).point) >= worst) return;
  const auto solution = correct({problem.columns, problem.rows, Vector(values.size(), 0.0)}, blend,
                                relaxed.deadline());
  if (solution && subproblem.excess(problem.solution_at(*solution).point) < worst)
    answer.solutions = {problem.solution_at(*solution)};
}

}  // namespace

bool is_mostly_lp(const Problem& problem) {
  std::size_t integers = 0;
  for (const Column& column : problem.columns) {
    if (column.integer && std::isinf(column.upper - column.lower)) return false;
    integers += column.integer ? 1 : 0;
  }
  return !problem.contradictory &&
         problem.rows.size() >= std::max(kFewestRowsOfALargeLp, kFewestRowsAnInteger * integers) &&
         problem.columns.size() >= kFewestRowsAnInteger * integers;
}

bool BoxTree::takes(const ChebyshevSubproblem& subproblem) {
  return subproblem.sides.empty() && subproblem.tolerance > 0 &&
         std::ranges::min(subproblem.direction) > 0;
}

// Splits at the fractional column whose rounding changes the scaled objectives most.
bool BoxTree::split(std::size_t leaf, const Problem& problem, const ChebyshevSubproblem& subproblem,
                    const std::vector<double>& values) {
  std::pair<double, std::size_t> best{0, 0};
  for (std::size_t j = 0; j < values.size(); ++j) {
    const double fraction = std::abs(values[j] - std::round(values[j]));
    if (!problem.columns[j].integer || fraction < 1e-7) continue;
    double price = subproblem.tolerance;
    for (std::size_t i = 0; i < problem.objective_count(); ++i) {
      price += std::abs(problem.cost(i, j)) / subproblem.direction[i];
    }
    best = std::max(best, {fraction * price, j});
  }
  if (best.first == 0) return false;
  const std::size_t j = best.second;
  leaves_[leaf].try_emplace(j, problem.columns[j]);
  IntegerBox above = leaves_[leaf];
  above[j].lower = std::ceil(values[j]);
  leaves_[leaf][j].upper = std::floor(values[j]);
  leaves_.push_back(std::move(above));
  return true;
}

Answer BoxTree::solve(const Problem& problem, RelaxedFront& relaxed,
                      const ChebyshevSubproblem& subproblem, Work work_limit) {
  Answer answer;
  if (subproblem.start && subproblem.excess(subproblem.start->point) <= subproblem.cutoff) {
    answer.solutions = {*subproblem.start};
  }
  const auto best = [&] {
    return answer.solutions.empty() ? subproblem.cutoff
                                    : subproblem.excess(answer.solutions[0].point);
  };
  const auto wanted = [&] {
    return best() - (answer.solutions.empty() ? 0 : subproblem.tolerance);
  };
  const auto least_in = [&](const IntegerBox& box) {
    return relaxed.best_bound(subproblem, box).second;
  };
  const Work before = relaxed.work();
  for (bool has_rounded = false; true;) {
    const auto leaf = std::ranges::min_element(leaves_, {}, least_in);
    const double least = least_in(*leaf);
    answer.bound = std::min(least, best());
    const bool is_spent = has_rounded && relaxed.work() - before > work_limit;
    if (least >= wanted() || (subproblem.any_will_do && is_spent && !answer.solutions.empty())) {
      answer.status = answer.solutions.empty() ? MipStatus::infeasible : MipStatus::optimal;
      return answer;
    }
    answer.status = is_spent ? MipStatus::unsettled : MipStatus::failed;
    if (is_spent) return answer;
    relaxed.tighten(subproblem, *leaf, subproblem.tolerance / 3, wanted());
    const bool wants_proof = !subproblem.any_will_do || !subproblem.start;
    if (least_in(*leaf) > least && (wants_proof || least_in(*leaf) >= wanted())) continue;
    const std::vector<double> values = relaxed.best_blend(subproblem, *leaf);
    if (values.empty() || least_in(*leaf) == -kInfinity) return answer;
    try_rounding(problem, relaxed, subproblem, values, best(), answer);
    has_rounded = true;
    if (least_in(*leaf) >= wanted() || (!wants_proof && relaxed.work() - before > work_limit))
      continue;
    if (!split(static_cast<std::size_t>(leaf - leaves_.begin()), problem, subproblem, values))
      return answer;
  }
}

}  // namespace frontrep
