// Generates the complete nondominated set of a multi-objective integer program, by a search in
// objective space that ends when every zone is proven empty. This file prepares, saves and resumes
// that search; ranking/ and mips/ carry it out. See "Complete fronts" in docs/engines.md.

#include "front/enumeration.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/dominance.hpp"
#include "front/many_objectives.hpp"
#include "front/preparation.hpp"
#include "front/revision.hpp"
#include "front/search.hpp"
#include "front/subproblems.hpp"
#include "frontrep/core/error.hpp"
#include "parallel/library_call.hpp"
#include "solver/completion.hpp"

namespace frontrep {
namespace {

void refuse_continuous_objectives(const Model& model, const PreparedModel& prepared) {
  const Problem& problem = prepared.problem;
  if (problem.contradictory) return;
  for (std::size_t i = 0; i < problem.objective_count(); ++i) {
    for (const auto& [j, cost] : problem.costs[i]) {
      if (problem.columns[j].integer) continue;
      throw InputError(fmt::format(
          "objective '{}' depends on the continuous variable '{}', so the front may be infinite "
          "and cannot be listed; use `represent` for points that stand for it",
          model.objectives[i].name, model.variables[prepared.postsolve.variable_of(j)].name));
    }
  }
}

EnumerationState state_of(const SolveSession& session, const Postsolve& postsolve,
                          const Search& search) {
  EnumerationState state{{}, {}, session.mip_solves(), kAlgorithmRevision};
  for (ProblemSolution& solution : search.archive.solutions()) {
    state.solutions.push_back({copy_as<Point>(solution.point),
                               postsolve.to_model(std::move(solution.nonzeros)), solution.proven});
  }
  for (const Zones::Id id : search.zones.ids()) {
    ProblemPoint& corner = state.open_zones.emplace_back();
    for (const double upper : search.zones.upper(id)) corner.push_back(upper - 1);
  }
  return state;
}

// Throws Unfinished if the deadline passes, since half a state must not be saved.
void restore(SolveSession& session, const Postsolve& postsolve, const EnumerationState& state,
             Search& search) {
  const bool is_trusted = state.revision == kAlgorithmRevision;
  const Problem& problem = session.problem();
  const Mip mip{problem.columns, problem.rows, std::vector(problem.columns.size(), 0.0)};
  std::vector<ProblemSolution> solutions;
  for (const Solution& stored : state.solutions) {
    std::optional<std::vector<double>> values = postsolve.to_problem(stored.nonzeros);
    if (!is_trusted) values = complete(mip, values->data(), Completion::if_needed, search.deadline);
    obey(search.deadline);
    if (!values) continue;
    solutions.push_back(problem.solution_at(*values));
    solutions.back().proven = is_trusted && stored.proven;
  }
  session.count(state.mip_solves);
  if (is_trusted) {
    std::vector<ProblemPoint> uppers = state.open_zones;
    for (ProblemPoint& upper : uppers) {
      for (double& value : upper) value += 1;
    }
    std::vector<ProblemPoint> points;
    points.reserve(solutions.size());
    for (const ProblemSolution& solution : solutions) points.push_back(solution.point);
    search.zones.resume(uppers, points, search.deadline);
  }
  for (ProblemSolution& solution : solutions) search.add(std::move(solution));
}

// A ranker's classes are bounded. For the others, the ideal is the floor, and its solves tell an
// infeasible or unbounded model.
void find_floor(SolveSession& session, Search& search, const Model& model) {
  ProblemPoint floor;
  if (session.ranking() != nullptr) {
    floor = session.ranking()->floor();
  } else {
    const std::vector<Answer> optima = minimise_each(session);
    for (const Answer& answer : optima) {
      if (!answer.solutions.empty()) search.add(answer.solutions[0]);
    }
    floor = ideal_of(session, optima, model);
  }
  for (std::size_t i = 0; i < floor.size(); ++i) search.zones.raise_floor(i, floor[i]);
}

// Reports progress, and saves the search now and then.
class Watcher {
 public:
  Watcher(SolveSession& session, const Postsolve& postsolve, const Checkpointing& checkpointing)
      : session_(session), postsolve_(postsolve), checkpointing_(checkpointing) {}

  void operator()(const Search& search) {
    const auto found = static_cast<double>(search.archive.size());
    const auto open = static_cast<double>(search.zones.size());
    if (session_.context().on_progress) {
      // Until the open zones are past their peak, nothing tells how much is left.
      most_open_ = std::max(most_open_, open);
      session_.context().report(
          {"enumerating", fmt::format("{} points, {} open zones", found, open),
           open < 0.9 * most_open_ ? std::optional(1 - open / (2 * most_open_)) : std::nullopt});
    }
    if (checkpointing_.save && since_save_.seconds_used() >= checkpointing_.interval) {
      checkpointing_.save(state_of(session_, postsolve_, search));
      since_save_ = {};
    }
  }

