// Makes branch and bound end on MIPs whose integer columns are unbounded, or nearly so. A first
// solution limits the cost, propagation turns that limit into bounds, and the rays that remain are
// cut off by the reduction of bounded_slice.hpp. See "Integers without bounds" in docs/numbers.md.

#include "solver/open_integers.hpp"

#include <algorithm>
#include <cmath>

#include "solver/bounded_slice.hpp"
#include "solver/domain.hpp"
#include "solver/linear_program.hpp"

namespace frontrep {
namespace {

// A search could walk along a ray for long before a bound this far out stops it. A higher limit
// spares more MIPs the look for rays, and allows longer walks.
constexpr double kFarBound = 1000;
// Bounds are left out from the farthest inwards, in steps of this factor, since the nearer ones may
// be meant. But a far bound implies nearer ones, down to about the second size. A larger factor or
// size means fewer LPs, and more rays missed or meant bounds dropped.
constexpr double kDroppingStep = 20;
constexpr double kNearestDropped = 40;
// A solution this far along a ray has too few digits left for its continuous values, so such bounds
// are left out from the first try on. A higher limit tries more MIPs as they stand, at that risk.
constexpr double kRemoteBound = 1e6;
// A search that takes more nodes than this is suspected of such a walk. More nodes let more
// searches finish undisturbed, and are wasted on a real walk.
constexpr double kUsualNodes = 100;
constexpr double kUsualNodesPerColumn = 10;
// Up to this many open columns get their bounds from LPs. A higher limit gives more searches finite
// ranges, at up to two LPs a column.
constexpr std::ptrdiff_t kMostColumnsBoundedByLps = 30;

bool is_open_integer(const Column& column) {
  return column.integer && std::isinf(column.upper - column.lower);
}

// Of the bounds that integer columns have.
double farthest_bound(const Mip& mip) {
  double farthest = 0;
  for (const Column& column : mip.columns) {
    for (const double end : {column.lower, column.upper}) {
      if (column.integer && std::isfinite(end)) farthest = std::max(farthest, std::abs(end));
    }
  }
  return farthest;
}

Mip without_costs(Mip mip) {
  std::ranges::fill(mip.costs, 0.0);
  return mip;
}

// For a search among points that are no solutions of the MIP for which the cuts were made.
MipOptions without_cuts(MipOptions options) {
  options.cuts = {};
  return options;
}

Mip without_bounds_from(double size, Mip mip) {
  const auto drop = [](auto& bounded, double far) {
    if (bounded.lower == bounded.upper) return;
    if (bounded.lower <= -far) bounded.lower = -kInfinity;
    if (bounded.upper >= far) bounded.upper = kInfinity;
  };
  for (Column& column : mip.columns) drop(column, size);
  for (Row& row : mip.rows) drop(row, size * largest_size(row.terms));
  return mip;
}

// Empty if no solution is within the cost.
std::optional<Mip> with_implied_bounds(const Mip& mip, double most_cost) {
  Domain domain(mip);
  domain.limit_cost(most_cost);
  if (!domain.propagate()) return std::nullopt;
  Mip bounded = mip;
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    if (mip.columns[j].integer) bounded.columns[j] = domain.columns()[j];
  }
  return bounded;
}

// In a slice, only rows together may bound a column. The search needs to know its range, to choose
// what to split and to tell whether the solver can be trusted with it.
void bound_by_lps(Mip& mip, double most_cost, const Deadline& deadline) {
  if (std::ranges::count_if(mip.columns, is_open_integer) > kMostColumnsBoundedByLps) return;
  Mip within = without_costs(mip);
  within.rows.push_back({sparse_terms(mip.costs), -kInfinity, most_cost});
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    Column& column = mip.columns[j];
    for (const double direction : {1.0, -1.0}) {
      if (!column.integer || std::isfinite(column.end(direction))) continue;
      within.costs[j] = -direction;
      LinearProgram program(within, deadline, LinearProgram::kLittleExactWork);
      LpSolution end = program.solve();
      if (end.status == MipStatus::optimal && std::isinf(end.bound)) end = program.solve_exactly();
      (direction > 0 ? column.upper : column.lower) = direction * std::floor(-end.bound);
    }
    within.costs[j] = 0;
  }
}

// A slice can be a long thin needle. A row with few values cuts across it, so its sum becomes a
// column to branch on. These columns come last, where no solution is read from.
void add_columns_for_narrow_rows(Mip& mip) {
  const auto is_long = [&](const Term& term) {
    return mip.columns[term.variable].upper - mip.columns[term.variable].lower >= kFarBound;
  };
  for (Row& row : mip.rows) {
    const Column sum{row.lower, row.upper, true};
    if (!(sum.lower < sum.upper && sum.upper - sum.lower < kFarBound)) continue;
    if (!is_integral(row.terms, mip.columns) || std::ranges::none_of(row.terms, is_long)) continue;
    row.terms.push_back({mip.columns.size(), -1});
    row.lower = row.upper = 0;
    mip.columns.push_back({std::ceil(sum.lower), std::floor(sum.upper), true});
    mip.costs.push_back(0);
  }
}

