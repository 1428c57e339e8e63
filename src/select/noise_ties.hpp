#pragma once

// Where long numbers were rounded, two sums that tie can differ by noise. A point that is better by
// that noise alone, and worse in earnest, then looks nondominated. Without such noise, or with
// objectives that are not integral, these functions do nothing. See "What a number means" in
// docs/numbers.md.

#include "front/search.hpp"
#include "model/presolve/postsolve.hpp"
#include "select/reference/reference_points.hpp"

namespace frontrep {

/// Replaces each such solution by a nondominated one that is no worse but for noise.
void replace_false_ties(SolveSession& session, const Postsolve& postsolve,
                        const ReferencePoints& reference, std::vector<ProblemSolution>& solutions);

/// If such a point sets a nadir that was found to be exact, takes the nadir from the listed front
/// instead. If that is beyond the budget, the nadir counts as an estimate.
void correct_nadir(SolveSession& session, const Postsolve& postsolve, const Budget& budget,
                   ReferencePoints& reference);

}  // namespace frontrep
