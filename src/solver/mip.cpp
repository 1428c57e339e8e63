// Passes each MIP to a floating-point back end if its numbers lie within that back end's limits of
// trust, and otherwise, or if it fails, to a safe search. See "Proofs" in docs/numbers.md.

#include "solver/mip.hpp"

#include <algorithm>
#include <cmath>

#include "solver/open_integers.hpp"
#include "solver/safe_search.hpp"

namespace frontrep {
namespace {

MipResult search_within_trust(const MipSolver& solver, const Mip& mip, const MipOptions& options,
                              Incumbents& incumbents, const Deadline& deadline) {
  MipResult result;
  if (!exceeds_trust(mip, solver.trust)) {
    result = solver.search(mip, options, incumbents, deadline);
  } else if (options.seeks_solutions) {
    // Solutions are checked, so they are welcome from any search. Its verdict is not.
    constexpr Work kMostUntrustedWork = 100'000'000;
    MipOptions brief = options;
    brief.patience = 0;
    brief.work_limit = std::min(options.work_limit / 2, kMostUntrustedWork);
    result = solver.search(mip, brief, incumbents, deadline);
    result.status = MipStatus::failed;
  }
  if (result.status != MipStatus::failed) return result;
  const std::int64_t failed_solves = result.solves;
  const Work failed_work = result.work;
  result = (solver.fallback ? solver.fallback : search_safely)(mip, options, incumbents, deadline);
  result.solves = failed_solves + 1;
  result.work += failed_work;
  return result;
}

}  // namespace

bool exceeds_trust(const Mip& mip, const TrustLimits& trust) {
  const auto exceeds = [](double limit) {
    return [limit](double value) { return std::isfinite(value) && std::abs(value) > limit; };
  };
  const auto is_wide = [&](const Row& row) {
    const double limit = is_integral(row.terms, mip.columns) ? trust.whole_side : trust.amount;
    return largest_size(row.terms) > trust.coefficient || exceeds(limit)(row.lower) ||
           exceeds(limit)(row.upper);
  };
  const auto is_far = [&](const Column& column) {
    const double limit = column.integer ? trust.integer : trust.amount;
    return exceeds(limit)(column.lower) || exceeds(limit)(column.upper);
  };
  return std::ranges::any_of(mip.costs, exceeds(trust.cost)) ||
         std::ranges::any_of(mip.columns, is_far) || std::ranges::any_of(mip.rows, is_wide);
}

int branching_rank(const Column& column) {
  const double range = column.upper - column.lower;
  if (range <= 100) return range <= 1 ? 1 : 2;
  // A column without bounds may well have few values.
  return range <= 1e4 ? 3 : std::isinf(range) ? 4 : 5;
}

MipResult solve_mip(const Mip& mip, const MipOptions& options, const Deadline& deadline,
                    const MipSolver& solver) {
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
  return search_along_rays(std::bind_front(search_within_trust, std::cref(solver)), mip, options,
                           incumbents, deadline);
}

}  // namespace frontrep
