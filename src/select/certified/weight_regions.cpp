// The regions of equal weight, as unions of Voronoi cells of the hypothetical points. Each cell is
// relaxed to the bisectors with its nearest neighbours, so no Voronoi diagram is built. The
// construction is the project's own; see "Why it holds" in docs/method.md.

#include "select/certified/weight_regions.hpp"

#include <algorithm>

namespace frontrep {
namespace {

// With more cells than this, every point gets the largest weight. A higher limit keeps the set
// small on finer surfaces, and gives each zone more leads.
constexpr std::size_t kMaxCells = 5000;
// More neighbours describe a cell more tightly, and add rows to each of its LPs.
constexpr std::size_t kNeighboursPerObjective = 10;
// The outer bound is first refined at about this many points. More give the cells tighter corners,
// and each costs a relaxation.
constexpr std::size_t kFirstCuts = 40;
// A point that ties between two cells, within kTieTolerance, lies in both. More overlap is safer
// against rounding, and gives more points a weight above their own.
constexpr double kCellOverlap = 1e-8;

Halfspace nearer_to(const ScaledPoint& own, const ScaledPoint& other) {
  Halfspace side{Vector(own.size()), kCellOverlap};
  for (std::size_t i = 0; i < own.size(); ++i) {
    side.normal[i] = other[i] - own[i];
    side.offset += (other[i] * other[i] - own[i] * own[i]) / 2;
  }
  return side;
}

// Empty if the cell holds no nondominated point.
ScaledPoint lowest_corner(const std::vector<Halfspace>& sides, const ScaledPoint& top,
                          const OuterBound& outer) {
  ScaledPoint corner;
  for (std::size_t i = 0; i < top.size(); ++i) {
    Vector costs(top.size(), 0.0);
    costs[i] = 1;
    SmallLp lowest(costs, copy_as<Vector>(outer.floor()), copy_as<Vector>(top));
    for (const Halfspace& side : sides) lowest.add(side);
    for (const Halfspace& cut : outer.cuts()) lowest.add(cut);
    if (!lowest.solve()) return {};
    corner.push_back(lowest.cost());
  }
  return corner;
}

// Whether the cell may reach the top in an objective that has no bound, while another objective
// stays near. The cell is convex and holds its own point, so otherwise it has no such point beyond
// the top either.
bool reaches_open_top(const std::vector<Halfspace>& sides, const ScaledPoint& top,
                      const ScaledPoint& floor) {
  Vector costs(top.size(), 0.0);
  for (std::size_t i = 0; i < top.size(); ++i) costs[i] = top[i] == kOpenTop ? -1 : 0;
  if (std::ranges::min(costs) == 0) return false;
  for (std::size_t near = 0; near < top.size(); ++near) {
    auto upper = copy_as<Vector>(top);
    upper[near] = std::min(upper[near], OuterBound::kFarOut);
    SmallLp farthest(costs, copy_as<Vector>(floor), upper);
    for (const Halfspace& side : sides) farthest.add(side);
    if (!farthest.solve() || -farthest.cost() > kOpenTop / 2) return true;
  }
  return false;
}

}  // namespace

WeightRegions::WeightRegions(const PointSet& hypothetical, const std::vector<double>& weights,
                             const ScaledPoint& top, OuterBound& outer, const Deadline& deadline)
    : weights_(weights),
      index_(hypothetical),
      true_lightest_(std::ranges::min(weights)),
      lightest_(true_lightest_),
      heaviest_(std::ranges::max(weights)) {
  for (std::size_t k = 0; k < weights.size(); k += 1 + weights.size() / kFirstCuts) {
    outer.refine(point_at(hypothetical, k), 1e-3);
  }
  const auto is_heavy = [&](double weight) { return weight > lightest_; };
  if (static_cast<std::size_t>(std::ranges::count_if(weights, is_heavy)) > kMaxCells) {
    lightest_ = heaviest_;
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (!is_heavy(weights[k])) continue;
    obey(deadline);
    const ScaledPoint own = point_at(hypothetical, k);
    Cell cell{weights[k], {}, {}};
    for (const std::size_t other : index_.nearest(own, kNeighboursPerObjective * own.size())) {
      if (other != k) cell.sides.push_back(nearer_to(own, point_at(hypothetical, other)));
    }
    if (reaches_open_top(cell.sides, top, outer.floor())) lightest_ = cell.weight;
    cell.corner = lowest_corner(cell.sides, top, outer);
    if (!cell.corner.empty()) cells_.push_back(std::move(cell));
  }
  std::erase_if(cells_, [&](const Cell& cell) { return !is_heavy(cell.weight); });
}

double WeightRegions::weight_in_proof(const ScaledPoint& point) const {
  return std::max(lightest_, sure_weight(point, true));
}

double WeightRegions::sure_weight(const ScaledPoint& point, bool nondominated) const {
  return nondominated ? weights_[index_.owner(point, weights_)] : true_lightest_;
}

}  // namespace frontrep
