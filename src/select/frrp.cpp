// Steps 5 and 6 of FRRP (Özarık 2017, section 5.1): Model-Weighted-Gap among the hypothetical
// points, then the real point nearest to each that it chooses.

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "front/subproblems.hpp"
#include "select/cover.hpp"
#include "select/method.hpp"
#include "select/reference/estimates.hpp"

namespace frontrep {

void add_if_new(std::vector<ProblemSolution>& solutions, const ProblemSolution& solution) {
  const auto same = std::ranges::find(solutions, solution.point, &ProblemSolution::point);
  if (same == solutions.end()) {
    solutions.push_back(solution);
  } else if (solution.proven && !same->proven) {
    *same = solution;
  }
}

void select_by_frrp(const MethodInput& input, Selection& selection) {
  SolveSession& session = input.session;
  session.context().report({"choosing", {}, {}});
  const Surface surface = input.surface->listed(session.context().deadline);
  if (!input.categories.empty() && input.categories.size() != surface.categories.size()) {
    throw std::invalid_argument("the categories given are those of another surface");
  }
  const std::vector<double> weights = weights_of(
      input.categories.empty() ? surface.categories : input.categories, input.options.weights);
  const Scale& scale = input.reference.scale;
  const std::size_t hypothetical = point_count(surface.points);
  PointSet candidates = surface.points;
  candidates.conservativeResize(Eigen::NoChange, surface.points.cols() + std::ssize(input.kept));
  std::vector<std::size_t> kept;
  for (const ProblemSolution& solution : input.kept) {
    kept.push_back(hypothetical + kept.size());
    std::ranges::copy(scale.scaled(solution.point),
                      candidates.col(static_cast<Eigen::Index>(kept.back())).data());
  }
  const CoverProblem problem{candidates, surface.points, weights, {}, kept};
  const CoverLimits limits{.deadline = session.context().deadline, .throws_when_stopped = true};
  const Cover cover = input.options.size ? smallest_gap(problem, *input.options.size, limits)
                                         : fewest_within_gap(problem, input.options.gap, limits);
  session.count(cover.mip_solves);
  obey(limits.deadline);
  if (!cover.proven) {
    selection.notes.emplace_back("the choice among the hypothetical points is not proven optimal");
  }

  std::vector<ScaledPoint> targets;
  targets.reserve(cover.chosen.size());
  for (const std::size_t index : cover.chosen) {
    if (index < hypothetical) targets.push_back(point_at(surface.points, index));
  }
  session.context().report({"real points", fmt::format("{} to find", targets.size()), {}});
  std::vector<Answer> answers(targets.size(), {.status = MipStatus::unsettled});
  if (input.wants_exact || input.reference.central.value().proven) {
    answers = nearest_points(session, scale, targets,
                             input.wants_exact ? kUnlimitedWork : grown(session.short_solve()));
  }
  std::vector<ProblemSolution> found = input.kept;
  std::vector<ScaledPoint> missed;
  for (std::size_t k = 0; k < answers.size(); ++k) {
    if (answers[k].status == MipStatus::unsettled) {
      missed.push_back(targets[k]);
    } else if (!answers[k].solutions.empty()) {
      add_if_new(found, answers[k].solutions[0]);
    }
  }
  if (!found.empty()) selection.solutions = found;
  for (const Answer& answer : answers) {
    if (answer.status != MipStatus::unsettled) optimum_of(answer);
  }
  for (const ProblemSolution& solution :
       near_points(session, scale, missed, input.reference.known)) {
    add_if_new(found, solution);
  }
  selection.solutions = std::move(found);
}

}  // namespace frontrep
