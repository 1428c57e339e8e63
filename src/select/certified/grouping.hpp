#pragma once

// Partitions boxes into a given number of groups, such that the intersection of each group may hold
// a feasible point. It is a hypergraph colouring by backtracking that, like DSATUR (Brélaz,
// Communications of the ACM 22, 1979), takes next the box that fits the fewest groups.

#include <vector>

#include "core/small_lp.hpp"
#include "core/units.hpp"
#include "core/work.hpp"

namespace frontrep {

/// What is known of the boxes that hold a feasible point. A box is all that is at most its corner.
struct Attainable {
  std::vector<Halfspace> cuts;  ///< A corner must meet each with this margin.
  double margin = 0;
  std::vector<ScaledPoint> empty;  ///< A corner must not be at most one of these.

  [[nodiscard]] bool rules_out(const ScaledPoint& corner) const;
};

struct Grouping {
  /// One a group, if the search succeeded. Each given corner is at least one of them.
  std::vector<ScaledPoint> corners;
  bool impossible = false;  ///< The search failed, and was exhaustive.
  Work work = 0;
};

/// Shares the corners out among at most `groups` groups, such that the box that each group has in
/// common may be attainable. It gives up after `work`.
Grouping group_corners(const std::vector<ScaledPoint>& corners, std::size_t groups,
                       const Attainable& attainable, Work work);

}  // namespace frontrep
