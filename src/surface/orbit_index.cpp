#include "surface/orbit_index.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontrep {
namespace {

using Coordinate = HypotheticalPoints::Coordinate;

PointSet sorted_points_of(const HypotheticalPoints& points) {
  PointSet sorted(points.objectives(), points.orbits());
  double* next = sorted.data();
  for (std::size_t k = 0; k < points.orbits(); ++k)
    next = std::ranges::transform(points.orbit(k), next, &Coordinate::value).out;
  return sorted;
}

// A point by rising values, and the objective that each belongs to.
struct SortedPoint {
  explicit SortedPoint(std::span<const double> point) : objectives(point.size()) {
    std::iota(objectives.begin(), objectives.end(), std::size_t{0});
    std::ranges::stable_sort(objectives, {}, [&](std::size_t i) { return point[i]; });
    for (const std::size_t i : objectives) values.push_back(point[i]);
  }

  std::vector<std::size_t> objectives;
  Vector values;
};

// Collects the nearest permutations of one orbit after another.
class NearestPermutations {
 public:
  explicit NearestPermutations(const SortedPoint& target)
      : target_(target), placed_(target.values.size()) {}

  // The square of the distance within which a point is still wanted.
  [[nodiscard]] const double& reach() const { return reach_; }

  void search(std::span<const Coordinate> orbit) {
    left_.assign(orbit.begin(), orbit.end());
    extend(0, 0);
  }

  [[nodiscard]] std::vector<Vector> points() && {
    std::vector<Vector> within;
    for (auto& [square, point] : found_) {
      if (square <= reach_) within.push_back(std::move(point));
    }
    return within;
  }

 private:
  [[nodiscard]] double square_at(std::size_t place) const {
    const double step = left_[place].value - target_.values[place];
    return step * step;
  }

  // The coordinates from `place` on are sorted, which is the best that can be done with them.
  void extend(std::size_t place, double square) {
    double least = square;
    for (std::size_t k = place; k < left_.size(); ++k) least += square_at(k);
    if (least > reach_) return;
    if (place == left_.size()) return keep(square);
    for (std::size_t other = place; other < left_.size(); ++other) {
      if (other > place && left_[other].value == left_[place].value &&
          left_[other].cube == left_[place].cube) {
        continue;
      }
      std::swap(left_[place], left_[other]);
      extend(place + 1, square + square_at(place));
    }
    const auto first = left_.begin() + static_cast<std::ptrdiff_t>(place);
    std::rotate(first, first + 1, left_.end());
  }

  void keep(double square) {
    for (std::size_t k = 0; k < left_.size(); ++k) placed_[target_.objectives[k]] = left_[k];
    if (!HypotheticalPoints::is_kept(placed_)) return;
    const double limit = std::sqrt(square) + kTieTolerance;
    reach_ = std::min(reach_, std::max(square, limit * limit));
    Vector& point = found_.emplace_back(square, placed_.size()).second;
    std::ranges::transform(placed_, point.begin(), &Coordinate::value);
  }

  const SortedPoint& target_;
  std::vector<Coordinate> left_;
  std::vector<Coordinate> placed_;  // By objective.
  std::vector<std::pair<double, Vector>> found_;
  double reach_ = kInfinity;
};

}  // namespace

OrbitIndex::OrbitIndex(const HypotheticalPoints& points)
    : points_(points), tree_(sorted_points_of(points)) {
  for (std::size_t k = 0; k < points.orbits(); ++k)
    is_symmetric_.push_back(HypotheticalPoints::is_symmetric(points.orbit(k)));
}

std::vector<Vector> OrbitIndex::nearest(std::span<const double> point) const {
  const SortedPoint target(point);
  NearestPermutations found(target);
  const SquaredDistance square{target.values};
  tree_.search(found.reach(), square, [&](std::size_t k, std::span<const double> sorted) {
    if (square(sorted, sorted) <= found.reach()) found.search(points_.orbit(k));
  });
  return std::move(found).points();
}

Vector OrbitIndex::nearest_symmetric(std::span<const double> point) const {
  const SortedPoint target(point);
  const SquaredDistance square{target.values};
  double reach = kInfinity;
  Vector nearest;
  tree_.search(reach, square, [&](std::size_t k, std::span<const double> sorted) {
    if (!is_symmetric_[k] || square(sorted, sorted) >= reach) return;
    reach = square(sorted, sorted);
    nearest.resize(point.size());
    for (std::size_t i = 0; i < point.size(); ++i) nearest[target.objectives[i]] = sorted[i];
  });
  return nearest;
}

}  // namespace frontrep
