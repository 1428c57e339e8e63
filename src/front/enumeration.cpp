#include "front/enumeration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/dominance.hpp"
#include "front/preparation.hpp"
#include "front/revision.hpp"
#include "front/search.hpp"
#include "front/subproblems.hpp"
#include "frontrep/core/error.hpp"
#include "solver/completion.hpp"

namespace frontrep {
namespace {

void refuse_continuous_objectives(const Model& model, const PreparedModel& prepared) {
  const Problem& problem = prepared.problem;
  if (problem.contradictory) return;
  for (std::size_t i = 0; i < problem.objective_count(); ++i) {
    for (std::size_t j = 0; j < problem.columns.size(); ++j) {
      if (problem.costs[i][j] == 0 || problem.columns[j].integer) continue;
      throw InputError(fmt::format(
          "objective '{}' depends on the continuous variable '{}', so the front may be infinite "
          "and "
          "cannot be listed; use `represent` for points that stand for it",
          model.objectives[i].name, model.variables[prepared.postsolve.variable_of(j)].name));
    }
  }
}

EnumerationState state_of(const Inquiry& inquiry, const Postsolve& postsolve,
                          const Search& search) {
  EnumerationState state{search.archive.solutions(), {}, inquiry.mip_solves(), kAlgorithmRevision};
  for (Solution& solution : state.solutions) {
    solution.nonzeros = postsolve.to_model(std::move(solution.nonzeros));
  }
  for (const Zones::Id id : search.zones.ids()) {
    Point& corner = state.open_zones.emplace_back();
    for (const double upper : search.zones.upper(id)) corner.push_back(upper - 1);
  }
  return state;
}

// Throws Unfinished if the deadline passes, since half a state must not be saved.
void restore(Inquiry& inquiry, const Postsolve& postsolve, const EnumerationState& state,
             Search& search) {
  const bool is_trusted = state.revision == kAlgorithmRevision;
  const Problem& problem = inquiry.problem();
  const Mip mip{problem.columns, problem.rows, std::vector(problem.columns.size(), 0.0)};
  std::vector<Solution> solutions;
  for (const Solution& stored : state.solutions) {
    std::optional<std::vector<double>> values = postsolve.to_problem(stored.nonzeros);
    if (!is_trusted) values = complete(mip, values->data(), Completion::if_needed, search.deadline);
    obey(search.deadline);
    if (!values) continue;
    solutions.push_back(problem.solution_at(*values));
    solutions.back().proven = is_trusted && stored.proven;
  }
  inquiry.count(state.mip_solves);
  if (is_trusted) {
    for (const Zones::Id id : search.zones.ids()) search.zones.close(id);
    for (Point upper : state.open_zones) {
      obey(search.deadline);
      for (double& value : upper) value += 1;
      search.zones.add(upper);
    }
  }
  for (Solution& solution : solutions) search.add(std::move(solution));
}

// A ranker's classes are bounded. For the others, the ideal is the floor, and its solves tell an
// infeasible or unbounded model.
void find_floor(Inquiry& inquiry, Search& search, const Model& model) {
  Point floor;
  if (inquiry.ranking() != nullptr) {
    floor = inquiry.ranking()->floor();
  } else {
    const std::vector<Answer> optima = minimise_each(inquiry);
    for (const Answer& answer : optima) {
      if (!answer.solutions.empty()) search.add(answer.solutions[0]);
    }
    floor = ideal_of(inquiry, optima, model);
  }
  for (std::size_t i = 0; i < floor.size(); ++i) search.zones.raise_floor(i, floor[i]);
}

// Reports progress, and saves the search now and then.
class Watcher {
 public:
  Watcher(Inquiry& inquiry, const Postsolve& postsolve, const Checkpointing& checkpointing)
      : inquiry_(inquiry), postsolve_(postsolve), checkpointing_(checkpointing) {}

