// See "The nadir" in docs/method.md, and "Hard models" in docs/engines.md.

#include "select/reference/estimates.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// The scaled distance from the best at which a loose solve ends. A smaller one gives a truer scale,
// and more solves use all their work.
constexpr double kLooseTolerance = 2e-3;
// At a corner, so much of its own objective is given for the whole range of the others. A smaller
// share gets nearer to the real corner, and makes the solve harder.
constexpr double kCornerSlope = 0.02;
// The weight of the objective that an edge leaves out. It breaks the ties of the others.
constexpr double kLeftOutWeight = 0.005;
// An edge is sampled in its middle, near its ends, and in between, while the work lasts. More work
// gives a better estimate of the nadir on harder problems.
constexpr std::array kLeads{1.0, 50.0, 3.0};
constexpr Work kSamplingWork = 200'000'000;
// The bound of a solve is lowered by this much of the range, for the solver's tolerances.
constexpr double kFloorMargin = 1e-6;

// The answers have a solution each, unless the problem has none.
std::vector<Answer> solve_loosely(SolveSession& session,
                                  std::vector<ChebyshevSubproblem> subproblems,
                                  const std::vector<ProblemSolution>& known) {
  for (ChebyshevSubproblem& subproblem : subproblems) {
    subproblem.tolerance = kLooseTolerance;
    subproblem.any_will_do = true;
    for (const ProblemSolution& solution : known) {
      bool fits = !subproblem.start ||
                  subproblem.excess(solution.point) < subproblem.excess(subproblem.start->point);
      for (std::size_t i = 0; i < solution.point.size(); ++i) {
        fits = fits && (subproblem.direction[i] > 0 || solution.point[i] <= subproblem.anchor[i]);
      }
      if (fits) subproblem.start = solution;
    }
  }
  return solve_subproblems(session, std::move(subproblems), session.short_solve());
}

std::vector<ProblemSolution> best_of(const std::vector<Answer>& answers,
                                     std::vector<ProblemSolution>& known) {
  std::vector<ProblemSolution> found;
  for (const Answer& answer : answers) {
    if (!answer.solutions.empty()) known.push_back(found.emplace_back(answer.solutions[0]));
  }
  std::ranges::for_each(answers, require_sound);
  return found;
}

ChebyshevSubproblem best_in(const Scale& scale, std::size_t objective) {
  ScaledPoint target(scale.size(), kInfinity);
  target[objective] = 0;
  return subproblem_towards(scale, target);
}

// Searches for as long as it takes.
void find_any_solution(SolveSession& session, ReferencePoints& reference) {
  ChebyshevSubproblem subproblem =
      subproblem_towards(reference.scale, ScaledPoint(reference.scale.size(), 0.0));
  subproblem.tolerance = kLooseTolerance;
  subproblem.any_will_do = true;
  for (Work limit = session.short_solve(); reference.known.empty(); limit = grown(limit)) {
    const std::vector<Answer> answers = solve_subproblems(session, {subproblem}, limit);
    if (answers[0].status == MipStatus::infeasible) throw infeasible_problem();
    if (!best_of(answers, reference.known).empty())
      session.context().report({"first points", {}, {}});
  }
}

// Shares of the objectives other than one: all alike if `lead` is 1, or else each in turn so many
// times the rest.
std::vector<Vector> shares_without(std::size_t left_out, std::size_t count, double lead) {
  // Leads take the square of the count in solves.
  constexpr std::size_t kMostObjectivesToLead = 10;
  std::vector<Vector> all;
  if (lead != 1 && count > kMostObjectivesToLead) return all;
  for (std::size_t i = 0; i < count; ++i) {
    if (i == left_out || (lead == 1 && !all.empty())) continue;
    Vector& shares = all.emplace_back(count, 1 / lead);
    shares[i] = 1;
    shares[left_out] = 0;
  }
  return all;
}

// Aims at the optimum of the relaxation that is worst in the objective that it all but ignores.
std::optional<ChebyshevSubproblem> towards_relaxed_edge(SolveSession& session, const Scale& scale,
                                                        std::size_t left_out) {
  ChebyshevSubproblem subproblem = subproblem_towards(scale, ScaledPoint(scale.size(), 0.0));
  std::optional<ProblemPoint> worst;
  for (const double lead : kLeads)
    for (Vector weights : shares_without(left_out, scale.size(), lead)) {
      weights[left_out] = kLeftOutWeight;
      for (std::size_t i = 0; i < weights.size(); ++i) weights[i] /= subproblem.direction[i];
      const std::optional<ProblemPoint> point =
          session.relaxed().minimise(weights, kLooseTolerance);
      if (point && (!worst || (*point)[left_out] > (*worst)[left_out])) worst = point;
    }
  if (!worst) return std::nullopt;
  subproblem.anchor = *worst;
  return subproblem;
}

