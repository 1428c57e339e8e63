#include "select/cover.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "frontrep/core/error.hpp"
#include "select/kept_cover.hpp"
#include "select/set_cover/bisection.hpp"
#include "select/set_cover/witness_search.hpp"

namespace frontrep {
namespace {

class CoverSolver {
 public:
  CoverSolver(const CoverProblem& problem, const CoverLimits& limits)
      : many_points_(point_count(problem.points) > kManyPoints),
        limits_(limits),
        meter_(limits.work, limits.deadline),
        centres_(problem, meter_,
                 limits.throws_when_stopped ? DeadlineWatch(limits.deadline) : DeadlineWatch()),
        search_(problem, centres_, meter_) {
    if (problem.candidates.cols() == 0) throw std::invalid_argument("a cover needs a candidate");
  }

  Cover by_gap(double target) && {
    double gap = target;
    // The size matters most, but some work is left for the gap.
    if (!meter_.unlimited()) meter_.allow(limits_.work / 5 * 4);
    best_ = centres_.first_cover(gap, many_points_);
    cover_.reaches_target = gap == target;
    const auto size = [&] { return static_cast<double>(best_.chosen.size()); };
    cover_.size_bound = static_cast<std::size_t>(minimise_by_probes(
        {"size", 1, size(), true}, meter_, limits_.on_progress,
        [&](double wanted, std::int64_t effort) {
          const CoverVerdict verdict =
              search_.attempt(static_cast<std::size_t>(wanted), gap + kGapTolerance, effort, best_);
          return ProbeAnswer{verdict, size()};
        }));
    meter_.allow(limits_.work);

    lower_gap(best_.chosen.size(), cover_.reaches_target ? 0 : gap);
    cover_.proven = cover_.proven && cover_.size_bound == cover_.chosen.size();
    return std::move(cover_);
  }

  Cover by_size(std::size_t size) && {
    double any_gap = kInfinity;
    best_ = centres_.first_cover(any_gap);
    // Should the limits cut the search short, these covers are far better than a single point.
    for (double gap = best_.gap * kQuickShrink; gap > kGapTolerance && size > best_.chosen.size();
         gap *= kQuickShrink) {
      double reached = gap;
      CoverChoice choice = centres_.first_cover(reached, many_points_);
      if (choice.chosen.size() > size) break;
      if (choice.gap < best_.gap) best_ = std::move(choice);
      if (reached > gap || meter_.exhausted()) break;
      gap = std::min(gap, best_.gap);
    }
    lower_gap(size, 0);
    return std::move(cover_);
  }

 private:
  /// Each quick cover asks for this share of the last gap. A share nearer to 1 ends with a better
  /// start for the bisection, and takes more covers to get there.
  static constexpr double kQuickShrink = 0.7;

  /// Above this many points, first covers are greedy. That takes longer than one pass over the
  /// points, and pays where the work may run out before the bisection has come far.
  static constexpr std::size_t kManyPoints = 5000;

  void lower_gap(std::size_t size, double bound) {
    cover_.gap_lower_bound = minimise_by_probes(
        {"gap", bound, best_.gap}, meter_, limits_.on_progress,
        [&](double wanted, std::int64_t effort) {
          const CoverVerdict verdict = search_.attempt(size, wanted, effort, best_);
          return ProbeAnswer{verdict, best_.gap};
        });
    cover_.chosen = best_.chosen;
    cover_.gap = best_.gap;
    cover_.proven = cover_.gap_lower_bound == cover_.gap;
    cover_.mip_solves = search_.mip_solves();
  }

  bool many_points_;
  CoverLimits limits_;
  WorkMeter meter_;
  CentreFinder centres_;
  WitnessSearch search_;
  CoverChoice best_;
  Cover cover_;
};

}  // namespace

Cover fewest_within_gap(const CoverProblem& problem, double gap, const CoverLimits& limits) {
  if (std::isnan(gap) || gap < 0) {
    throw InputError(fmt::format("the gap must be 0 or more, but is {}", gap));
  }
  if (!problem.kept.empty()) return fewest_beside_kept(problem, gap, limits);
  return CoverSolver(problem, limits).by_gap(gap);
}

Cover smallest_gap(const CoverProblem& problem, std::size_t size, const CoverLimits& limits) {
  if (size == 0) throw InputError("the size must be 1 or more, but is 0");
  if (!problem.kept.empty()) return smallest_gap_beside_kept(problem, size, limits);
  return CoverSolver(problem, limits).by_size(std::min(size, point_count(problem.candidates)));
}

}  // namespace frontrep
