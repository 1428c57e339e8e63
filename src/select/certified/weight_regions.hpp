#pragma once

#include <vector>

#include "front/outer_bound.hpp"
#include "select/category_regions.hpp"

namespace frontrep {

/// Where in scaled objective space each weight applies.
class WeightRegions {
 public:
  /// A polyhedron that holds the Voronoi cell of a hypothetical point, or those of a whole
  /// category.
  struct Cell {
    double weight = 0;
    std::vector<Halfspace> sides;
    ScaledPoint corner;  ///< No nondominated point in it is lower in any objective.
    ScaledPoint cap{};   ///< That of a category: no point in it is higher.

    [[nodiscard]] bool holds(const ScaledPoint& point) const;
  };

  /// Nondominated points lie between the floor and `top`, unless that is open. The input's surface
  /// must outlive it.
  WeightRegions(const MethodInput& input, const ScaledPoint& top, OuterBound& outer);

  /// Every point that weighs more than lightest() lies in a cell of its own weight, and below the
  /// top unless it is far out in all objectives.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] double lightest() const { return lightest_; }
  [[nodiscard]] double heaviest() const { return range_.heaviest; }

  /// No cells could set the heavy points apart, so light points count as heavier than they are.
  [[nodiscard]] bool is_flattened() const { return lightest_ != range_.lightest; }

  /// The weight that a proof uses for a point: its own, or that of a region that holds it.
  [[nodiscard]] double weight_in_proof(const ScaledPoint& point) const;

  /// A weight with which any valid set covers this feasible point. A dominated point is covered as
  /// well as one that dominates it, whose weight is not known.
  [[nodiscard]] double sure_weight(const ScaledPoint& point, bool nondominated) const;

 private:
  void add_voronoi_cells(const ScaledPoint& top, OuterBound& outer, const Deadline& deadline);

  const FittedSurface* surface_;
  CategoryWeights weights_;
  WeightRange range_;
  double lightest_;
  std::vector<Cell> cells_;
};

}  // namespace frontrep
