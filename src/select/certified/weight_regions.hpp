#pragma once

#include <vector>

#include "front/outer_bound.hpp"
#include "surface/nearest.hpp"

namespace frontrep {

/// The scaled top of an objective that has no nearer bound. Small LPs need finite bounds, but
/// points may lie beyond this one, and the proof covers them too.
inline constexpr double kOpenTop = 1e6;

/// Where in scaled objective space each weight applies.
class WeightRegions {
 public:
  /// A polyhedron that holds the Voronoi cell of a hypothetical point.
  struct Cell {
    double weight = 0;
    std::vector<Halfspace> sides;
    ScaledPoint corner;  ///< No nondominated point in it is lower in any objective.
  };

  /// Nondominated points lie between the floor and `top`, unless that is open. The points and
  /// weights must outlive it.
  WeightRegions(const PointSet& hypothetical, const std::vector<double>& weights,
                const ScaledPoint& top, OuterBound& outer, const Deadline& deadline);

  /// Every point that weighs more than lightest() lies in a cell of its own weight, and below the
  /// top unless it is far out in all objectives.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] double lightest() const { return lightest_; }
  [[nodiscard]] double heaviest() const { return heaviest_; }

  /// The cells were too many, or had no end, so light points count as heavier than they are.
  [[nodiscard]] bool is_flattened() const { return lightest_ != true_lightest_; }

  /// The weight that a proof uses for a point: its own, unless the regions are flattened.
  [[nodiscard]] double weight_in_proof(const ScaledPoint& point) const;

  /// A weight with which any valid set covers this feasible point. A dominated point is covered as
  /// well as one that dominates it, whose weight is not known.
  [[nodiscard]] double sure_weight(const ScaledPoint& point, bool nondominated) const;

 private:
  const std::vector<double>& weights_;
  NearestIndex index_;
  double true_lightest_;
  double lightest_;
  double heaviest_;
  std::vector<Cell> cells_;
};

}  // namespace frontrep
