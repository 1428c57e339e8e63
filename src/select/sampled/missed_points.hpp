#pragma once

#include "select/category_regions.hpp"

namespace frontrep {

struct MissedPoints {
  std::vector<ProblemSolution> solutions;
  /// One for each of those, with a weighted gap beyond the threshold. Where a solution stands for
  /// its neighbours, this is their lowest corner, and their largest weight.
  std::vector<ScaledPoint> corners;
  std::vector<double> weights;
  double worst_gap = 0;
  /// If so, a set that covers the corners too covers the whole front within the threshold.
  bool is_complete = true;
  bool has_overflowed = false;  ///< The chosen points alone make too many zones.
  Work work = 0;
  Work mip_work = 0;  ///< The part that the branching engine and MIPs took.
};

struct MissedQuestion {
  std::vector<ProblemPoint> chosen;
  double threshold = 0;
  double grain = 0;     ///< A point that is found stands for those at most this much better.
  Work allowance = 0;   ///< For each region.
  Work exhaustion = 0;  ///< Every solution is visited instead, if that takes no more than this.
  Work most_zone_work = kUnlimitedWork;  ///< For those of the chosen points.
};

/// Lists the part of the front that some points leave uncovered. All objectives must take whole
/// values. Throws Unfinished if the deadline passes, or a subproblem fails.
MissedPoints list_missed_points(const MethodInput& input,
                                const std::vector<CategoryRegion>& regions,
                                const MissedQuestion& question);

}  // namespace frontrep
