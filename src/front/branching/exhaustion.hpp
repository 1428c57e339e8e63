#pragma once

// With many objectives, a front can have far more zones than its problem has solutions. Then it is
// quicker to visit every solution, and keep those that no other dominates.

#include "core/archive.hpp"
#include "front/branching/branching.hpp"

namespace frontrep {

/// Roughly the work that this takes. Unlimited unless all columns are bounded integers.
Work work_of_exhaustion(const Branching& branching);

struct Exhaustion {
  std::vector<ProblemSolution> solutions;  ///< They are the front if they are proven.
  bool is_complete = false;
  Work work = 0;
};

/// Only where that work is not unlimited.
Exhaustion exhaust(const Branching& branching, Work work_limit, const Deadline& deadline);

}  // namespace frontrep
