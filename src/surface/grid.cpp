#include "surface/grid.hpp"

#include <fmt/format.h>

#include <cmath>

#include "frontrep/core/error.hpp"

namespace frontrep {

void validate_edge(double edge) {
  if (std::isnan(edge) || edge < kSmallestEdge || edge > 1) {
    throw InputError(fmt::format("the edge must be from {} to 1, but is {}", kSmallestEdge, edge));
  }
}

std::size_t cubes_a_side(double edge) {
  return static_cast<std::size_t>(std::ceil(1 / edge - 0.5 - kTieTolerance));
}

std::vector<double> axis_centres(double edge) {
  std::vector<double> centres(cubes_a_side(edge));
  // Dividing by 10 gives the doubles nearest to 0.15, 0.35 and so on; multiplying by 0.1 does not.
  const double side = 1 / edge;
  for (std::size_t i = 0; i < centres.size(); ++i)
    centres[i] = (static_cast<double>(i) + 0.5) / side;
  return centres;
}

std::optional<double> coarser_edge(double edge, const std::function<bool(double)>& fits) {
  for (int scale = 1'000'000; scale >= 1; scale /= 10) {
    for (const double digits : {1.0, 1.25, 2.0, 2.5, 4.0, 5.0}) {
      const double round = digits / scale;
      if (round > edge && round <= 1 && fits(round)) return round;
    }
  }
  return std::nullopt;
}

std::string suggest_edge(double edge, const std::function<bool(double)>& fits) {
  const std::optional<double> found = coarser_edge(edge, fits);
  return found ? fmt::format("an edge of {:g} would fit", *found) : "no edge would fit";
}

PointSet grid_centres(std::size_t objectives, double edge) {
  validate_edge(edge);
  const auto cubes = [&](double any_edge) {
    return std::pow(static_cast<double>(cubes_a_side(any_edge)), static_cast<double>(objectives));
  };
  if (cubes(edge) > kMaxHeldPoints) {
    throw InputError(fmt::format(
        "a grid of edge {} in {} objectives has {:.3g} cubes, and the limit is {:.0f}: {}", edge,
        objectives, cubes(edge), kMaxHeldPoints,
        suggest_edge(edge, [&](double other) { return cubes(other) <= kMaxHeldPoints; })));
  }
  const std::vector<double> centres = axis_centres(edge);
  PointSet grid(objectives, static_cast<std::size_t>(std::llround(cubes(edge))));
  for (Eigen::Index cube = 0; cube < grid.cols(); ++cube) {
    auto digits = static_cast<std::size_t>(cube);
    for (Eigen::Index row = grid.rows() - 1; row >= 0; --row) {
      grid(row, cube) = centres[digits % centres.size()];
      digits /= centres.size();
    }
  }
  return grid;
}

PointSet grid_centres(std::size_t objectives, const std::vector<std::size_t>& varying,
                      double edge) {
  const PointSet centres = grid_centres(varying.size(), edge);
  PointSet all = PointSet::Zero(static_cast<Eigen::Index>(objectives), centres.cols());
  all(varying, Eigen::all) = centres;
  return all;
}

}  // namespace frontrep
