#include "front/branching/tree_task.hpp"

#include <algorithm>

#include "core/archive.hpp"
#include "front/branching/zone_tree.hpp"

namespace frontrep {

TreeReport search_group(const Branching& branching, const TreeRequest& request,
                        const Deadline& deadline, const LaneLoops& loops) {
  ProblemPoint box = request.corners[0];
  for (const ProblemPoint& corner : request.corners)
    std::ranges::transform(box, corner, box.begin(), std::ranges::max);
  const std::shared_ptr<const TreeModel> model = branching.model(box, request.cuts);
  if (!model) return {};
  ProblemPoint floor = floor_of(*model);
  const ProblemPoint ceiling = ceiling_of(*model);
  std::vector<ProblemPoint> corners;
  corners.reserve(request.corners.size());
  for (const ProblemPoint& corner : request.corners)
    corners.push_back(within_range(corner, floor, ceiling));
  std::ranges::transform(floor, request.floor, floor.begin(), std::ranges::max);
  ZoneGroup zones(corners, request.capacity, floor, request.ignored, loops);

  TreeReport report;
  Archive found(floor.size());
  const auto take = [&](ProblemSolution solution) {
    report.has_overflowed = !zones.exclude(lowered(solution.point, request.grain));
    found.add(std::move(solution));
    return !report.has_overflowed;
  };
  const TreeOutcome outcome =
      search_tree({*model, branching.problem(), loops, request.ranges, take, request.work_limit},
                  zones, deadline);
  report.status = outcome.status;
  report.work = outcome.work;
  report.finds = outcome.finds;
  report.solutions = std::move(found).solutions();
  if (outcome.status != MipStatus::optimal) return report;

  // What dominates a point lies in the same zone, so it would have been found.
  for (ProblemSolution& solution : report.solutions)
    solution.proven = request.ignored >= box.size() && request.grain.empty();
  report.empty_corners = zones.corners();
  // The model holds within the box alone.
  for (ProblemPoint& corner : report.empty_corners) {
    for (std::size_t i = 0; i < corner.size(); ++i) {
      if (corner[i] >= std::min(ceiling[i], box[i])) corner[i] = box[i];
    }
  }
  return report;
}

}  // namespace frontrep
