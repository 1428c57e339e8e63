#include "front/ranking/descent.hpp"

#include <algorithm>

#include "core/scale.hpp"
#include "front/deepening.hpp"

namespace frontrep {
namespace {

// The fit ends this near to the best dual bound. A larger tolerance saves relaxations, and leaves a
// deeper listing to do.
constexpr double kFitTolerance = 1e-6;
// The least share of an objective that is bounded, so that it breaks the ties of the others. A
// larger share separates ties sooner, and weakens the bound.
constexpr double kLeastShare = 1e-6;
// Ranking gives up after the work of this many MIPs. More leaves fewer subproblems to the MIP
// solver, and wastes more on those that go there after all.
constexpr Work kMipsWorthOfWork = 20;
// Where any solution will do, more work gives a better one and a slower answer.
constexpr Work kWorkWorthABetterSolution = 5'000'000;

// The excess up to which the subproblem's box lies within a level, less a margin for rounding.
double excess_at_level(const Ranking& ranking, const ChebyshevSubproblem& subproblem,
                       const Weights& weights, std::int64_t level) {
  auto room = static_cast<long double>(level);
  long double rise = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const auto weight = static_cast<long double>(weights[i]);
    const bool is_free = subproblem.anchor[i] == kInfinity;
    room -= weight * (is_free ? ranking.ceiling()[i] : subproblem.anchor[i]);
    rise += is_free ? 0 : weight * subproblem.direction[i];
  }
  return static_cast<double>(room / rise) - kTieTolerance;
}

class DescentListing final : public Listing {
 public:
  DescentListing(const Ranking& ranking, const ChebyshevSubproblem& subproblem,
                 const Weights& weights, Ties ties, const Deadline& deadline)
      : Listing(deadline),
        ranking_(ranking),
        subproblem_(subproblem),
        weights_(weights),
        best_(subproblem, ties),
        point_(weights.size()) {
    aim_at(best_.goal());
  }

  [[nodiscard]] const LeastExcess& best() const { return best_; }
  // No solution that is still wanted lies above it.
  [[nodiscard]] std::int64_t top_level() const { return top_level_; }
  [[nodiscard]] const IntegerPoint& box() const override { return box_; }

  // Ends the pass once nothing above this level is wanted any more.
  void rest_at(std::int64_t cleared) { cleared_ = cleared; }

  bool wants(const std::int64_t* point, std::int64_t /*level*/) override {
    if (!std::equal(box_.begin(), box_.end(), point, std::greater_equal<>())) return false;
    spend(5);
    std::copy_n(point, point_.size(), point_.begin());
    return best_.wants(point_);
  }

  void take(std::vector<VariableValue> nonzeros) override {
    spend(static_cast<std::int64_t>(200 + nonzeros.size()));
    if (best_.keep({point_, std::move(nonzeros), false})) aim_at(best_.goal());
    if (top_level_ <= cleared_) abandon();
  }

 private:
  void aim_at(double goal) {
    box_.clear();
    bool is_empty = false;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      const double limit = std::min(subproblem_.whole_limit(i, goal), ranking_.ceiling()[i]);
      is_empty |= limit < ranking_.floor()[i];
      box_.push_back(std::llround(std::max(limit, ranking_.floor()[i] - 1)));
    }
    top_level_ = is_empty ? -kLargestLevel : level_of(weights_, box_.data());
    if (!is_empty && !subproblem_.sides.empty())
      top_level_ = std::min(top_level_, top_within_sides());
  }

  // The highest level within the box and the sides. It comes from a small LP, in which each
  // objective runs from 0 at its floor to about 1.
  [[nodiscard]] std::int64_t top_within_sides() const {
    const ProblemPoint& floor = ranking_.floor();
    const Vector& ranges = ranking_.ranges();
    const std::size_t count = weights_.size();
    Vector costs(count);
    Vector upper(count);
    double extent = 0;
    double base = 0;
    for (std::size_t i = 0; i < count; ++i) {
      extent += static_cast<double>(weights_[i]) * ranges[i];
      base += static_cast<double>(weights_[i]) * floor[i];
    }
    for (std::size_t i = 0; i < count; ++i) {
      costs[i] = -static_cast<double>(weights_[i]) * ranges[i] / extent;
      upper[i] = (static_cast<double>(box_[i]) - floor[i]) / ranges[i];
    }
    SmallLp highest(costs, Vector(count, 0.0), upper);
    for (Halfspace side : subproblem_.sides) {
      for (std::size_t i = 0; i < count; ++i) {
        side.offset -= side.normal[i] * floor[i];
        side.normal[i] *= ranges[i];
      }
      highest.add(side);
    }
    if (!highest.solve()) return -kLargestLevel;
    const double top = base + 1e-14 * std::abs(base) + (kTieTolerance - highest.cost()) * extent;
    const auto largest = static_cast<double>(kLargestLevel);
    return std::llround(std::clamp(top, -largest, largest));
  }

  const Ranking& ranking_;
  const ChebyshevSubproblem& subproblem_;
  const Weights& weights_;
  LeastExcess best_;
  ProblemPoint point_;
  IntegerPoint box_;
  std::int64_t top_level_ = 0;
  std::int64_t cleared_ = -kLargestLevel;
};

}  // namespace

