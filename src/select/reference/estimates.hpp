#pragma once

// Reference points from LPs and short solves, where exact ones are out of reach. Each function adds
// the solutions that it meets to `reference.known`, and throws Unfinished if the deadline passes.

#include "front/solve_session.hpp"
#include "select/reference/reference_points.hpp"

namespace frontrep {

/// Finds a good value of each objective that is still above its floor, and raises the floor. The
/// scale must be a rough one, with no range of 0. Also throws if the problem proves infeasible.
void estimate_ideal(SolveSession& session, ReferencePoints& reference);

/// For each objective, a solution near its best value that is good in the others: a stand-in for a
/// row of the payoff table.
std::vector<ProblemSolution> estimate_corners(SolveSession& session, ReferencePoints& reference);

/// Solutions that do well in all objectives but one, and so show how far the front reaches in that.
std::vector<ProblemSolution> sample_edges(SolveSession& session, ReferencePoints& reference);

/// A solution that exceeds each scaled target by nearly the least.
std::vector<ProblemSolution> near_points(SolveSession& session, const Scale& scale,
                                         const std::vector<ScaledPoint>& targets,
                                         const std::vector<ProblemSolution>& known);

}  // namespace frontrep
