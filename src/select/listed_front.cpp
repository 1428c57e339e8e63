// With many objectives, the regions of the weights have too many cells to search one by one. The
// exact nadir has then cost nearly as much as the whole front, so the front is listed. A fine gap
// takes many points and far more leads, so a small front is listed for that too.

#include <algorithm>

#include "front/search.hpp"
#include "select/cover.hpp"
#include "select/measures.hpp"
#include "select/method.hpp"
#include "surface/nearest.hpp"

namespace frontrep {
namespace {

constexpr double kListingWork = 2e9;
constexpr double kMostListedPoints = 200'000;
constexpr double kMipsPerSurveyMip = 20;
constexpr double kFineGap = 0.025;
constexpr double kMipsForAFineGap = 2000;

Cover add_worst_covered(const PointSet& points, const std::vector<double>& weights,
                        std::size_t first, const RepresentOptions& options,
                        const Deadline& deadline) {
  Cover cover;
  std::vector<double> gaps(weights.size(), kInfinity);
  for (std::size_t next = first; true;) {
    obey(deadline);
    cover.chosen.push_back(next);
    const Point added = point_at(points, next);
    for (std::size_t k = 0; k < gaps.size(); ++k) {
      gaps[k] = std::min(gaps[k], weights[k] * gap_between(point_at(points, k), added));
    }
    next = static_cast<std::size_t>(std::ranges::max_element(gaps) - gaps.begin());
    cover.gap = gaps[next];
    if (cover.gap <= (options.size ? 0 : options.gap) + kGapTolerance) return cover;
    if (cover.chosen.size() == options.size) return cover;
  }
}

}  // namespace

bool select_on_listed_front(const MethodInput& input, Selection& selection) {
  Inquiry& inquiry = input.inquiry;
  const RepresentOptions& options = input.options;
  const std::size_t fewest_objectives = inquiry.ranking() != nullptr ? 4 : 5;
  const std::size_t objectives = input.survey.scale.size();
  const bool has_many = objectives >= fewest_objectives && input.survey.nadir_exact;
  const bool is_fine = !options.size && options.gap <= kFineGap &&
                       inquiry.problem().all_integral() &&
                       (inquiry.ranking() == nullptr || objectives >= fewest_objectives);
  if (!has_many && !is_fine) return false;
  Search search(Zones::whole_space(input.survey.scale.ideal), inquiry.context().deadline);
  search.budget = {kListingWork,
                   has_many ? kMipsPerSurveyMip * static_cast<double>(inquiry.mip_solves() + 100)
                            : kMipsForAFineGap,
                   kMostListedPoints};
  search.on_step = [&](const Search&) { inquiry.context().report({"listing the front", {}, {}}); };
  for (const Solution& solution : input.survey.known) search.add(solution);
  search_front(inquiry, search);
  obey(inquiry.context().deadline);
  if (search.zones.size() > 0) return false;

  std::vector<Solution> front = std::move(search.archive).solutions();
  std::ranges::sort(front, {}, &Solution::point);
  std::vector<Point> points;
  points.reserve(front.size());
  for (const Solution& solution : front) points.push_back(solution.point);
  const PointSet scaled = scaled_points(input.survey.scale, points);
  const auto central = std::ranges::lower_bound(points, input.survey.central.value().point);
  const std::vector<double> weights =
      NearestIndex(input.hypothetical)
          .point_weights(scaled, input.weights, inquiry.context().deadline);

  const CoverProblem problem{scaled, scaled, weights};
  const CoverLimits limits{.work = 2'000'000'000, .deadline = inquiry.context().deadline};
  Cover cover;
  if (options.method == Method::greedy) {
    cover = add_worst_covered(scaled, weights, static_cast<std::size_t>(central - points.begin()),
                              options, limits.deadline);
  } else if (options.size) {
    cover = smallest_gap(problem, *options.size, limits);
  } else {
    cover = fewest_within_gap(problem, options.gap, limits);
  }
  selection.solutions.clear();
  for (Solution& solution : front) solution.proven = true;
  for (const std::size_t index : cover.chosen) selection.solutions.push_back(front[index]);
  for (const Solution& solution : front) {
    if (selection.solutions.size() >= options.size.value_or(0)) break;
    add_if_new(selection.solutions, solution);
  }
  selection.gap_bound = options.size ? cover.gap : std::min(cover.gap, options.gap);
  selection.fewest_proven = !options.size && cover.size_bound == cover.chosen.size();
  obey(limits.deadline);
  return true;
}

}  // namespace frontrep