// The variables of the dual are the objectives' shares, which sum to 1, and the excess that they
// prove.
Weights fit_weights(Ranking& ranking, const ChebyshevSubproblem& subproblem,
                    const Deadline& deadline) {
  // An objective can be bounded twice: by the subproblem, and by its limit.
  std::vector<std::size_t> bounded;
  Vector anchors;
  Vector units;  // A bound without a direction is given a slight one.
  const auto add_bound = [&](std::size_t i, double anchor, double direction) {
    bounded.push_back(i);
    anchors.push_back(anchor);
    units.push_back(direction > 0 ? direction : std::max(0.25, 1e-6 * ranking.ranges()[i]));
  };
  for (std::size_t i = 0; i < subproblem.anchor.size(); ++i) {
    if (subproblem.anchor[i] < kInfinity)
      add_bound(i, subproblem.anchor[i], subproblem.direction[i]);
    if (ranking.is_limited(i)) add_bound(i, ranking.ceiling()[i], 0);
  }
  const std::size_t count = bounded.size();
  Vector costs(count + 1, 0.0);
  Vector lower(count + 1, kLeastShare);
  Vector upper(count + 1, 1.0);
  costs[count] = -1;
  lower[count] = -1e4;
  upper[count] = 1e4;
  SmallLp dual(costs, lower, upper);
  for (const double sign : {1.0, -1.0}) {
    Halfspace sum{Vector(count + 1, sign), sign};
    sum.normal[count] = 0;
    dual.add(sum);
  }

  Vector shares(count, 1.0 / static_cast<double>(count));
  Weights best;
  double best_excess = -kInfinity;
  // More rounds fit the weights more closely, and each solves a relaxation.
  constexpr std::size_t kRoundsPerObjective = 20;
  for (std::size_t round = 0; round < kRoundsPerObjective * count; ++round) {
    Vector proportions(subproblem.anchor.size(), 0.0);
    for (std::size_t k = 0; k < count; ++k) {
      proportions[bounded[k]] += std::max(shares[k], kLeastShare) / units[k];
    }
    Weights weights = ranking.weights_like(proportions);
    const ProblemPoint point = ranking.ranker().solve_relaxation(weights).point;
    if (point.empty()) return weights;
    Halfspace cut{Vector(count + 1, 1.0), 0};
    double excess = 0;
    for (std::size_t k = 0; k < count; ++k) {
      cut.normal[k] = (anchors[k] - point[bounded[k]]) / units[k];
      excess -= shares[k] * cut.normal[k];
    }
    if (excess > best_excess) {
      best_excess = excess;
      best = weights;
    }
    dual.add(cut);
    if (!dual.solve() || dual.point()[count] - best_excess < kFitTolerance || deadline.passed())
      break;
    shares = dual.point();
  }
  return best;
}

Answer descend(Ranking& ranking, const ChebyshevSubproblem& subproblem, Ties ties,
               const Deadline& deadline) {
  if (deadline.passed()) return {.status = MipStatus::stopped};
  const Weights weights = subproblem.weights.empty() ? fit_weights(ranking, subproblem, deadline)
                                                     : ranking.weights_like(subproblem.weights);
  const std::int64_t bound = ranking.ranker().solve_relaxation(weights).bound;
  DescentListing listing(ranking, subproblem, weights, ties, deadline);
  Deepening deepening(ranking.first_depth(weights) / 4);
  // A listing may take this much at first, and then so many times the last. More abandons fewer
  // listings, and wastes more on one that has gone too deep.
  constexpr Work kFirstListingWork = 1'000'000;
  constexpr Work kListingGrowth = 16;
  Work allowance = kFirstListingWork;
  Work work_done = 0;
  std::int64_t cleared = bound - 1;
  const auto is_content = [&] {
    return subproblem.any_will_do && listing.best().has_solution() &&
           work_done > kWorkWorthABetterSolution;
  };
  while (cleared < listing.top_level() && work_done < kMipsWorthOfWork * ranking.mip_work() &&
         !is_content() && !deadline.passed()) {
    const auto needed = static_cast<double>(listing.top_level() - bound);
    const double depth = deepening.next(needed);
    listing.rest_at(cleared);
    listing.begin(depth == needed ? listing.top_level() : bound + std::llround(depth), allowance);
    ranking.ranker().list(listing);
    const Work work = listing.work();
    work_done += std::max(work, allowance / kListingGrowth);
    if (listing.abandoned()) {
      deepening.overflowed(depth);
      allowance *= 2;
    } else {
      deepening.finished(depth, work);
      cleared = std::max(cleared, listing.limit());
      allowance = std::max(allowance, kListingGrowth * work);
    }
  }

  Answer answer{.work = work_done};
  answer.solutions = listing.best().solutions();
  for (const ProblemSolution& solution : answer.solutions) ranking.verify(solution);
  if (cleared >= listing.top_level()) {
    answer.status = answer.solutions.empty() ? MipStatus::infeasible : MipStatus::optimal;
    answer.bound = listing.best().goal();
  } else if (deadline.passed()) {
    answer.status = MipStatus::stopped;
  } else if (is_content()) {
    answer.status = MipStatus::optimal;
    answer.bound =
        std::min(listing.best().goal(), excess_at_level(ranking, subproblem, weights, cleared));
  }
  return answer;
}

}  // namespace frontrep
