#pragma once

#include "front/branching/branching.hpp"
#include "front/least_excess.hpp"
#include "front/mips/mip_tuning.hpp"

namespace frontrep {

/// Solves a subproblem by one tree, with the tuning's cuts and within its limit on work. The status
/// is `failed` if the numbers do not support a proof. The solutions found by then are still
/// returned.
Answer descend_by_branching(const Branching& branching, const ChebyshevSubproblem& subproblem,
                            Ties ties, const MipTuning& tuning, const Deadline& deadline);

}  // namespace frontrep
