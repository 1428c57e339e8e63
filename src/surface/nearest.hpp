#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/deadline.hpp"
#include "core/kd_tree.hpp"
#include "core/small_lp.hpp"

namespace frontrep {

/// The weight of each category, densest first.
using CategoryWeights = std::array<double, 3>;

/// Throws InputError unless every weight is from 0 to 1.
void validate_weights(const CategoryWeights& weights);

/// One weight a hypothetical point. A fourth category weighs as much as the third.
std::vector<double> weights_of(const std::vector<int>& categories, const CategoryWeights& weights);

/// The points that are nearer to the first than to the second, and those that tie.
Halfspace nearer_to(std::span<const double> own, std::span<const double> other);

/// Finds the hypothetical points nearest to a scaled point, by Euclidean distance.
class NearestIndex {
 public:
  /// Keeps a copy of the points, of which there must be at least one.
  explicit NearestIndex(const PointSet& points) : tree_(points) {}

  /// The indices of the `count` nearest points, or of all if there are fewer, nearest first.
  [[nodiscard]] std::vector<std::size_t> nearest(std::span<const double> point,
                                                 std::size_t count) const;

  /// The hypothetical point whose category `point` takes: the nearest. Among those within
  /// kTieTolerance of the least distance, it is the first with the largest weight.
  [[nodiscard]] std::size_t owner(std::span<const double> point,
                                  std::span<const double> weights) const;

  /// The weight of each point's owner, given those of the hypothetical points.
  [[nodiscard]] std::vector<double> point_weights(const PointSet& points,
                                                  std::span<const double> weights,
                                                  const Deadline& deadline = {}) const;

 private:
  KdTree tree_;
};

}  // namespace frontrep
