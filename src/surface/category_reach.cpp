// Bounds a whole category's Voronoi cells at once. The cells of an orbit are permutations of each
// other, so one small LP for each of its values answers for them all. Its rows are bisectors, added
// where the LP's point turns out to be nearer to another hypothetical point.

#include "surface/category_reach.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/unfinished.hpp"
#include "surface/nearest.hpp"

namespace frontrep {
namespace {

// A cell gets at most so many bisectors for each objective, and none that gains less than this.
// Fewer give a looser bound sooner.
constexpr std::size_t kSidesAnObjective = 30;
constexpr double kLeastViolation = 1e-7;

// A value of an orbit, and the objectives in which it can stand within the radius.
struct Place {
  Vector point;
  std::size_t position = 0;
  std::vector<std::size_t> objectives;
  double own = 0;  // What the point itself reaches.
};

// Matching two sorted lists in their order has the least largest difference.
bool is_within(const Vector& sorted, std::size_t position, const Vector& sorted_central,
               std::size_t central_position, double radius) {
  if (std::abs(sorted[position] - sorted_central[central_position]) > radius) return false;
  for (std::size_t k = 0; k + 1 < sorted.size(); ++k) {
    const double value = sorted[k + (k >= position ? 1 : 0)];
    if (std::abs(value - sorted_central[k + (k >= central_position ? 1 : 0)]) > radius)
      return false;
  }
  return true;
}

// Those that reach furthest come first, since they spare the others most of their LPs.
std::vector<Place> places_of(const HypotheticalPoints& points, const Vector& central, double radius,
                             const ReachQuestion& question) {
  Vector sorted_central = central;
  std::ranges::sort(sorted_central);
  std::vector<Place> places;
  Vector point(central.size());
  for (std::size_t k = 0; k < points.orbits(); ++k) {
    std::ranges::transform(points.orbit(k), point.begin(), &HypotheticalPoints::Coordinate::value);
    const double sum = std::accumulate(point.begin(), point.end(), 0.0);
    for (std::size_t position = 0; position < point.size(); ++position) {
      if (position > 0 && point[position] == point[position - 1]) continue;
      Place place{point,
                  position,
                  {},
                  question.own * point[position] + question.others * (sum - point[position])};
      for (std::size_t i = 0; i < central.size(); ++i) {
        const auto rank =
            std::ranges::lower_bound(sorted_central, central[i]) - sorted_central.begin();
        if (is_within(point, position, sorted_central, static_cast<std::size_t>(rank), radius))
          place.objectives.push_back(i);
      }
      if (!place.objectives.empty()) places.push_back(std::move(place));
    }
  }
  std::ranges::stable_sort(places, std::greater<>(), &Place::own);
  return places;
}

// It is not tightened below `enough`.
double reach_of_cell(const Place& place, const OrbitIndex& index, const ReachQuestion& question,
                     double enough) {
  const std::size_t count = place.point.size();
  Vector costs(count, -question.others);
  costs[place.position] = -question.own;
  SmallLp farthest(costs, Vector(count, question.floor), Vector(count, question.top));
  for (std::size_t left = kSidesAnObjective * count; left > 0 && -farthest.cost() > enough;
       --left) {
    const Vector& point = farthest.point();
    const Vector other = index.nearest_symmetric(point);
    if (other.empty()) break;
    const Halfspace side = nearer_to(place.point, other);
    const double level = std::inner_product(point.begin(), point.end(), side.normal.begin(), 0.0);
    if (level < side.offset + kLeastViolation) break;
    farthest.add(side);
    // The cell holds its own point, so this is rounding error. The cost is a bound all the same.
    if (!farthest.solve()) break;
  }
  return -farthest.cost();
}

}  // namespace

Vector reach_of_cells(const HypotheticalPoints& points, const OrbitIndex& index,
                      const Vector& central, double radius, const ReachQuestion& question,
                      const Deadline& deadline) {
  Vector reach(central.size(), -kInfinity);
  for (const Place& place : places_of(points, central, radius, question)) {
    obey(deadline);
    double enough = kInfinity;
    for (const std::size_t i : place.objectives) enough = std::min(enough, reach[i]);
    const double own = reach_of_cell(place, index, question, enough);
    for (const std::size_t i : place.objectives) reach[i] = std::max(reach[i], own);
  }
  return reach;
}

}  // namespace frontrep
