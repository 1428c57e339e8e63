// Finds cuts for the whole problem, and then races bare branch and bound, reliability branching and
// the branching engine on subproblems near the centre. See "Hard models" in docs/engines.md.

#include "front/mips/tuner.hpp"

#include <cmath>
#include <numeric>

#include "front/branching/branching_descent.hpp"
#include "front/mips/objective_mip.hpp"
#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// The weight of the other objectives where cuts are sought at a corner of the front.
constexpr double kSideWeight = 0.1;

// The first cutoff of the race lies this far above the scaled bound, and each next twice as far.
constexpr double kFirstStep = 2e-3;
// One subproblem can be easy by chance, so the race has further ones, this far from the centre.
constexpr std::size_t kHeats = 4;
constexpr double kOffCentre = 0.4;

// The centre of the front, its corners and, where those are few, the middles of its edges.
std::vector<std::vector<double>> costs_across_front(const Problem& problem, const Scale& scale) {
  const std::size_t count = scale.size();
  std::vector<Vector> directions{Vector(count, 1.0)};
  for (std::size_t i = 0; i < count; ++i) {
    directions.emplace_back(count, kSideWeight)[i] = 1;
    if (count == 3) directions.emplace_back(count, 1.0)[i] = kSideWeight;
  }
  std::vector<std::vector<double>> costs;
  for (Vector& weights : directions) {
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < count; ++i) weights[i] /= sum * (scale.nadir[i] - scale.ideal[i]);
    costs.push_back(problem.weighted_costs(weights));
  }
  return costs;
}

std::vector<Row> cuts_for(SolveSession& session, const Scale& scale) {
  const Problem& problem = session.problem();
  const MipSolver& solver = session.spec().solver;
  const Mip mip{problem.columns, problem.rows, Vector(problem.columns.size(), 0.0)};
  if (!solver.find_cuts || exceeds_trust(mip, solver.trust)) return {};
  Work work = 0;
  std::vector<Row> cuts =
      solver.find_cuts(mip, costs_across_front(problem, scale), session.context().deadline, work);
  session.spend(work);
  return cuts;
}

struct RaceScore {
  int steps = 0;
  Work work = 0;
  bool has_finished = false;
};

Answer run_heat(SolveSession& session, const MipTuning& runner, const ChebyshevSubproblem& heat) {
  const Deadline& deadline = session.context().deadline;
  Answer answer = session.receive(
      runner.branches ? descend_by_branching(session.branching(), heat, Ties::any, runner, deadline)
                      : ObjectiveMip(session.spec(), runner).minimise_excess(heat, deadline));
  obey(deadline);
  return answer;
}

// Proves ever higher cutoffs empty, from the bound that each subproblem has as its cutoff. One that
// is solved makes way for the next, within one short solve in all.
RaceScore race(SolveSession& session, MipTuning runner,
               const std::vector<ChebyshevSubproblem>& course) {
  RaceScore score;
  for (ChebyshevSubproblem heat : course) {
    const double bound = heat.cutoff;
    for (int step = 0; std::isfinite(bound) && heat.cutoff <= bound + 1; ++step) {
      if (score.work >= session.short_solve()) return score;
      heat.cutoff = bound + std::ldexp(kFirstStep, step);
      runner.work_limit = session.short_solve() - score.work;
      const Answer answer = run_heat(session, runner, heat);
      if (!answer.is_proven()) return score;
      score = {score.steps + 1, score.work + answer.work};
      if (answer.status == MipStatus::optimal) break;
    }
  }
  score.has_finished = true;
  return score;
}

// The centre first.
std::vector<ChebyshevSubproblem> course_for(SolveSession& session, const Scale& scale) {
  std::vector<ChebyshevSubproblem> course;
  for (std::size_t k = 0; k < std::min(kHeats, scale.size() + 1); ++k) {
    ScaledPoint target(scale.size(), 0.0);
    if (k > 0) target[k - 1] = kOffCentre;
    ChebyshevSubproblem& heat = course.emplace_back(subproblem_towards(scale, target));
    session.relaxed().tighten(heat, {}, kFirstStep / 4);
    heat.cutoff = session.relaxed().best_bound(heat, {}).second;
  }
  return course;
}

bool is_ahead(const RaceScore& first, const RaceScore& second) {
  return first.steps != second.steps ? first.steps > second.steps : first.work < second.work;
}

// Strong branching is slow at the root of a large MIP, and guards a small one against a vast tree.
bool has_paid_off(const RaceScore& strong, const RaceScore& bare) {
  if (strong.steps != bare.steps) return strong.steps > bare.steps;
  return static_cast<double>(strong.work) <
         (strong.has_finished ? 1.25 : 0.7) * static_cast<double>(bare.work);
}

}  // namespace

void tune(SolveSession& session) {
  MipTuning tuning{.is_hard = true, .effort = MipEffort::strong};
  // Unless it is forced, the branching engine has to win the race.
  const bool may_branch = session.may_branch();
  tuning.branches = may_branch && session.spec().engine == Engine::branching;
  session.adopt(tuning);
  const std::optional<Scale> scale =
      session.box_tree() != nullptr ? std::nullopt : session.rough_scale();
  if (!scale) return;
  session.context().report({"tuning the solver", {}, {}});
  tuning.cuts = cuts_for(session, *scale);

  if (!tuning.cuts.empty()) session.relaxed().use_cuts(tuning.cuts);
  const std::vector<ChebyshevSubproblem> course = course_for(session, *scale);
  const RaceScore bare = race(session, {.cuts = tuning.cuts}, course);
  const RaceScore strong =
      race(session, {.effort = MipEffort::strong, .cuts = tuning.cuts}, course);
  if (!has_paid_off(strong, bare)) tuning.effort = MipEffort::adaptive;
  if (may_branch && !tuning.branches) {
    const RaceScore own = race(session, {.cuts = tuning.cuts, .branches = true}, course);
    tuning.branches = is_ahead(own, bare) && is_ahead(own, strong);
  }
  session.adopt(std::move(tuning));
}

}  // namespace frontrep
