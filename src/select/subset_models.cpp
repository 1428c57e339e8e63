#include "select/subset_models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontrep/core/error.hpp"
#include "select/capacitated/load_search.hpp"
#include "select/measures.hpp"
#include "select/set_cover/bisection.hpp"

namespace frontrep {
namespace {

/// The gap of each point to each representative is listed and sorted. This limit on their number
/// refuses larger requests so that the list stays within 400 MB.
constexpr std::size_t kMaxCappedPairs = 50'000'000;

Subset with_nearest_loads(const PointSet& front, Cover cover) {
  std::vector<std::size_t> loads = measure_coverage(front, columns_of(front, cover.chosen)).loads;
  return {std::move(cover), std::move(loads), std::nullopt};
}

/// Adds the worst represented points until there are `size`.
void fill_up(const PointSet& front, std::span<const double> weights, std::size_t size,
             Cover& cover) {
  if (cover.chosen.size() >= size) return;
  // Ranked by weighted gap and then by plain gap. Chosen points are below all others.
  std::vector<std::pair<double, double>> gaps(point_count(front), {kInfinity, kInfinity});
  const auto account_for = [&](std::size_t centre) {
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      const double gap = gap_between(column(front, i), column(front, centre));
      if (gap < gaps[i].second) gaps[i] = {(weights.empty() ? 1 : weights[i]) * gap, gap};
    }
    gaps[centre] = {-1, -1};
  };
  for (const std::size_t centre : cover.chosen) account_for(centre);
  while (cover.chosen.size() < size) {
    cover.chosen.push_back(static_cast<std::size_t>(std::ranges::max_element(gaps) - gaps.begin()));
    account_for(cover.chosen.back());
  }
  std::ranges::sort(cover.chosen);
  cover.gap = std::max(0.0, std::ranges::max_element(gaps)->first);
  cover.gap_lower_bound = std::min(cover.gap_lower_bound, cover.gap);
}

void check_balanced_size(const PointSet& front) {
  if (point_count(front) > kMaxBalancedPoints) {
    throw InputError(fmt::format(
        "the models that limit or balance loads take up to {} points, but the front has {}",
        kMaxBalancedPoints, point_count(front)));
  }
}

std::size_t even_load(std::size_t points, std::size_t size) { return (points + size - 1) / size; }

}  // namespace

std::size_t Subset::max_load() const { return std::ranges::max(loads); }

Subset select_by_size(const PointSet& front, std::span<const double> weights, std::size_t size,
                      const CoverLimits& limits, std::span<const std::size_t> kept) {
  Cover cover = smallest_gap({front, front, weights, {}, kept}, size, limits);
  fill_up(front, weights, std::min(size, point_count(front)), cover);
  return with_nearest_loads(front, std::move(cover));
}

Subset select_by_gap(const PointSet& front, std::span<const double> weights, double gap,
                     const CoverLimits& limits, std::span<const std::size_t> kept) {
  return with_nearest_loads(front,
                            fewest_within_gap({front, front, weights, {}, kept}, gap, limits));
}

Subset select_balanced(const PointSet& front, double gap, const CoverLimits& limits) {
  check_balanced_size(front);
  Subset subset = select_by_gap(front, {}, gap, limits);
  const double allowed = std::min(subset.gap, gap) + kGapTolerance;
  WorkMeter meter(limits.work, limits.deadline);
  LoadSearch search(front, subset.chosen, meter);
  std::size_t load = search.smallest_load(allowed);
  const ValueRange range{"largest load",
                         static_cast<double>(even_load(point_count(front), subset.chosen.size())),
                         static_cast<double>(load), true};
  subset.load_bound = static_cast<std::size_t>(
      minimise_by_probes(range, meter, limits.on_progress, [&](double wanted, std::int64_t effort) {
        const CoverVerdict verdict =
            search.attempt(allowed, static_cast<std::size_t>(wanted), effort);
        if (verdict == CoverVerdict::found) load = search.smallest_load(allowed);
        return ProbeAnswer{verdict, static_cast<double>(load)};
      }));
  subset.chosen = search.chosen();
  subset.loads = search.loads(allowed, load);
  subset.proven = subset.proven && subset.load_bound == load;
  subset.mip_solves += search.mip_solves();
  return subset;
}

double smallest_cap(std::size_t points, std::size_t size) {
  return static_cast<double>(even_load(points, size)) / static_cast<double>(points);
}

std::optional<Subset> select_capped(const PointSet& front, std::size_t size, double cap,
                                    const CoverLimits& limits) {
  if (std::isnan(cap) || cap <= 0 || cap > 1) {
    throw InputError(fmt::format("the cap must be a fraction above 0 and up to 1, but is {}", cap));
  }
  check_balanced_size(front);
  const std::size_t points = point_count(front);
  const auto load = static_cast<std::size_t>(cap * static_cast<double>(points) + kTieTolerance);
  if (size > 0 && load < even_load(points, std::min(size, points))) return std::nullopt;

  if (std::min(size, points) * points > kMaxCappedPairs) {
    throw InputError(fmt::format(
        "under a cap, the size times the front's {} points may be up to {}, but the size is {}",
        points, kMaxCappedPairs, size));
  }

  // Without the cap the gap can only be smaller, so that model gives a bound and a start.
  Subset subset = select_by_size(front, {}, size, limits);
  if (subset.max_load() <= load) return subset;
  WorkMeter meter(limits.work, limits.deadline);
  LoadSearch search(front, subset.chosen, meter);
  subset.gap = search.smallest_gap(load);
  subset.gap_lower_bound =
      minimise_by_probes({"gap", subset.gap_lower_bound, subset.gap}, meter, limits.on_progress,
                         [&](double wanted, std::int64_t effort) {
                           const CoverVerdict verdict = search.attempt(wanted, load, effort);
                           if (verdict == CoverVerdict::found)
                             subset.gap = search.smallest_gap(load);
                           return ProbeAnswer{verdict, subset.gap};
                         });
  subset.chosen = search.chosen();
  subset.loads = search.loads(subset.gap, load);
  subset.proven = subset.gap_lower_bound == subset.gap;
  subset.mip_solves += search.mip_solves();
  return subset;
}

std::vector<Subset> sweep_gaps(const PointSet& front, const SweepOptions& options,
                               const CoverLimits& limits) {
  if (!std::isfinite(options.step) || options.step < kTieTolerance) {
    throw InputError(fmt::format("the step of a sweep must be {} or more, but is {}", kTieTolerance,
                                 options.step));
  }
  std::vector<Subset> runs;
  for (double gap = options.first_gap; runs.size() < options.runs;) {
    runs.push_back(options.balanced ? select_balanced(front, gap, limits)
                                    : select_by_gap(front, {}, gap, limits));
    if (runs.back().gap == 0 || limits.deadline.passed()) break;
    gap = options.gap_after(runs.back());
  }
  return runs;
}

}  // namespace frontrep
