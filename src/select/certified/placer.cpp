// Covers given points by a few feasible solutions, in the manner of logic-based Benders
// decomposition (Hooker and Ottosson, Mathematical Programming 96, 2003). The master problem groups
// the points under the outer bound, and one Chebyshev subproblem a group finds a solution or rules
// out a box. This use is the project's own; see "Keeping the set small" in docs/method.md.

#include "select/certified/placer.hpp"

#include <algorithm>

#include "core/dominance.hpp"

namespace frontrep {
namespace {

// How many groupings a placement tries: with a ranker, with a ranker on a part of the set, and with
// MIPs. More attempts can spare the set a point, and each costs up to a subproblem a group.
constexpr int kAttemptsByRanker = 30;
constexpr int kLocalAttemptsByRanker = 8;
constexpr int kAttemptsByMips = 3;
// More work finds or refutes harder groupings, and is lost on those that stay open.
constexpr Work kGroupingWork = 20'000'000;
// More bisections on the gap find a grouping with more to spare, and each costs a colouring search.
constexpr int kBisections = 4;
// More rounds of cuts leave fewer hopeless groups to the subproblems, and each groups anew.
constexpr int kCutRounds = 8;
// A MIP is not spent on a group that the relaxation allows by less than this share of the distance
// by which solutions have fallen short of it. A larger share saves MIPs, and passes over more
// groups that have a solution.
constexpr double kShortfallShare = 0.7;

// The corner of the box in which a solution covers the demand.
ScaledPoint reach_of(const Demand& demand, double gap) {
  ScaledPoint corner = demand.point;
  for (double& value : corner) value += gap / demand.weight;
  return corner;
}

std::vector<ScaledPoint> reaches_of(const std::vector<Demand>& demands, double gap) {
  std::vector<ScaledPoint> corners;
  corners.reserve(demands.size());
  for (const Demand& demand : demands) corners.push_back(reach_of(demand, gap));
  return corners;
}

// The boxes of the same groups at another gap.
std::vector<ScaledPoint> regrown(const std::vector<Demand>& demands,
                                 const std::vector<ScaledPoint>& boxes, double from_gap,
                                 double to_gap) {
  std::vector<ScaledPoint> corners(boxes.size(), ScaledPoint(boxes[0].size(), kInfinity));
  for (const Demand& demand : demands) {
    const ScaledPoint before = reach_of(demand, from_gap);
    const auto box = std::ranges::find_if(
        boxes, [&](const ScaledPoint& each) { return weakly_dominates(each, before); });
    ScaledPoint& corner = corners[static_cast<std::size_t>(box - boxes.begin())];
    std::ranges::transform(corner, reach_of(demand, to_gap), corner.begin(),
                           [](double first, double second) { return std::min(first, second); });
  }
  std::erase_if(corners, [](const ScaledPoint& corner) { return corner[0] == kInfinity; });
  return corners;
}

}  // namespace

Placer::Placer(SolveSession& session, OuterBound& outer, SolutionPool& pool)
    : session_(session), outer_(outer), pool_(pool), cuts_(outer.cuts()) {}

Grouping Placer::group(const std::vector<Demand>& demands, double gap, std::size_t count,
                       const Attainable& attainable, Work work) {
  Grouping grouping = group_corners(reaches_of(demands, gap), count, attainable, work);
  session_.spend(grouping.work);
  return grouping;
}

// Returns whether some corner had been overrated.
bool Placer::learn_cuts(const std::vector<ScaledPoint>& corners, Attainable& attainable) {
  bool learnt = false;
  for (const ScaledPoint& corner : corners) {
    outer_.refine(corner, kPlanTolerance);
    const auto slack = [&](const Halfspace& cut) { return slack_of(cut, corner); };
    const Halfspace& tightest = outer_.tightest_cut(corner);
    if (slack(tightest) < slack(*std::ranges::min_element(cuts_, {}, slack)) - kPlanTolerance) {
      cuts_.push_back(tightest);
      attainable.cuts.push_back(tightest);
      learnt = true;
    }
  }
  return learnt;
}

// The grouping at the least gap has the most to spare for the points that are not yet known.
Placer::Plan Placer::plan(const std::vector<Demand>& demands, std::size_t count, double gap,
                          Aim aim, Attainable& attainable) {
  Plan best;
  for (int round = 0; round < kCutRounds; ++round) {
    best = {group(demands, gap, count, attainable, kGroupingWork), gap};
    if (best.grouping.corners.empty()) break;
    double too_low = gap / 2;
    for (int step = 0; step < kBisections && aim != Aim::refute; ++step) {
      const double trial = (too_low + best.gap) / 2;
      Grouping grouping = group(demands, trial, count, attainable, kGroupingWork / 8);
      if (grouping.corners.empty()) {
        too_low = trial;
      } else {
        best = {std::move(grouping), trial};
      }
    }
    const auto is_ruled_out = [&](const ScaledPoint& corner) {
      return attainable.rules_out(corner);
    };
    if (!learn_cuts(best.grouping.corners, attainable) ||
        std::ranges::none_of(regrown(demands, best.grouping.corners, best.gap, gap),
                             is_ruled_out)) {
      break;
    }
  }
  return best;
}

Placement Placer::place(const std::vector<Demand>& demands, std::size_t count, double gap, Aim aim,
                        double caution) {
  const bool is_cheap = session_.ranking() != nullptr && !session_.is_hard();
  int attempts = aim == Aim::mend ? kLocalAttemptsByRanker : kAttemptsByRanker;
  if (!is_cheap) attempts = kAttemptsByMips;
  for (int attempt = 0; true; ++attempt) {
    obey(session_.context().deadline);
    Attainable attainable{cuts_, caution,
                          aim == Aim::refute ? pool_.proven_empty() : pool_.likely_empty()};
    if (aim != Aim::refute && !is_cheap) {
      attainable.margin += (pool_.imagines() ? 1 : kShortfallShare) * pool_.shortfall();
    }
    const auto [grouping, least_gap] = plan(demands, count, gap, aim, attainable);
    if (grouping.corners.empty()) return {{}, aim == Aim::refute && grouping.impossible};
    if (attempt == attempts) return {};

    const std::vector<ScaledPoint> corners = regrown(demands, grouping.corners, least_gap, gap);
    pool_.fetch(aim == Aim::lowest ? grouping.corners : corners, aim == Aim::mend || !is_cheap);
    Placement placement;
    for (const ScaledPoint& corner : corners) {
      const auto [solution, excess] = pool_.nearest(corner);
      if (excess <= 0) placement.solutions.push_back(*solution);
    }
    if (placement.solutions.size() == corners.size()) return placement;
  }
}

}  // namespace frontrep
