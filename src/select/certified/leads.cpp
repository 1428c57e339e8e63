#include "select/certified/leads.hpp"

#include <algorithm>
#include <cmath>

#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// A cut must gain this much. A larger tolerance saves cuts, and leaves more leads to subproblems.
constexpr double kCutTolerance = 2e-5;
// A subproblem may miss its optimum by this share of the distance between its cutoff and its LP
// bound, or by the second number if that is more. More slack makes solves faster, and gives
// shallower witnesses and looser bounds.
constexpr double kSubproblemSlack = 0.25;
constexpr double kLeastSubproblemTolerance = 1e-3;

Halfspace with_depth(Halfspace side) {
  side.normal.push_back(0);
  return side;
}

Vector deepest_first(std::size_t objectives) {
  Vector costs(objectives + 1, 0.0);
  costs.back() = -1;
  return costs;
}

}  // namespace

double depth_below(const ScaledPoint& upper, const ScaledPoint& point) {
  double depth = kInfinity;
  for (std::size_t i = 0; i < upper.size(); ++i) depth = std::min(depth, upper[i] - point[i]);
  return depth;
}

LeadBounds::LeadBounds(const SolveSession& session, Outline& outline)
    : session_(session),
      scale_(outline.scale),
      top_(outline.top),
      outer_(outline.outer),
      regions_(outline.regions) {}

LeadZone LeadBounds::zone_below(const ScaledPoint& upper) const {
  return {upper, {{regions_.heaviest() * depth_below(upper, outer_.floor()), regions_.heaviest()}}};
}

const ScaledPoint& LeadBounds::top_of(const Lead& lead) const {
  return lead.is_capped() ? lead.cell->cap : top_;
}

// Whether the lead may have points beyond the top in this objective. Only cuts that leave the
// objective out then bound their depth.
bool LeadBounds::is_beyond_top(const LeadZone& zone, const Lead& lead,
                               std::size_t objective) const {
  return lead.cell == nullptr && top_[objective] == kOpenTop && zone.upper[objective] > kOpenTop;
}

SmallLp LeadBounds::depth_program(const LeadZone& zone, const Lead& lead, Vector costs,
                                  double least_depth) const {
  auto lower = copy_as<Vector>(outer_.floor());
  auto upper = copy_as<Vector>(top_of(lead));
  lower.push_back(least_depth);
  upper.push_back(std::max(least_depth, depth_below(zone.upper, outer_.floor())));
  SmallLp program(costs, lower, upper);
  Halfspace row;
  for (const Halfspace& cut : outer_.cuts()) {
    bool holds = true;
    for (std::size_t i = 0; i < top_.size(); ++i)
      holds = holds && (cut.normal[i] == 0 || !is_beyond_top(zone, lead, i));
    if (!holds) continue;
    row = cut;
    row.normal.push_back(0);
    program.add(row);
  }
  for (std::size_t i = 0; i < top_.size(); ++i) {
    if (zone.upper[i] == kInfinity) continue;
    std::ranges::fill(costs, 0.0);
    costs[i] = costs.back() = 1;
    program.add({costs, zone.upper[i]});
  }
  return program;
}

LeadBounds::Deepest LeadBounds::deepest_in(const LeadZone& zone, const Lead& lead) const {
  SmallLp program = depth_program(zone, lead, deepest_first(top_.size()), 0);
  if (lead.cell != nullptr) {
    for (const Halfspace& side : lead.cell->sides) program.add(with_depth(side));
  }
  if (!program.solve()) return {};
  Deepest deepest{{program.point().begin(), program.point().end() - 1},
                  std::max(0.0, -program.cost())};
  // Without a cell to keep to, the point is as high as its depth allows. Cuts there say the most.
  const bool has_sides = lead.cell != nullptr && !lead.cell->sides.empty();
  for (std::size_t i = 0; i < top_.size() && !has_sides && session_.ranking() == nullptr; ++i) {
    deepest.point[i] = std::min(top_of(lead)[i], zone.upper[i] - deepest.depth);
  }
  return deepest;
}

void LeadBounds::advance(LeadZone& zone) {
  std::ranges::pop_heap(zone.leads, std::less<>());
  Lead& lead = zone.leads.back();
  const auto [point, depth] = deepest_in(zone, lead);
  const double bound = lead.weight * depth;
  // A cut is dear, so none is made for a lead that may no longer be the first.
  const bool has_fallen = bound < lead.bound - kCutTolerance;
  lead.bound = std::min(lead.bound, bound);
  if (lead.bound == 0) {
    lead.settled = true;
  } else if (!has_fallen) {
    lead.settled = !outer_.refine(point, kCutTolerance) || outer_.height(point) > -kCutTolerance;
  }
  // The cells say nothing of points that are far out in all objectives.
  if (lead.settled && lead.cell == nullptr && lead.weight > regions_.lightest() &&
      std::ranges::min(zone.upper) <= OuterBound::kFarOut) {
    split_by_weight(zone);
  } else {
    std::ranges::push_heap(zone.leads, std::less<>());
  }
}

