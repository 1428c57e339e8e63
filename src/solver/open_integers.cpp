#include "solver/open_integers.hpp"

#include <algorithm>
#include <cmath>

#include "solver/bounded_slice.hpp"
#include "solver/domain.hpp"

namespace frontrep {
namespace {

// A search could walk along a ray for seconds before a bound this far out stops it.
constexpr double kFarBound = 5000;
// A search that takes more nodes than this is suspected of such a walk.
constexpr double kUsualNodes = 100;
constexpr double kUsualNodesPerColumn = 10;

bool is_open_integer(const Column& column) {
  return column.integer && std::isinf(column.upper - column.lower);
}

bool is_far(double bound) { return std::isfinite(bound) && std::abs(bound) >= kFarBound; }

bool is_far_integer(const Column& column) {
  return column.integer && (is_far(column.lower) || is_far(column.upper));
}

// Empty if no solution is within the cost. A far bound is left out, since it would only hide a ray.
std::optional<Mip> with_implied_bounds(const Mip& mip, double most_cost) {
  Domain domain(mip);
  domain.limit_cost(most_cost);
  if (!domain.propagate()) return std::nullopt;
  Mip bounded = mip;
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    const Column& implied = domain.columns()[j];
    if (implied.integer && !is_far(implied.lower)) bounded.columns[j].lower = implied.lower;
    if (implied.integer && !is_far(implied.upper)) bounded.columns[j].upper = implied.upper;
  }
  return bounded;
}

// Makes one result of several searches, with the count of all their solves.
class RaySearch {
 public:
  RaySearch(BoundedSearch search, const Deadline& deadline)
      : search_(search), deadline_(deadline) {}

  MipResult run(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipResult result = std::ranges::any_of(mip.columns, is_far_integer)
                           ? with_far_bounds(mip, options, incumbents)
                           : with_any_bounds(mip, options, incumbents);
    result.solves = solves_;
    return result;
  }

 private:
  // Without its far bounds the MIP has real rays, which are dealt with. That answer stands if it
  // keeps within those bounds.
  MipResult with_far_bounds(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipOptions brief = options;
    brief.node_limit = kUsualNodes + kUsualNodesPerColumn * static_cast<double>(mip.columns.size());
    MipResult result = with_any_bounds(mip, brief, incumbents);
    if (result.status != MipStatus::stopped || deadline_.passed()) return result;

    Mip open = mip;
    for (Column& column : open.columns) {
      if (is_far(column.lower) && column.lower < 0) column.lower = -kInfinity;
      if (is_far(column.upper) && column.upper > 0) column.upper = kInfinity;
    }
    for (Row& row : open.rows) {
      const double far = kFarBound * largest_size(row.terms);
      if (row.lower <= -far && row.lower < row.upper) row.lower = -kInfinity;
      if (row.upper >= far && row.lower < row.upper) row.upper = kInfinity;
    }
    Incumbents of_open(open, options, deadline_);
    for (const auto& known : result.solutions) of_open.offer(known.data(), Completion::cheap);
    result = with_any_bounds(open, options, of_open);
    if (result.status == MipStatus::infeasible) return result;
    if (result.status == MipStatus::optimal) {
      const auto cost = incumbents.offer(result.solutions[0].data(), Completion::cheap);
      if (cost && *cost <= result.cost) return incumbents.good_enough(result.bound);
    }
    return with_any_bounds(mip, options, incumbents);
  }

  MipResult with_any_bounds(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    if (std::ranges::none_of(mip.columns, is_open_integer))
      return counted(mip, options, incumbents);
    // The cost of a first solution bounds the columns, or the directions, that raise the cost.
    if (incumbents.wanted_cost() == kInfinity) {
      Mip costless = mip;
      std::ranges::fill(costless.costs, 0.0);
      Incumbents any(costless, {}, deadline_);
      MipResult first = with_limited_cost(costless, {.node_limit = options.node_limit}, any);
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

    const std::optional<Mip> part = with_implied_bounds(slice->mip(), incumbents.wanted_cost());
    if (!part) return incumbents.proven();
    incumbents.take_offers_from(slice.get());
    MipResult result = counted(*part, options, incumbents);
    incumbents.take_offers_from(nullptr);
    return result;
  }

  MipResult counted(const Mip& mip, const MipOptions& options, Incumbents& incumbents) {
    MipResult result = search_(mip, options, incumbents, deadline_);
    solves_ += result.solves;
    return result;
  }

  BoundedSearch search_;
  const Deadline& deadline_;
  std::int64_t solves_ = 0;
};

}  // namespace

MipResult search_along_rays(BoundedSearch search, const Mip& mip, const MipOptions& options,
                            Incumbents& incumbents, const Deadline& deadline) {
  return RaySearch(search, deadline).run(mip, options, incumbents);
}

}  // namespace frontrep
