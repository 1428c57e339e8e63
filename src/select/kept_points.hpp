#pragma once

// The points that a user has asked to keep.

#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "front/solve_session.hpp"
#include "frontrep/select/represent.hpp"
#include "model/presolve/postsolve.hpp"
#include "select/reference/reference_points.hpp"

namespace frontrep {

/// The distinct ones within the bounds, each with an origin. Adds a note on those outside. Throws
/// InputError if one is no point of so many objectives, or if they are more than `size`.
std::vector<KeptPoint> points_to_keep(const std::vector<KeptPoint>& given, std::size_t objectives,
                                      const ObjectiveBounds& bounds,
                                      std::optional<std::size_t> size,
                                      std::vector<std::string>& notes);

/// For each point, a solution that is no worse, and nondominated if bounded work can make it so.
/// Throws InputError for a point that no solution reaches, and Unfinished at the deadline.
std::vector<ProblemSolution> reach_kept_points(SolveSession& session, const Postsolve& postsolve,
                                               const Scale& scale,
                                               const std::vector<KeptPoint>& kept);

/// Notes each kept point that has given way to a better one. A chosen point that is within `slack`
/// of a kept one in every objective is that point, and gets its digits.
void match_kept_points(const std::vector<KeptPoint>& kept, std::vector<Point>& chosen,
                       const Vector& slack, std::vector<std::string>& notes);

/// Scaled values of a continuous objective that are this close are those of one kept point.
inline constexpr double kKeptSlack = 1e-6;

/// For each kept solution, the first of the others that is no worse. Repeats are left out.
std::vector<std::size_t> indices_of_kept(const std::vector<ProblemSolution>& kept,
                                         const std::vector<ProblemSolution>& among);

}  // namespace frontrep
