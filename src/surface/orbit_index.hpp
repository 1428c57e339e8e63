#pragma once

#include "core/kd_tree.hpp"
#include "surface/hypothetical.hpp"

namespace frontrep {

/// Finds nearest hypothetical points without a list of them. Of all permutations of a point, the
/// nearest to another has its values in the same order, so sorted points are enough to search.
class OrbitIndex {
 public:
  /// The points must outlive it.
  explicit OrbitIndex(const HypotheticalPoints& points);

  /// All hypothetical points within kTieTolerance of the least Euclidean distance.
  [[nodiscard]] std::vector<Vector> nearest(std::span<const double> point) const;
  /// The nearest of those whose every permutation is one too. Empty if there is none.
  [[nodiscard]] Vector nearest_symmetric(std::span<const double> point) const;

 private:
  const HypotheticalPoints& points_;
  KdTree tree_;
  std::vector<bool> is_symmetric_;
};

}  // namespace frontrep
