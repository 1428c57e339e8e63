#pragma once

// fewest_within_gap() and smallest_gap() for a problem with kept candidates.

#include "select/cover.hpp"

namespace frontrep {

Cover fewest_beside_kept(const CoverProblem& problem, double gap, const CoverLimits& limits);
Cover smallest_gap_beside_kept(const CoverProblem& problem, std::size_t size,
                               const CoverLimits& limits);

}  // namespace frontrep
