// See "The tolerance" in docs/method.md.

#include "select/nearness.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/archive.hpp"
#include "core/dominance.hpp"
#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// A proven distance has this much added, for the tolerances of the solver.
constexpr double kDistanceMargin = 1e-6;
// Bounded effort for exactness ends at the first solve that takes more than so many short ones, or
// after three times that in all. More proves the points of harder problems, and is lost on those
// that are harder still.
constexpr Work kShortSolvesOfExactness = 6;

// Its excess is minus the depth below the point.
ChebyshevSubproblem below(const Scale& scale, const ProblemPoint& point) {
  ChebyshevSubproblem subproblem = subproblem_towards(scale, ScaledPoint(scale.size(), 0.0));
  subproblem.anchor = point;
  return subproblem;
}

double distance_of(SolveSession& session, const ReferencePoints& reference,
                   const Selection& selection, const ProblemSolution& solution) {
  if (solution.proven) return 0;
  const ChebyshevSubproblem subproblem = below(reference.scale, solution.point);
  const double by_lp = -session.relaxed().best_bound(subproblem, {}).second + kDistanceMargin +
                       reference.scale.resolution();
  double distance = std::min(by_lp, -subproblem.excess(reference.floor));
  for (const auto& [point, proven] : selection.distances) {
    if (weakly_dominates(solution.point, point)) distance = std::min(distance, proven);
  }
  return std::max(0.0, distance);
}

std::vector<std::size_t> unproven_among(const std::vector<ProblemSolution>& solutions) {
  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < solutions.size(); ++k) {
    if (!solutions[k].proven) indices.push_back(k);
  }
  return indices;
}

// Returns whether all of them were proven.
bool lower_points(SolveSession& session, const Scale& scale,
                  const std::vector<std::size_t>& indices, Work work_limit,
                  std::vector<ProblemSolution>& solutions) {
  std::vector<ProblemSolution> starts;
  starts.reserve(indices.size());
  for (const std::size_t k : indices) starts.push_back(solutions[k]);
  const std::vector<Answer> answers = nondominated_below(session, scale, starts, work_limit);
  for (std::size_t n = 0; n < indices.size(); ++n) {
    if (answers[n].solutions.empty()) continue;
    // A continuous objective can come back worse by noise, which would void a proven distance.
    const ProblemSolution& found = answers[n].solutions[0];
    if (found.proven || weakly_dominates(found.point, starts[n].point))
      solutions[indices[n]] = found;
  }
  std::ranges::for_each(answers, require_sound);
  return std::ranges::all_of(answers, &Answer::is_proven);
}

}  // namespace

void drop_dominated(std::vector<ProblemSolution>& solutions) {
  if (solutions.empty()) return;
  Archive archive(solutions[0].point.size());
  for (ProblemSolution& solution : solutions) archive.add(std::move(solution));
  solutions = std::move(archive).solutions();
}

bool try_to_prove_points(SolveSession& session, const ReferencePoints& reference,
                         Selection& selection) {
  std::vector<ProblemSolution>& solutions = selection.solutions;
  const std::vector<std::size_t> open = unproven_among(solutions);
  if (open.empty()) return true;
  if (session.box_tree() != nullptr) return false;
  session.context().report({"proving the points nondominated", {}, {}});
  // Where the central point is exact, so can these be.
  const Work limit =
      session.short_solve() * kShortSolvesOfExactness * (reference.central.value().proven ? 4 : 1);
  const Work end = session.work() + 3 * limit;
  return std::ranges::all_of(open, [&](std::size_t k) {
    return session.work() < end && lower_points(session, reference.scale, {k}, limit, solutions);
  });
}

void prove_points(SolveSession& session, const ReferencePoints& reference, Selection& selection) {
  const std::vector<std::size_t> open = unproven_among(selection.solutions);
  if (open.empty()) return;
  session.context().report(
      {"proving the points nondominated", fmt::format("{} to go", open.size()), {}});
  lower_points(session, reference.scale, open, kUnlimitedWork, selection.solutions);
}

// A search that prunes what is not better by the tolerance ends at a point within it.
void approach_front(SolveSession& session, const ReferencePoints& reference, double tolerance,
                    Work work_limit, Selection& selection) {
  const double margin = kDistanceMargin + reference.scale.resolution();
  std::vector<ProblemSolution*> open;
  std::vector<ChebyshevSubproblem> subproblems;
  for (ProblemSolution& solution : selection.solutions) {
    if (distance_of(session, reference, selection, solution) <= tolerance) continue;
    open.push_back(&solution);
    ChebyshevSubproblem& subproblem =
        subproblems.emplace_back(below(reference.scale, solution.point));
    subproblem.tolerance = tolerance - 2 * margin;
    subproblem.cutoff = -subproblem.tolerance;
  }
  if (open.empty()) return;
  if (tolerance < 10 * margin) {
    lower_points(session, reference.scale, unproven_among(selection.solutions), work_limit,
                 selection.solutions);
    return;
  }
  session.context().report(
      {"proving the tolerance", fmt::format("{} points to go", open.size()), {}});
  const std::vector<Answer> answers = solve_subproblems(session, subproblems, work_limit);
  for (std::size_t k = 0; k < open.size(); ++k) {
    const Answer& answer = answers[k];
    if (!answer.solutions.empty()) *open[k] = answer.solutions[0];
    if (answer.is_proven() || answer.status == MipStatus::unsettled) {
      selection.distances.emplace_back(
          open[k]->point, subproblems[k].excess(open[k]->point) - answer.bound + margin);
    }
  }
  std::ranges::for_each(answers, require_sound);
}

double distance_bound(SolveSession& session, const ReferencePoints& reference,
                      const Selection& selection) {
  double bound = 0;
  for (const ProblemSolution& solution : selection.solutions) {
    bound = std::max(bound, distance_of(session, reference, selection, solution));
  }
  return bound;
}

}  // namespace frontrep
