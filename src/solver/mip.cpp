#include "solver/mip.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/abort_guard.hpp"
#include "solver/bounded_relaxation.hpp"
#include "solver/cbc_search.hpp"
#include "solver/domain.hpp"
#include "solver/safe_search.hpp"

namespace frontrep {
namespace {

constexpr double kLargestTrustedBound = 1e9;

bool is_too_wide_for_cbc(const Mip& mip) {
  const auto exceeds = [](double limit) {
    return [limit](double value) { return std::isfinite(value) && std::abs(value) > limit; };
  };
  const auto is_wide = [&](const Row& row) {
    return std::ranges::any_of(row.terms, exceeds(kLargestTrustedCoefficient),
                               &Term::coefficient) ||
           exceeds(kLargestTrustedBound)(row.lower) || exceeds(kLargestTrustedBound)(row.upper);
  };
  const auto is_far = [&](const Column& column) {
    return exceeds(kLargestTrustedBound)(column.lower) ||
           exceeds(kLargestTrustedBound)(column.upper);
  };
  return std::ranges::any_of(mip.costs, exceeds(kLargestTrustedCost)) ||
         std::ranges::any_of(mip.columns, is_far) || std::ranges::any_of(mip.rows, is_wide);
}

// The integer columns must be bounded, by their own bounds or by the rows.
MipResult search(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                 const Deadline& deadline) {
  MipResult result;
  std::int64_t solves = 0;
  const bool is_wide = is_too_wide_for_cbc(mip);
  if (!is_wide) {
    // An abort leaves the result as failed.
    run_guarded([&] { result = search_with_cbc(mip, options, incumbents, deadline, solves); });
  }
  if (result.status == MipStatus::failed) {
    // The mere check of a relaxation without an optimum is no solve.
    if (is_wide || solves > 0) ++solves;
    result = search_safely(mip, options.patience, incumbents, deadline);
  }
  result.solves = solves;
  return result;
}

bool has_open_integers(const std::vector<Column>& columns) {
  return std::ranges::any_of(columns, [](const Column& column) {
    return column.integer && std::isinf(column.upper - column.lower);
  });
}

// For a MIP with integer columns that have no bounds. Without a limit on the cost, any solution
// will do, and the costs must be 0.
MipResult search_open_integers(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                               const Deadline& deadline) {
  Domain domain(mip);
  domain.limit_cost(incumbents.wanted_cost());
  if (!domain.propagate()) return incumbents.proven();
  Mip bounded = mip;
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    if (mip.columns[j].integer) bounded.columns[j] = domain.columns()[j];
  }
  const auto relaxation =
      has_open_integers(bounded.columns) ? BoundedRelaxation::of(bounded, deadline) : nullptr;
  incumbents.take_offers_from(relaxation.get());
  MipResult result =
      search(relaxation ? relaxation->mip() : bounded, options, incumbents, deadline);
  incumbents.take_offers_from(nullptr);
  return result;
}

// The cost of a first solution bounds the columns, or the directions, that raise the cost.
MipResult find_any_solution(Mip mip, const Deadline& deadline) {
  std::ranges::fill(mip.costs, 0.0);
  Incumbents incumbents(mip, {}, deadline);
  return search_open_integers(mip, {}, incumbents, deadline);
}

MipResult solve_with_coin(const Mip& mip, const MipOptions& options, const Deadline& deadline) {
  const auto is_crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  if (std::ranges::any_of(mip.rows, is_crossed) || std::ranges::any_of(mip.columns, is_crossed)) {
    return Incumbents(mip, {.cutoff = options.cutoff}, deadline).proven();
  }
  Incumbents incumbents(mip, options, deadline);
  if (deadline.passed()) return incumbents.unproven(MipStatus::stopped);
  if (mip.columns.empty()) {
    incumbents.offer(nullptr, Completion::cheap);
    return incumbents.proven();
  }
  if (!has_open_integers(mip.columns)) return search(mip, options, incumbents, deadline);

  std::int64_t solves = 0;
  if (incumbents.wanted_cost() == kInfinity) {
    MipResult first = find_any_solution(mip, deadline);
    if (first.solutions.empty()) return first;
    incumbents.offer(first.solutions[0].data(), Completion::cheap);
    solves = first.solves;
  }
  MipResult result = search_open_integers(mip, options, incumbents, deadline);
  result.solves += solves;
  return result;
}

MipSolver current_solver = solve_with_coin;

}  // namespace

MipResult solve_mip(const Mip& mip, const MipOptions& options, const Deadline& deadline) {
  return current_solver(mip, options, deadline);
}

MipSolver replace_mip_solver(MipSolver solver) { return std::exchange(current_solver, solver); }

}  // namespace frontrep
