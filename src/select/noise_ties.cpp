#include "select/noise_ties.hpp"

#include <algorithm>
#include <cmath>

#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// The noise of each objective, in whole units. Empty if there is none to speak of.
Vector whole_noise(const SolveSession& session, const Postsolve& postsolve,
                   const ReferencePoints& reference) {
  Vector noise = postsolve.noise_among(reference.known);
  for (double& amount : noise) amount = std::floor(amount + 0.9);
  return session.problem().all_integral() && largest_size(noise) > 0 ? noise : Vector();
}

// A solution that is clearly better in this objective, and worse in the others by noise at most.
std::optional<ProblemSolution> better_in(SolveSession& session, const Vector& noise,
                                         const ProblemSolution& solution, std::size_t objective) {
  ChebyshevSubproblem subproblem{solution.point, Vector(noise.size(), 0.0)};
  for (std::size_t i = 0; i < noise.size(); ++i) {
    subproblem.anchor[i] += i == objective ? -1 - 100 * noise[i] : noise[i];
  }
  subproblem.direction[objective] = 1 + std::abs(subproblem.anchor[objective]);
  subproblem.cutoff = 0;
  const Answer answer = solve_subproblems(session, {subproblem})[0];
  require_proven(answer);
  return answer.solutions.empty() ? std::nullopt : std::optional(answer.solutions[0]);
}

}  // namespace

void replace_false_ties(SolveSession& session, const Postsolve& postsolve,
                        const ReferencePoints& reference, std::vector<ProblemSolution>& solutions) {
  const Vector noise = whole_noise(session, postsolve, reference);
  for (ProblemSolution& solution : solutions) {
    for (std::size_t i = 0; i < noise.size() && solution.proven; ++i) {
      if (const auto better = better_in(session, noise, solution, i)) {
        solution = optimum_of(nondominated_below(session, reference.scale, {*better})[0]);
      }
    }
  }
}

void correct_nadir(SolveSession& session, const Postsolve& postsolve, const Budget& budget,
                   ReferencePoints& reference) {
  Scale& scale = reference.scale;
  const Vector noise = whole_noise(session, postsolve, reference);
  bool is_false = false;
  for (std::size_t i = 0; i < noise.size() && !is_false; ++i) {
    const auto worst = std::ranges::find_if(reference.known, [&](const ProblemSolution& each) {
      return each.proven && each.point[i] == scale.nadir[i];
    });
    is_false = better_in(session, noise, *worst, i).has_value();
  }
  if (!is_false) return;

  Search search(Zones::whole_space(scale.ideal), session.context().deadline);
  search.budget = budget;
  search_front(session, search);
  reference.nadir_exact = search.zones.size() == 0;
  if (!reference.nadir_exact) {
    reference.notes.emplace_back(
        "the nadir is an estimate: a point that only rounding noise keeps on the front may set it");
    return;
  }
  reference.known = postsolve.without_near_copies(std::move(search.archive).solutions());
  std::vector<ProblemPoint> points;
  for (ProblemSolution& solution : reference.known) {
    solution.proven = true;
    points.push_back(solution.point);
  }
  scale = Scale::of(points, std::vector(scale.size(), Sense::minimize));
  reference.floor = scale.ideal;
}

}  // namespace frontrep