// The relaxation may be far from the front, so this goes by the scale alone. A solution may be poor
// in the objective that is left out, until it is made nondominated.
void sample_exactly(SolveSession& session, ReferencePoints& reference, double lead) {
  const Scale& scale = reference.scale;
  std::vector<ChebyshevSubproblem> subproblems;
  for (std::size_t left_out = 0; left_out < scale.size(); ++left_out) {
    for (const Vector& shares : shares_without(left_out, scale.size(), lead)) {
      ChebyshevSubproblem& subproblem =
          subproblems.emplace_back(subproblem_towards(scale, ScaledPoint(scale.size(), 0.0)));
      subproblem.anchor[left_out] = kInfinity;
      for (std::size_t i = 0; i < shares.size(); ++i) {
        if (i != left_out) subproblem.direction[i] *= shares[i];
      }
    }
  }
  std::vector<ProblemSolution> found;
  best_of(solve_loosely(session, subproblems, reference.known), found);
  best_of(nondominated_below(session, scale, found, session.short_solve()), reference.known);
}

}  // namespace

void estimate_ideal(SolveSession& session, ReferencePoints& reference) {
  find_any_solution(session, reference);
  session.context().report({"estimating the scale", {}, {}});
  const Scale& scale = reference.scale;
  std::vector<std::size_t> open;
  std::vector<ChebyshevSubproblem> subproblems;
  for (std::size_t i = 0; i < scale.size(); ++i) {
    const auto is_best = [&](const ProblemSolution& each) {
      return each.point[i] <= reference.floor[i];
    };
    if (std::ranges::any_of(reference.known, is_best)) continue;
    open.push_back(i);
    subproblems.push_back(best_in(scale, i));
  }
  const std::vector<Answer> answers = solve_loosely(session, subproblems, reference.known);
  best_of(answers, reference.known);
  for (std::size_t k = 0; k < open.size(); ++k) {
    const std::size_t i = open[k];
    const double bound =
        subproblems[k].limit(i, answers[k].bound - kFloorMargin - scale.resolution());
    reference.floor[i] =
        std::max(reference.floor[i], session.problem().integral[i] ? std::ceil(bound) : bound);
  }
}

std::vector<ProblemSolution> estimate_corners(SolveSession& session, ReferencePoints& reference) {
  std::vector<ChebyshevSubproblem> subproblems;
  for (std::size_t i = 0; i < reference.scale.size(); ++i) {
    subproblems.push_back(
        subproblem_towards(reference.scale, ScaledPoint(reference.scale.size(), 0.0)));
    subproblems.back().direction[i] *= kCornerSlope;
  }
  return best_of(solve_loosely(session, subproblems, reference.known), reference.known);
}

std::vector<ProblemSolution> sample_edges(SolveSession& session, ReferencePoints& reference) {
  const Scale& scale = reference.scale;
  if (scale.varying().size() < scale.size()) return {};
  const Work end = session.work() + kSamplingWork;
  std::vector<ChebyshevSubproblem> subproblems;
  for (std::size_t left_out = 0; left_out < scale.size(); ++left_out) {
    if (auto subproblem = towards_relaxed_edge(session, scale, left_out))
      subproblems.push_back(std::move(*subproblem));
  }
  std::vector<ProblemSolution> extremes =
      best_of(solve_loosely(session, subproblems, reference.known), reference.known);
  if (session.is_hard()) return extremes;
  extremes =
      best_of(nondominated_below(session, scale, extremes, session.short_solve()), reference.known);
  std::erase_if(extremes, std::mem_fn(&ProblemSolution::proven));
  for (const double lead : kLeads) {
    if (session.work() > end || session.needs_tuning() || session.is_hard()) break;
    sample_exactly(session, reference, lead);
  }
  return extremes;
}

std::vector<ProblemSolution> near_points(SolveSession& session, const Scale& scale,
                                         const std::vector<ScaledPoint>& targets,
                                         const std::vector<ProblemSolution>& known) {
  std::vector<ChebyshevSubproblem> subproblems;
  subproblems.reserve(targets.size());
  for (const ScaledPoint& target : targets)
    subproblems.push_back(subproblem_towards(scale, target));
  std::vector<ProblemSolution> found;
  for (const Answer& answer : solve_loosely(session, std::move(subproblems), known)) {
    found.push_back(best_solution_of(answer));
  }
  return found;
}

}  // namespace frontrep
