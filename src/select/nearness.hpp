#pragma once

// How near the chosen points lie to the front, and the ways to bring them nearer. A point is only
// ever replaced by one that dominates it, so a proven gap stays proven. The functions that solve
// throw Unfinished if the deadline passes, and leave what they have found in the selection.

#include "select/method.hpp"

namespace frontrep {

/// Proves as many points nondominated as a bounded effort can. Returns whether that is all of them.
bool try_to_prove_points(SolveSession& session, const ReferencePoints& reference,
                         Selection& selection);

/// Proves them all, however long it takes.
void prove_points(SolveSession& session, const ReferencePoints& reference, Selection& selection);

/// Brings each point within the scaled tolerance of the front, and proves it, with this much work
/// for each MIP.
void approach_front(SolveSession& session, const ReferencePoints& reference, double tolerance,
                    Work work_limit, Selection& selection);

/// No solution is better than one of the points by more than this in all objectives at once. It
/// solves nothing. The scale must be known.
double distance_bound(SolveSession& session, const ReferencePoints& reference,
                      const Selection& selection);

/// Leaves out each solution that another one dominates or equals.
void drop_dominated(std::vector<ProblemSolution>& solutions);

}  // namespace frontrep
