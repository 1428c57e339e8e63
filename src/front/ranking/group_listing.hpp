#pragma once

// The task of the ranking engine: it lists under one weighted sum until a group of zones is
// cleared. Ranking is used in this way in the second phase of two-phase methods, as by Przybylski,
// Gandibleux and Ehrgott, Discrete Optimization 7, 2010.

#include "core/packing.hpp"
#include "front/deepening.hpp"
#include "front/ranking/ranking.hpp"

namespace frontrep {

struct GroupRequest {
  Weights weights;
  IntegerPoint corners;  ///< One after another. A zone holds the points at most its corner.
  Deepening deepening;
  Work allowance = 0;  ///< No further listing starts after this much work.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, weights, corners, deepening, allowance);
  }
};

struct GroupReport {
  std::vector<ProblemSolution> solutions;
  /// They include every nondominated point in the zones up to this level.
  std::int64_t cleared = -kLargestLevel;
  Deepening deepening;
  Work work = 0;
  bool overflowed = false;  ///< The last listing was abandoned.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, solutions, cleared, deepening, work, overflowed);
  }
};

GroupReport list_group(Ranking& ranking, const GroupRequest& request, const Deadline& deadline);

}  // namespace frontrep
