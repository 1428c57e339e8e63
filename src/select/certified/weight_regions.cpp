// The regions of equal weight, as unions of Voronoi cells of the hypothetical points. On a small
// surface each cell is relaxed to the bisectors with its nearest neighbours, and on a large one
// each category to one polyhedron. No Voronoi diagram is built. The construction is the project's
// own; see "Why it holds" in docs/method.md.

#include "select/certified/weight_regions.hpp"

#include <algorithm>

#include "core/dominance.hpp"
#include "core/unfinished.hpp"

namespace frontrep {
namespace {

// With more heavy cells than this, or more objectives, a category has one region. Cells fit more
// tightly, which keeps the set small, and give each zone more leads.
constexpr std::size_t kMaxCells = 5000;
constexpr std::size_t kMostObjectivesWithCells = 4;
// More neighbours describe a cell more tightly, and add rows to each of its LPs.
constexpr std::size_t kNeighboursPerObjective = 10;
// The outer bound is first refined at about this many points. More give the cells tighter corners,
// and each costs a relaxation.
constexpr std::size_t kFirstCuts = 40;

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

bool WeightRegions::Cell::holds(const ScaledPoint& point) const {
  return weakly_dominates(point, cap) && std::ranges::all_of(sides, [&](const Halfspace& side) {
           return slack_of(side, point) >= 0;
         });
}

WeightRegions::WeightRegions(const MethodInput& input, const ScaledPoint& top, OuterBound& outer)
    : surface_(input.surface),
      weights_(input.options.weights),
      range_(weight_range(input)),
      lightest_(range_.lightest) {
  if (range_.lightest == range_.heaviest) return;
  std::size_t heavy = 0;
  for (std::size_t k = 0; k < weights_.size(); ++k)
    heavy += weights_[k] > lightest_ ? surface_->category_sizes()[k] : 0;
  if (heavy <= kMaxCells && input.reference.scale.varying().size() <= kMostObjectivesWithCells) {
    add_voronoi_cells(top, outer, input.session.context().deadline);
  } else {
    for (CategoryRegion& region : category_regions(input, true))
      cells_.push_back({region.weight, std::move(region.sides), outer.floor(), region.cap});
    lightest_ = cells_[0].weight;
  }
  std::erase_if(cells_, [&](const Cell& cell) { return cell.weight <= lightest_; });
}

void WeightRegions::add_voronoi_cells(const ScaledPoint& top, OuterBound& outer,
                                      const Deadline& deadline) {
  const Surface listed = surface_->listed(deadline);
  const PointSet& points = listed.points;
  const std::vector<double> weights = weights_of(listed.categories, weights_);
  const NearestIndex index(points);
  for (std::size_t k = 0; k < weights.size(); k += 1 + weights.size() / kFirstCuts) {
    outer.refine(point_at(points, k), 1e-3);
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] <= lightest_) continue;
    obey(deadline);
    const ScaledPoint own = point_at(points, k);
    Cell cell{weights[k], {}, {}};
    for (const std::size_t other : index.nearest(own, kNeighboursPerObjective * own.size())) {
      if (other != k) cell.sides.push_back(nearer_to(own, column(points, other)));
    }
    if (reaches_open_top(cell.sides, top, outer.floor())) lightest_ = cell.weight;
    cell.corner = lowest_corner(cell.sides, top, outer);
    if (!cell.corner.empty()) cells_.push_back(std::move(cell));
  }
}

double WeightRegions::weight_in_proof(const ScaledPoint& point) const {
  if (cells_.empty()) return lightest_;
  if (cells_[0].cap.empty()) return std::max(lightest_, sure_weight(point, true));
  double weight = lightest_;
  for (const Cell& cell : cells_) {
    if (cell.holds(point)) weight = std::max(weight, cell.weight);
  }
  return weight;
}

double WeightRegions::sure_weight(const ScaledPoint& point, bool nondominated) const {
  return nondominated && surface_ != nullptr ? surface_->weight_at(point, weights_)
                                             : range_.lightest;
}

}  // namespace frontrep
