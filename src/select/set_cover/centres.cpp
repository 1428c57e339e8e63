#include "select/set_cover/centres.hpp"

#include <algorithm>

#include "core/point_tree.hpp"
#include "select/measures.hpp"
#include "select/set_cover/greedy_cover.hpp"

namespace frontrep {
namespace {

/// Polishing stops when a round lowers the gap by less than this share. A smaller share saves some
/// probes of the bisection, and takes more passes over all points.
constexpr double kWorthwhileShare = 0.002;

void sort_without_repeats(std::vector<std::size_t>& indices) {
  std::ranges::sort(indices);
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

}  // namespace

CentreFinder::CentreFinder(const CoverProblem& problem, WorkMeter& meter,
                           const DeadlineWatch& watch)
    : problem_(problem), meter_(meter), watch_(watch), candidates_(problem.candidates) {}

double CentreFinder::group_gap(const Group& group, std::span<const double> candidate) {
  double gap = 0;
  for (const Corner& corner : group) {
    gap = std::max(gap, corner.weight * gap_between(corner.lowest, candidate));
  }
  return gap;
}

std::vector<std::size_t> CentreFinder::best_for(const Group& group, std::size_t count) {
  std::vector<std::pair<double, std::size_t>> heap;
  double reach = kInfinity;
  std::size_t looks = 0;
  const auto gap_to = [&](std::span<const double> low, std::span<const double> /*high*/) {
    ++looks;
    return group_gap(group, low);
  };
  candidates_.search(reach, gap_to, [&](std::size_t index, std::span<const double> candidate) {
    const double gap = gap_to(candidate, candidate);
    if (gap > reach) return;
    heap.emplace_back(gap, index);
    std::ranges::push_heap(heap);
    if (heap.size() > count) {
      std::ranges::pop_heap(heap);
      heap.pop_back();
    }
    if (heap.size() == count) reach = heap.front().first;
  });
  meter_.spend(looks * (4 + group.size() * objective_count(problem_.candidates)));
  watch_.spend(looks);
  std::vector<std::size_t> best;
  best.reserve(heap.size());
  for (const auto& entry : heap) best.push_back(entry.second);
  std::ranges::sort(best);
  return best;
}

std::vector<CentreFinder::Group> CentreFinder::groups_of(const std::vector<std::size_t>& chosen,
                                                         double& gap) {
  const PointSet& points = problem_.points;
  const Coverage coverage =
      measure_coverage(points, columns_of(problem_.candidates, chosen), problem_.weights);
  meter_.spend(point_count(points) * objective_count(points) *
               (8 + std::min<std::size_t>(chosen.size(), 400)));
  gap = coverage.gap;
  std::vector<Group> groups(chosen.size());
  for (std::size_t i = 0; i < point_count(points); ++i) {
    const double weight = weight_at(problem_, i);
    if (weight == 0) continue;
    Group& group = groups[coverage.assignment[i]];
    const auto corner = std::ranges::find(group, weight, &Corner::weight);
    if (corner == group.end()) {
      group.push_back({weight, point_at(points, i)});
    } else {
      std::ranges::transform(corner->lowest, column(points, i), corner->lowest.begin(),
                             [](double first, double second) { return std::min(first, second); });
    }
  }
  std::erase_if(groups, [](const Group& group) { return group.empty(); });
  return groups;
}

CoverChoice CentreFinder::first_cover(double& gap, bool greedily) {
  const PointSet& points = problem_.points;
  PointTree taken(objective_count(points));
  std::vector<std::size_t> chosen(problem_.start.begin(), problem_.start.end());
  if (greedily && chosen.empty()) chosen = cover_greedily(problem_, candidates_, gap, meter_);
  for (PointTree::Id id = 0; id < chosen.size(); ++id)
    taken.insert(id, column(problem_.candidates, chosen[id]));
  ScaledPoint limit(objective_count(points));
  for (std::size_t i = 0; i < point_count(points); ++i) {
    const double weight = weight_at(problem_, i);
    if (weight == 0) continue;
    const double slack = (gap + kGapTolerance / 2) / weight;
    std::ranges::transform(column(points, i), limit.begin(),
                           [&](double value) { return value + slack; });
    if (taken.any_at_most(limit)) continue;
    const Group alone{{weight, point_at(points, i)}};
    const std::size_t best = best_for(alone, 1).at(0);
    const double own_gap = group_gap(alone, column(problem_.candidates, best));
    if (own_gap > gap + kGapTolerance) gap = own_gap;
    taken.insert(static_cast<PointTree::Id>(chosen.size()), column(problem_.candidates, best));
    chosen.push_back(best);
  }
  if (chosen.empty()) {
    // No point has any weight, so any candidate will do. The one nearest to the ideal is taken.
    chosen = best_for({{1, ScaledPoint(objective_count(problem_.candidates), 0.0)}}, 1);
  }
  return polish(std::move(chosen));
}

CoverChoice CentreFinder::polish(std::vector<std::size_t> chosen) {
  CoverChoice choice{{}, kInfinity};
  while (true) {
    sort_without_repeats(chosen);
    const double before = choice.gap;
    const std::vector<Group> groups = groups_of(chosen, choice.gap);
    choice.chosen = chosen;
    if (groups.empty() || choice.gap >= before * (1 - kWorthwhileShare) || meter_.exhausted()) {
      return choice;
    }
    chosen.clear();
    for (const Group& group : groups) chosen.push_back(best_for(group, 1).at(0));
  }
}

std::vector<std::size_t> CentreFinder::alternatives(const std::vector<std::size_t>& chosen,
                                                    std::size_t count) {
  double gap = 0;
  std::vector<std::size_t> found = chosen;
  for (const Group& group : groups_of(chosen, gap)) {
    std::ranges::copy(best_for(group, count), std::back_inserter(found));
  }
  sort_without_repeats(found);
  return found;
}

}  // namespace frontrep
