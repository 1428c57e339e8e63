#include "solver/mip.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/abort_guard.hpp"
#include "solver/cbc_search.hpp"
#include "solver/open_integers.hpp"
#include "solver/safe_search.hpp"

namespace frontrep {
namespace {

// Of a row over integers, and of a continuous value, whose last digits no rounding restores.
constexpr double kLargestTrustedSide = 1e9;
constexpr double kLargestTrustedAmount = 1e7;

bool is_too_wide_for_cbc(const Mip& mip) {
  const auto exceeds = [](double limit) {
    return [limit](double value) { return std::isfinite(value) && std::abs(value) > limit; };
  };
  const auto is_wide = [&](const Row& row) {
    const double limit =
        is_integral(row.terms, mip.columns) ? kLargestTrustedSide : kLargestTrustedAmount;
    return largest_size(row.terms) > kLargestTrustedCoefficient || exceeds(limit)(row.lower) ||
           exceeds(limit)(row.upper);
  };
  const auto is_far = [&](const Column& column) {
    const double limit = column.integer ? kLargestTrustedInteger : kLargestTrustedAmount;
    return exceeds(limit)(column.lower) || exceeds(limit)(column.upper);
  };
  return std::ranges::any_of(mip.costs, exceeds(kLargestTrustedCost)) ||
         std::ranges::any_of(mip.columns, is_far) || std::ranges::any_of(mip.rows, is_wide);
}

// The integer columns must be bounded, by their own bounds or by the rows.
MipResult search(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                 const Deadline& deadline) {
  MipResult result;
  std::int64_t solves = 0;
  if (!is_too_wide_for_cbc(mip)) {
    // An abort leaves the result as failed.
    run_guarded([&] { result = search_with_cbc(mip, options, incumbents, deadline, solves); });
  }
  if (result.status == MipStatus::failed) {
    ++solves;
    result = search_safely(mip, options, incumbents, deadline);
  }
  result.solves = solves;
  return result;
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
  return search_along_rays(search, mip, options, incumbents, deadline);
}

MipSolver current_solver = solve_with_coin;

}  // namespace

int branching_rank(const Column& column) {
  const double range = column.upper - column.lower;
  if (range <= 100) return range <= 1 ? 1 : 2;
  // A column without bounds may well have few values.
  return range <= 1e4 ? 3 : std::isinf(range) ? 4 : 5;
}

MipResult solve_mip(const Mip& mip, const MipOptions& options, const Deadline& deadline) {
  return current_solver(mip, options, deadline);
}

MipSolver replace_mip_solver(MipSolver solver) { return std::exchange(current_solver, solver); }

}  // namespace frontrep
