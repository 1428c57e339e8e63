#pragma once

#include "surface/orbit_index.hpp"

namespace frontrep {

/// Where real points may lie, and a sum: `own` times one objective, and `others` times the rest.
struct ReachQuestion {
  double floor = 0;  ///< In every objective.
  double top = 1;
  double own = 1;
  double others = 0;
};

/// For each objective, an upper bound on that sum over the Voronoi cells of the hypothetical points
/// within `radius` of the central one. Throws Unfinished if the deadline passes.
Vector reach_of_cells(const HypotheticalPoints& points, const OrbitIndex& index,
                      const Vector& central, double radius, const ReachQuestion& question,
                      const Deadline& deadline);

}  // namespace frontrep