 private:
  SolveSession& session_;
  const Postsolve& postsolve_;
  const Checkpointing& checkpointing_;
  Deadline since_save_;
  double most_open_ = 0;
};

// The search ran on rounded objectives. Its solutions get their true values, and no proof.
std::vector<ProblemSolution> at_true_values(const Problem& problem,
                                            std::vector<ProblemSolution> solutions) {
  std::vector<ProblemPoint> points;
  points.reserve(solutions.size());
  for (const ProblemSolution& solution : solutions)
    points.push_back(problem.evaluate(solution.nonzeros));
  std::vector<ProblemSolution> kept;
  for (const std::size_t k : nondominated_indices(points)) {
    kept.push_back({points[k], std::move(solutions[k].nonzeros), false});
  }
  return kept;
}

Front enumerate_prepared(const Model& model, const PreparedModel& prepared, Engine engine,
                         const MipSolver& solver, const Context& context,
                         const Checkpointing& checkpointing) {
  refuse_continuous_objectives(model, prepared);
  const Postsolve& postsolve = prepared.postsolve;
  SolveSession session({with_rounded_objectives(prepared.problem), engine, solver}, context);
  Search search(Zones::whole_space(ProblemPoint(model.objectives.size(), -kInfinity)),
                context.deadline);
  if (checkpointing.resume_from) restore(session, postsolve, *checkpointing.resume_from, search);
  search.on_step = Watcher(session, postsolve, checkpointing);

  Front front;
  try {
    find_floor(session, search, model);
    search.budget.zone_work = zone_work_before_refusal(model.objectives.size(), context.deadline);
    search_front(session, search);
    if (search.is_over_budget() && search.zones.size() > 0)
      refuse_objectives(model.objectives.size(), "list its front");
    if (search.zones.size() > 0) {
      throw Unfinished(Status::incomplete, context.deadline.passed() ? context.deadline.cause()
                                                                     : search.failure.value_or(""));
    }
    if (search.archive.size() == 0) throw infeasible_problem();
    if (!prepared.notes.empty()) postsolve.require_sharp(search.archive.solutions());
    front.status = Status::complete;
  } catch (const Unfinished& unfinished) {
    front.status = unfinished.status();
    front.notes.emplace_back(unfinished.what());
  }
  if (front.status == Status::incomplete && checkpointing.save && context.deadline.passed()) {
    checkpointing.save(state_of(session, postsolve, search));
  }
  session.describe(front);
  if (front.status == Status::infeasible || front.status == Status::unbounded) return front;

  for (ProblemSolution& solution : search.strays) search.archive.add(std::move(solution));
  std::vector<ProblemSolution> found = std::move(search.archive).solutions();
  for (ProblemSolution& solution : found) solution.proven |= front.status == Status::complete;
  if (!prepared.problem.all_integral()) {
    found = at_true_values(prepared.problem, std::move(found));
    front.status = Status::incomplete;
    front.notes.emplace_back(
        "the objectives' coefficients have too many digits for an exact front; this is the front "
        "of the model with each objective rounded to nine digits");
  }
  front.notes.insert(front.notes.end(), prepared.notes.begin(), prepared.notes.end());
  front.solutions = postsolve.to_model(std::move(found));
  return front;
}

Front enumerate_within(const Model& model, const ObjectiveBounds& bounds, Engine engine,
                       const MipSolver& solver, const Context& context,
                       const Checkpointing& checkpointing) {
  try {
    return enumerate_prepared(model, prepare_for_search(model, context.deadline, bounds), engine,
                              solver, context, checkpointing);
  } catch (const Unfinished& unfinished) {
    // The search had not begun.
    Front front;
    front.notes.emplace_back(unfinished.what());
    return front;
  }
}

}  // namespace

Front enumerate(const Model& model, Engine engine, const Context& context,
                const Checkpointing& checkpointing, const MipSolver& solver) {
  return enumerate_within(model, {}, engine, solver, context, checkpointing);
}

Front enumerate_part(const Model& model, const EnumerateOptions& options, const Context& context,
                     const Checkpointing& checkpointing) {
  const ObjectiveBounds bounds = bounds_on(model, options.bounds);
  Front front =
      enumerate_within(model, bounds, options.engine, default_solver(), context, checkpointing);
  note_bounds(model, bounds, options.engine, context, front);
  return front;
}

Front enumerate(const Model& model, const EnumerateOptions& options) {
  return enumerate(model, options, RunControl());
}

Front enumerate(const Model& model, const EnumerateOptions& options, const RunControl& control) {
  Front front;
  LibraryCall(control, options.time_limit).run([&](const Context& context) {
    front = enumerate_part(model, options, context);
  });
  return front;
}

}  // namespace frontrep