// Makes one result of several searches, with the count of all their solves.
class RaySearch {
 public:
  RaySearch(const BoundedSearch& search, const Deadline& deadline)
      : search_(search), deadline_(deadline) {}

  MipResult run(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipResult result = farthest_bound(mip) >= kFarBound ? with_far_bounds(mip, options, incumbents)
                                                        : with_any_bounds(mip, options, incumbents);
    result.solves = solves_;
    result.work = work_;
    return result;
  }

 private:
  // Without its far bounds the MIP may have real rays, which are dealt with. That answer stands if
  // it keeps within those bounds.
  MipResult with_far_bounds(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipResult result;
    if (farthest_bound(mip) < kRemoteBound) {
      MipOptions brief = options;
      brief.node_limit =
          kUsualNodes + kUsualNodesPerColumn * static_cast<double>(mip.columns.size());
      result = with_any_bounds(mip, brief, incumbents);
      if (result.status != MipStatus::stopped || deadline_.passed()) return result;
    }
    const std::optional<Mip> open = opened_to_a_ray(mip, incumbents.wanted_cost() < kInfinity);
    if (!open) return with_any_bounds(mip, options, incumbents);
    Incumbents of_open(*open, options, deadline_);
    for (const auto& known : result.solutions) of_open.offer(known.data(), Completion::cheap);
    result = run(*open, without_cuts(options), of_open);
    if (result.status == MipStatus::infeasible) return result;
    if (result.status == MipStatus::optimal) {
      const auto cost = incumbents.offer(result.solutions[0].data(), Completion::cheap);
      if (cost && *cost <= result.cost) return incumbents.good_enough(result.bound);
    }
    return with_any_bounds(mip, options, incumbents);
  }

  // Empty if no far bound holds back a ray.
  [[nodiscard]] std::optional<Mip> opened_to_a_ray(const Mip& mip, bool has_cost_limit) const {
    double size = farthest_bound(mip);
    while ((size /= kDroppingStep) >= kNearestDropped) {
      Mip open = without_bounds_from(size, mip);
      if (BoundedSlice::of(has_cost_limit ? open : without_costs(open), deadline_)) return open;
    }
    return std::nullopt;
  }

  MipResult with_any_bounds(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    if (std::ranges::none_of(mip.columns, is_open_integer))
      return counted(mip, options, incumbents);
    // The cost of a first solution bounds the columns, or the directions, that raise the cost.
    if (incumbents.wanted_cost() == kInfinity) {
      const Mip costless = without_costs(mip);
      Incumbents any(costless, {}, deadline_);
      MipResult first = with_limited_cost(
          costless, {.node_limit = options.node_limit, .work_limit = options.work_limit}, any);
      if (first.status == MipStatus::unsettled && any.empty())
        return incumbents.unsettled(-kInfinity);
      if (first.solutions.empty()) return first;
      incumbents.offer(first.solutions[0].data(), Completion::cheap);
    }
    return with_limited_cost(mip, options, incumbents);
  }

  MipResult with_limited_cost(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    std::optional<Mip> bounded = with_implied_bounds(mip, incumbents.wanted_cost());
    if (!bounded) return incumbents.proven();
    const auto slice = std::ranges::any_of(bounded->columns, is_open_integer)
                           ? BoundedSlice::of(*bounded, deadline_)
                           : nullptr;
    if (!slice) return counted(*bounded, options, incumbents);

    std::optional<Mip> part = with_implied_bounds(slice->mip(), incumbents.wanted_cost());
    if (part) bound_by_lps(*part, incumbents.wanted_cost(), deadline_);
    if (part) part = with_implied_bounds(*part, incumbents.wanted_cost());
    if (!part) return incumbents.proven();
    add_columns_for_narrow_rows(*part);
    incumbents.take_offers_from(slice.get());
    MipResult result = counted(*part, without_cuts(options), incumbents);
    incumbents.take_offers_from(nullptr);
    return result;
  }

  MipResult counted(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipResult result = search_(mip, options, incumbents, deadline_);
    solves_ += result.solves;
    work_ += result.work;
    return result;
  }

  const BoundedSearch& search_;
  const Deadline& deadline_;
  std::int64_t solves_ = 0;
  Work work_ = 0;
};

}  // namespace

MipResult search_along_rays(const BoundedSearch& search, const Mip& mip, const MipOptions& options,
                            Incumbents& incumbents, const Deadline& deadline) {
  return RaySearch(search, deadline).run(mip, options, incumbents);
}

}  // namespace frontrep
