// Finds cuts for the whole problem, and then races bare branch and bound against reliability
// branching on the subproblem of the central point. See "Hard models" in docs/method.md.

#include "front/mips/tuner.hpp"

#include <cmath>
#include <numeric>

#include "front/mips/objective_mip.hpp"
#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// The weight of the other objectives where cuts are sought at a corner of the front.
constexpr double kSideWeight = 0.1;

// The first cutoff of the race lies this far above the scaled bound, and each next twice as far.
constexpr double kFirstStep = 2e-3;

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

// Proves ever higher cutoffs empty, within one short solve.
RaceScore race(SolveSession& session, MipTuning runner, ChebyshevSubproblem subproblem) {
  const double bound = subproblem.cutoff;
  RaceScore score;
  while (std::isfinite(bound) && score.work < session.short_solve() && !score.has_finished) {
    subproblem.cutoff = bound + std::ldexp(kFirstStep, score.steps);
    runner.work_limit = session.short_solve() - score.work;
    const Answer answer =
        session.receive(ObjectiveMip(session.spec(), runner)
                            .minimise_excess(subproblem, session.context().deadline));
    obey(session.context().deadline);
    if (!answer.is_proven()) break;
    score = {score.steps + 1, score.work + answer.work,
             answer.status == MipStatus::optimal || subproblem.cutoff > bound + 1};
  }
  return score;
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
  session.adopt(tuning);
  const std::optional<Scale> scale =
      session.box_tree() != nullptr ? std::nullopt : session.rough_scale();
  if (!scale) return;
  session.context().report({"tuning the solver", {}, {}});
  tuning.cuts = cuts_for(session, *scale);

  if (!tuning.cuts.empty()) session.relaxed().use_cuts(tuning.cuts);
  ChebyshevSubproblem centre = subproblem_towards(*scale, ScaledPoint(scale->size(), 0.0));
  session.relaxed().tighten(centre, {}, kFirstStep / 4);
  centre.cutoff = session.relaxed().best_bound(centre, {}).second;
  const RaceScore bare = race(session, {.cuts = tuning.cuts}, centre);
  const RaceScore strong =
      race(session, {.effort = MipEffort::strong, .cuts = tuning.cuts}, centre);
  if (!has_paid_off(strong, bare)) tuning.effort = MipEffort::adaptive;
  session.adopt(std::move(tuning));
}

}  // namespace frontrep
