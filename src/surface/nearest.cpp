// Euclidean nearest-neighbour searches among the hypothetical points, on a k-d tree. A real point
// takes the category of its nearest one; see "Densities and categories" in docs/selection.md.

#include "surface/nearest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/unfinished.hpp"
#include "frontrep/core/error.hpp"

namespace frontrep {
namespace {

using Neighbour = std::pair<double, std::size_t>;  // Squared distance and index.

/// Calls take(neighbour) for at least the points within the squared distance that it last returned.
template <class Take>
void visit_neighbours(const KdTree& tree, std::span<const double> point, Take take) {
  const SquaredDistance squared{point};
  double reach = kInfinity;
  tree.search(reach, squared, [&](std::size_t index, std::span<const double> other) {
    const double distance = squared(other, other);
    if (distance <= reach) reach = take(Neighbour(distance, index));
  });
}

}  // namespace

void validate_weights(const CategoryWeights& weights) {
  for (const double weight : weights) {
    if (std::isnan(weight) || weight < 0 || weight > 1) {
      throw InputError(fmt::format("each weight must be from 0 to 1, but one is {}", weight));
    }
  }
}

std::vector<double> weights_of(const std::vector<int>& categories, const CategoryWeights& weights) {
  std::vector<double> result;
  result.reserve(categories.size());
  for (const int category : categories) {
    result.push_back(weights[std::min(static_cast<std::size_t>(category), weights.size() - 1)]);
  }
  return result;
}

Halfspace nearer_to(std::span<const double> own, std::span<const double> other) {
  // More overlap is safer against rounding, and gives more points a weight above their own.
  constexpr double kOverlap = 1e-8;
  Halfspace side{Vector(own.size()), kOverlap};
  for (std::size_t i = 0; i < own.size(); ++i) {
    side.normal[i] = other[i] - own[i];
    side.offset += (other[i] * other[i] - own[i] * own[i]) / 2;
  }
  return side;
}

std::vector<std::size_t> NearestIndex::nearest(std::span<const double> point,
                                               std::size_t count) const {
  if (count == 0) return {};
  std::vector<Neighbour> heap;
  visit_neighbours(tree_, point, [&](const Neighbour& neighbour) {
    heap.push_back(neighbour);
    std::ranges::push_heap(heap);
    if (heap.size() > count) {
      std::ranges::pop_heap(heap);
      heap.pop_back();
    }
    return heap.size() < count ? kInfinity : heap.front().first;
  });
  std::ranges::sort_heap(heap);
  std::vector<std::size_t> indices(heap.size());
  std::ranges::transform(heap, indices.begin(), &Neighbour::second);
  return indices;
}

std::size_t NearestIndex::owner(std::span<const double> point,
                                std::span<const double> weights) const {
  std::vector<Neighbour> tied;
  double reach = kInfinity;
  visit_neighbours(tree_, point, [&](const Neighbour& neighbour) {
    const double limit = std::sqrt(neighbour.first) + kTieTolerance;
    reach = std::min(reach, std::max(neighbour.first, limit * limit));
    std::erase_if(tied, [&](const Neighbour& earlier) { return earlier.first > reach; });
    tied.push_back(neighbour);
    return reach;
  });
  std::size_t best = tied.at(0).second;
  for (const auto& [distance, index] : tied) {
    if (std::pair(-weights[index], index) < std::pair(-weights[best], best)) best = index;
  }
  return best;
}

std::vector<double> NearestIndex::point_weights(const PointSet& points,
                                                std::span<const double> weights,
                                                const Deadline& deadline) const {
  std::vector<double> result(point_count(points));
  const DeadlineWatch watch(deadline);
  for (std::size_t i = 0; i < result.size(); ++i) {
    watch.spend(static_cast<std::size_t>(points.rows() * points.rows()));
    result[i] = weights[owner(column(points, i), weights)];
  }
  return result;
}

}  // namespace frontrep