  void operator()(const Search& search) {
    const auto found = static_cast<double>(search.archive.size());
    const auto open = static_cast<double>(search.zones.size());
    if (inquiry_.context().on_progress) {
      // Until the open zones are past their peak, nothing tells how much is left.
      most_open_ = std::max(most_open_, open);
      inquiry_.context().report(
          {"enumerating", fmt::format("{} points, {} open zones", found, open),
           open < 0.9 * most_open_ ? std::optional(1 - open / (2 * most_open_)) : std::nullopt});
    }
    if (checkpointing_.save && since_save_.seconds_used() >= checkpointing_.interval) {
      checkpointing_.save(state_of(inquiry_, postsolve_, search));
      since_save_ = {};
    }
  }

 private:
  Inquiry& inquiry_;
  const Postsolve& postsolve_;
  const Checkpointing& checkpointing_;
  Deadline since_save_;
  double most_open_ = 0;
};

// The search ran on rounded objectives. Its solutions get their true values, and no proof.
std::vector<Solution> at_true_values(const Problem& problem, std::vector<Solution> solutions) {
  std::vector<Point> points;
  points.reserve(solutions.size());
  for (const Solution& solution : solutions) points.push_back(problem.evaluate(solution.nonzeros));
  std::vector<Solution> kept;
  for (const std::size_t k : nondominated_indices(points)) {
    kept.push_back({points[k], std::move(solutions[k].nonzeros), false});
  }
  return kept;
}

Front enumerate_prepared(const Model& model, const PreparedModel& prepared, Engine engine,
                         const Context& context, const Checkpointing& checkpointing) {
  refuse_continuous_objectives(model, prepared);
  const Postsolve& postsolve = prepared.postsolve;
  Inquiry inquiry(with_rounded_objectives(prepared.problem), engine, context);
  Search search(Zones::whole_space(Point(model.objectives.size(), -kInfinity)), context.deadline);
  if (checkpointing.resume_from) restore(inquiry, postsolve, *checkpointing.resume_from, search);
  search.on_step = Watcher(inquiry, postsolve, checkpointing);

  Front front;
  try {
    find_floor(inquiry, search, model);
    search_front(inquiry, search);
    if (search.zones.size() > 0) {
      throw Unfinished(Status::incomplete,
                       context.deadline.passed() ? stop_cause() : search.failure.value_or(""));
    }
    if (search.archive.size() == 0) throw infeasible_problem();
    if (!prepared.notes.empty()) postsolve.require_sharp(search.archive.solutions());
    front.status = Status::complete;
  } catch (const Unfinished& unfinished) {
    front.status = unfinished.status();
    front.notes.emplace_back(unfinished.what());
  }
  if (front.status == Status::incomplete && checkpointing.save && context.deadline.passed()) {
    checkpointing.save(state_of(inquiry, postsolve, search));
  }
  inquiry.describe(front);
  if (front.status == Status::infeasible || front.status == Status::unbounded) return front;

  front.solutions = std::move(search.archive).solutions();
  for (Solution& solution : front.solutions) solution.proven |= front.status == Status::complete;
  if (!prepared.problem.all_integral()) {
    front.solutions = at_true_values(prepared.problem, std::move(front.solutions));
    front.status = Status::incomplete;
    front.notes.emplace_back(
        "the objectives' coefficients have too many digits for an exact front; this is the front "
        "of the model with each objective rounded to nine digits");
  }
  front.notes.insert(front.notes.end(), prepared.notes.begin(), prepared.notes.end());
  front.solutions = postsolve.to_model(std::move(front.solutions));
  return front;
}

}  // namespace

Front enumerate(const Model& model, Engine engine, const Context& context,
                const Checkpointing& checkpointing) {
  try {
    return enumerate_prepared(model, prepare_for_search(model, context.deadline), engine, context,
                              checkpointing);
  } catch (const Unfinished& unfinished) {
    // The search had not begun.
    Front front;
    front.notes.emplace_back(unfinished.what());
    return front;
  }
}

Front enumerate(const Model& model, const EnumerateOptions& options) {
  InlineExecutor executor;
  return enumerate(model, options.engine, {executor, Deadline(options.time_limit)});
}

}  // namespace frontrep