void LeadBounds::split_by_weight(LeadZone& zone) const {
  const double depth = zone.leads[0].bound / zone.leads[0].weight;
  zone.leads = {{regions_.lightest() * depth, regions_.lightest(), nullptr, true}};
  for (const WeightRegions::Cell& cell : regions_.cells()) {
    double within = depth;
    for (std::size_t i = 0; i < top_.size(); ++i) {
      within = std::min(within, zone.upper[i] - cell.corner[i]);
    }
    if (within > 0) zone.leads.push_back({cell.weight * within, cell.weight, &cell});
  }
  std::ranges::make_heap(zone.leads, std::less<>());
}

// Gives the subproblem those sides of its cell that matter at this depth, and the LP's weights.
void LeadBounds::add_cell(ChebyshevSubproblem& subproblem, const LeadZone& zone,
                          double least_depth) const {
  const std::size_t count = top_.size();
  const Vector ranges = subproblem_towards(scale_, ScaledPoint(count, 0.0)).direction;
  std::vector<Halfspace> sides = zone.leads[0].cell->sides;
  for (std::size_t k = sides.size(); k-- > 0;) {
    Vector costs = with_depth(sides[k]).normal;
    for (double& cost : costs) cost = -cost;
    SmallLp farthest = depth_program(zone, zone.leads[0], costs, least_depth);
    for (std::size_t other = 0; other < sides.size(); ++other) {
      if (other != k) farthest.add(with_depth(sides[other]));
    }
    if (farthest.solve() && -farthest.cost() <= sides[k].offset) {
      sides.erase(sides.begin() + static_cast<std::ptrdiff_t>(k));
    }
  }

  SmallLp deepest = depth_program(zone, zone.leads[0], deepest_first(count), 0);
  for (Halfspace side : sides) {
    deepest.add(with_depth(side));
    // In the problem's units, with coefficients about as large as those of the widest objective.
    double largest = 0;
    for (const double value : side.normal) largest = std::max(largest, std::abs(value));
    const double factor = std::ranges::max(ranges) / largest;
    side.offset =
        (side.offset + largest * static_cast<double>(count) * scale_.resolution()) * factor;
    for (std::size_t i = 0; i < count; ++i) {
      side.normal[i] = ranges[i] > 0 ? side.normal[i] * factor / ranges[i] : 0;
      side.offset += side.normal[i] * scale_.ideal[i];
    }
    subproblem.sides.push_back(std::move(side));
  }
  if (sides.empty() || std::ranges::min(ranges) == 0 || !deepest.solve()) return;
  subproblem.weights.assign(count, 1e-6);
  for (std::size_t k = 0; k < outer_.cuts().size(); ++k) {
    const double share = deepest.multiplier(k);
    for (std::size_t i = 0; i < count; ++i)
      subproblem.weights[i] -= share * outer_.cuts()[k].normal[i];
  }
  for (std::size_t i = 0; i < count; ++i) subproblem.weights[i] /= ranges[i];
}

ChebyshevSubproblem LeadBounds::subproblem_for(const LeadZone& zone, double least_gap) const {
  const Lead& lead = zone.leads[0];
  const double least_depth = least_gap / lead.weight;
  ChebyshevSubproblem subproblem = subproblem_towards(scale_, zone.upper);
  for (std::size_t i = 0; i < top_.size(); ++i) {
    if (session_.problem().integral[i]) subproblem.anchor[i] = std::round(subproblem.anchor[i]);
    if (lead.is_capped() && top_of(lead)[i] < std::min(top_[i], zone.upper[i] - least_depth)) {
      subproblem.anchor[i] =
          scale_.ideal[i] +
          (top_of(lead)[i] + least_depth + scale_.resolution()) * subproblem.direction[i];
    } else if (zone.upper[i] == kInfinity && top_[i] == 1) {
      subproblem.anchor[i] = scale_.nadir[i];
      subproblem.direction[i] = 0;
    }
  }
  subproblem.cutoff = -least_depth;
  subproblem.any_will_do = true;
  subproblem.tolerance = std::max(kLeastSubproblemTolerance,
                                  kSubproblemSlack * (lead.bound / lead.weight - least_depth));
  if (lead.cell != nullptr && !lead.cell->sides.empty()) add_cell(subproblem, zone, least_depth);
  return subproblem;
}

}  // namespace frontrep
