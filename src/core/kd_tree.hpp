#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "core/point_set.hpp"

namespace frontrep {

/// How far a value lies outside an interval.
inline double distance_outside(double value, double low, double high) {
  return std::max({0.0, low - value, value - high});
}

/// The square of the Euclidean distance from a point to the box with two corners.
struct SquaredDistance {
  std::span<const double> point;

  double operator()(std::span<const double> low, std::span<const double> high) const {
    double sum = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
      const double outside = distance_outside(point[i], low[i], high[i]);
      sum += outside * outside;
    }
    return sum;
  }
};

/// A copy of a fixed set of points, in nested boxes.
class KdTree {
 public:
  explicit KdTree(const PointSet& points);

  /// Calls visit(index, point) for the points of every box that may lie within `reach`.
  ///
  /// bound(low, high) is a lower bound on the caller's distance to the box with those corners.
  /// Nearer boxes come first, and `visit` may lower `reach`.
  template <class Bound, class Visit>
  void search(const double& reach, Bound bound, Visit visit) const {
    if (!indices_.empty()) descend({1, 0, indices_.size()}, reach, bound, visit);
  }

 private:
  /// Larger leaves mean fewer boxes to bound, and more points to scan in each.
  static constexpr std::size_t kLeafSize = 24;

  /// A node, and the positions of its points. The children of node n are 2n and 2n + 1.
  struct Box {
    std::size_t node;
    std::size_t begin;
    std::size_t end;

    [[nodiscard]] bool is_leaf() const { return end - begin <= kLeafSize; }
    [[nodiscard]] Box left() const { return {2 * node, begin, (begin + end) / 2}; }
    [[nodiscard]] Box right() const { return {2 * node + 1, (begin + end) / 2, end}; }
  };

  void build(const Box& box);

  template <class Bound, class Visit>
  void descend(const Box& box, const double& reach, Bound& bound, Visit& visit) const {
    if (box.is_leaf()) {
      for (std::size_t at = box.begin; at < box.end; ++at) visit(indices_[at], column(points_, at));
      return;
    }
    const auto bounded = [&](const Box& child) {
      return std::pair(bound(column(lows_, child.node), column(highs_, child.node)), child);
    };
    auto first = bounded(box.left());
    auto second = bounded(box.right());
    if (second.first < first.first) std::swap(first, second);
    if (first.first <= reach) descend(first.second, reach, bound, visit);
    if (second.first <= reach) descend(second.second, reach, bound, visit);
  }

  PointSet points_;  ///< In the order of the leaves.
  std::vector<std::size_t> indices_;
  PointSet lows_;
  PointSet highs_;
};

}  // namespace frontrep
