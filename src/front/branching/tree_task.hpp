#pragma once

// The task of the branching engine: one tree for one group of zones.

#include "core/packing.hpp"
#include "front/branching/branching.hpp"
#include "front/branching/lanes.hpp"
#include "solver/mip.hpp"

namespace frontrep {

struct TreeRequest {
  std::vector<ProblemPoint> corners;  ///< A zone holds the points at most its corner.
  ProblemPoint floor;
  Vector ranges;  ///< Roughly the front's. All are positive.
  std::size_t ignored =
      0;  ///< The objective that takes no part in dominance, if there is one such.
  std::size_t capacity = 0;  ///< The tree is given up once its zones have more pieces.
  Work work_limit = kUnlimitedWork;
  std::vector<Row> cuts{};
  Vector grain{};  ///< That of a Search.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, corners, floor, ranges, ignored, capacity, work_limit, cuts, grain);
  }
};

struct TreeReport {
  MipStatus status = MipStatus::failed;  ///< That of a TreeOutcome.
  bool has_overflowed = false;
  std::vector<ProblemSolution> solutions{};
  /// Of an optimal tree, the zones that its points leave. They hold no solution.
  std::vector<ProblemPoint> empty_corners{};
  Work work = 0;
  std::size_t finds = 0;  ///< Dominated ones too.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, status, has_overflowed, solutions, empty_corners, work, finds);
  }
};

TreeReport search_group(const Branching& branching, const TreeRequest& request,
                        const Deadline& deadline, const LaneLoops& loops = widest_loops());

}  // namespace frontrep
