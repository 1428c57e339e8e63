// Order the points by their gap to the kept candidates, the worst first. At any gap, further
// candidates need only cover a prefix of that order, which is an ordinary cover. The longer the
// prefix, the larger its smallest gap and the smaller that of the rest, so a bisection finds the
// best.

#include "select/kept_cover.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "select/measures.hpp"

namespace frontrep {
namespace {

// With limited work, each step of the bisection gets such a part of it.
constexpr Work kStepsOfABisection = 16;

class KeptCover {
 public:
  KeptCover(const CoverProblem& problem, const CoverLimits& limits)
      : problem_(problem), limits_(limits), order_(point_count(problem.points)) {
    std::vector<double> gaps(order_.size(), kInfinity);
    for (std::size_t k = 0; k < gaps.size(); ++k) {
      for (const std::size_t kept : problem.kept) {
        gaps[k] = std::min(gaps[k], weight(k) * gap_between(column(problem.points, k),
                                                            column(problem.candidates, kept)));
      }
    }
    std::iota(order_.begin(), order_.end(), std::size_t{0});
    std::ranges::stable_sort(order_, std::greater<>(), [&](std::size_t k) { return gaps[k]; });
    for (const std::size_t k : order_) gaps_.push_back(gaps[k]);
    gaps_.push_back(0);
    best_.gap = kInfinity;
    offer({});
  }

  Cover by_gap(double gap) && {
    const std::size_t missed = count_beyond(gap + kGapTolerance);
    if (missed == 0) return std::move(*this).by_size(0);
    const Cover more = on_prefix(missed, [&](const CoverProblem& prefix) {
      return fewest_within_gap(prefix, gap, limits_);
    });
    offer(more.chosen);
    const std::size_t kept = problem_.kept.size();
    Cover cover = std::move(*this).by_size(best_.chosen.size() - kept);
    cover.reaches_target = more.reaches_target;
    cover.size_bound = std::min(kept + more.size_bound, cover.chosen.size());
    cover.proven = cover.proven && cover.size_bound == cover.chosen.size();
    return cover;
  }

  Cover by_size(std::size_t more) && {
    CoverLimits step = limits_;
    if (step.work < kUnlimitedWork) step.work /= kStepsOfABisection;
    bool is_proven = true;
    // A better set must cover every point that is no nearer to the kept ones than the best gap.
    std::size_t low = std::max<std::size_t>(1, count_beyond(best_.gap - kGapTolerance));
    for (std::size_t high = count_beyond(0); more > 0 && low <= high;) {
      const std::size_t size = low + (high - low) / 2;
      const Cover cover = on_prefix(
          size, [&](const CoverProblem& prefix) { return smallest_gap(prefix, more, step); });
      offer(cover.chosen);
      is_proven = is_proven && cover.proven;
      best_.gap_lower_bound =
          std::max(best_.gap_lower_bound, std::min(cover.gap_lower_bound, gaps_[size - 1]));
      if (cover.gap >= gaps_[size]) high = size - 1;
      low = std::max(cover.gap >= gaps_[size] ? low : size + 1,
                     count_beyond(best_.gap - kGapTolerance));
      if (limits_.deadline.passed()) {
        is_proven = false;
        break;
      }
    }
    if (is_proven) best_.gap_lower_bound = best_.gap;
    best_.proven = is_proven;
    best_.size_bound = problem_.kept.size();
    return std::move(best_);
  }

 private:
  [[nodiscard]] double weight(std::size_t point) const {
    return problem_.weights.empty() ? 1 : problem_.weights[point];
  }

  [[nodiscard]] std::size_t count_beyond(double gap) const {
    const auto is_beyond = [gap](double each) { return each > std::max(0.0, gap); };
    return static_cast<std::size_t>(std::ranges::partition_point(gaps_, is_beyond) - gaps_.begin());
  }

  Cover on_prefix(std::size_t size, const std::function<Cover(const CoverProblem&)>& solve) {
    std::vector<std::size_t> indices(order_.begin(),
                                     order_.begin() + static_cast<std::ptrdiff_t>(size));
    std::ranges::sort(indices);
    std::vector<double> weights;
    for (const std::size_t k : indices) weights.push_back(weight(k));
    Cover cover = solve({problem_.candidates, columns_of(problem_.points, indices), weights});
    best_.mip_solves += cover.mip_solves;
    return cover;
  }

  void offer(const std::vector<std::size_t>& more) {
    std::set<std::size_t> all(problem_.kept.begin(), problem_.kept.end());
    all.insert(more.begin(), more.end());
    std::vector<std::size_t> chosen(all.begin(), all.end());
    const double gap =
        measure_coverage(problem_.points, columns_of(problem_.candidates, chosen), problem_.weights)
            .gap;
    if (gap >= best_.gap) return;
    best_.gap = gap;
    best_.chosen = std::move(chosen);
  }

  const CoverProblem& problem_;
  const CoverLimits& limits_;
  std::vector<std::size_t> order_;
  std::vector<double> gaps_;  // In that order, and then 0.
  Cover best_;
};

}  // namespace

Cover fewest_beside_kept(const CoverProblem& problem, double gap, const CoverLimits& limits) {
  return KeptCover(problem, limits).by_gap(gap);
}

Cover smallest_gap_beside_kept(const CoverProblem& problem, std::size_t size,
                               const CoverLimits& limits) {
  return KeptCover(problem, limits).by_size(size - std::min(size, problem.kept.size()));
}

}  // namespace frontrep
