#pragma once

// The grid of hypercubes in the scaled objective space.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/point_set.hpp"

namespace frontrep {

/// A higher limit refuses more fine grids, and keeps the edge further above the tolerance for ties.
inline constexpr double kSmallestEdge = 1e-6;

/// The most points that are held at once, on a surface or on the whole grid. A higher limit allows
/// finer edges, in more memory.
inline constexpr double kMaxHeldPoints = 4e6;

/// Throws InputError if the edge is out of range.
void validate_edge(double edge);

std::size_t cubes_a_side(double edge);

/// The cubes' centres along one objective: half the edge, then every edge further, below 1.
std::vector<double> axis_centres(double edge);

/// The finest round edge, coarser than `edge`, for which `fits` holds.
std::optional<double> coarser_edge(double edge, const std::function<bool(double)>& fits);
/// A clause that names it.
std::string suggest_edge(double edge, const std::function<bool(double)>& fits);

/// The centre of every cube, in lexicographic order. Throws InputError if there are too many.
PointSet grid_centres(std::size_t objectives, double edge);

/// The same over the objectives that vary, with 0 in the other rows.
PointSet grid_centres(std::size_t objectives, const std::vector<std::size_t>& varying, double edge);

}  // namespace frontrep
