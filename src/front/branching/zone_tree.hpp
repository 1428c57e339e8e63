#pragma once

#include <functional>

#include "front/branching/zone_group.hpp"
#include "solver/mip.hpp"

namespace frontrep {

/// What one tree is to do.
struct TreeJob {
  const TreeModel& model;
  const Problem& problem;  ///< Whose rows each solution is checked against.
  const LaneLoops& loops;
  Vector
      direction;  ///< In which the LP lowers the objectives. None is negative, and not all are 0.
  /// Gets each solution that lies in a zone, and may take its point out of the zones. Returns
  /// whether the search is to go on.
  std::function<bool(ProblemSolution)> take;
  Work work_limit = kUnlimitedWork;
};

struct TreeOutcome {
  /// `optimal` if the zones hold no solution that was not taken, `unsettled` if the work ran out
  /// or `take` ended the search, `stopped`, or `failed` if the numbers do not support a proof.
  MipStatus status = MipStatus::failed;
  Work work = 0;
  std::size_t finds = 0;  ///< How often `take` was called.
};

/// Searches all zones of the group by one branch and bound. Their corners must lie within the
/// objectives' magnitudes.
TreeOutcome search_tree(const TreeJob& job, ZoneGroup& zones, const Deadline& deadline);

}  // namespace frontrep
