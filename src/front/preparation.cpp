#include "front/preparation.hpp"

#include <algorithm>
#include <cmath>

#include "front/subproblems.hpp"
#include "solver/completion.hpp"

namespace frontrep {
namespace {

// Empty if the model has no solution whatever the bounds, or the solves do not tell.
std::optional<std::string> why_out_of_reach(const Model& model, const ObjectiveBounds& bounds,
                                            Engine engine, const Context& context) {
  for (std::size_t k = 0; k < bounds.entries().size(); ++k) {
    const ObjectiveBounds::Entry& entry = bounds.entries()[k];
    const PreparedModel prepared = prepare_for_search(model, context.deadline, bounds.first(k));
    SolveSession session({prepared.problem, engine}, context);
    const Answer answer = minimise_one(session, entry.objective);
    if (answer.status == MipStatus::unbounded) continue;
    if (answer.status != MipStatus::optimal) break;
    const double best =
        prepared.postsolve.to_model(answer.solutions[0].point, answer.solutions)[entry.objective];
    if (answer.solutions[0].point[entry.objective] >
        prepared.postsolve.limit_for(entry.objective, entry.bound.value, prepared.problem)) {
      return bounds.out_of_reach(k, best);
    }
  }
  return std::nullopt;
}

// A point that a user has from a bounded run must pass the same bounds in the next.
void hide_noise_beyond(const ObjectiveBounds& bounds, std::vector<Solution>& solutions) {
  constexpr double kLargestNoise = 1e-6;
  for (const ObjectiveBounds::Entry& entry : bounds.entries()) {
    const double limit = entry.bound.value + 0.0;
    for (Solution& solution : solutions) {
      double& value = solution.point[entry.objective];
      if (!entry.admits(value) &&
          std::abs(value - limit) <= kLargestNoise * std::max(1.0, std::abs(limit))) {
        value = limit;
      }
    }
  }
  if (!bounds.entries().empty()) std::ranges::sort(solutions, {}, &Solution::point);
}

}  // namespace

ObjectiveBounds bounds_on(const Model& model, const std::vector<Bound>& bounds) {
  std::vector<std::string> names;
  std::vector<Sense> senses;
  for (const Objective& objective : model.objectives) {
    names.push_back(objective.name);
    senses.push_back(objective.sense);
  }
  return {bounds, names, senses};
}

void note_bounds(const Model& model, const ObjectiveBounds& bounds, Engine engine,
                 const Context& context, Front& result) {
  result.bounds = bounds.list();
  if (result.status != Status::infeasible) {
    hide_noise_beyond(bounds, result.solutions);
    std::ranges::move(bounds.notes(), std::back_inserter(result.notes));
    return;
  }
  try {
    if (auto cause = why_out_of_reach(model, bounds, engine, context)) result.notes = {*cause};
  } catch (const Unfinished&) {
    // The part is proven empty all the same.
  }
}

PreparedModel prepare_for_search(const Model& model, const Deadline& deadline,
                                 const ObjectiveBounds& bounds) {
  PreparedModel prepared = prepare(model, deadline);
  for (const auto& [objective, bound] : bounds.entries()) {
    if (prepared.problem.contradictory) break;
    prepared.problem.limit(objective,
                           prepared.postsolve.limit_for(objective, bound.value, prepared.problem));
  }
  if (!prepared.postsolve.has_rounded_rows()) return prepared;

  // Such variables have values that are best for all objectives at once, so any sum finds them.
  Problem written = problem_as_written(model);
  std::vector<double> costs = written.weighted_costs(Vector(written.objective_count(), 1.0));
  Mip mip{std::move(written.columns), std::move(written.rows), std::move(costs)};
  prepared.postsolve.refine_with(
      [mip = std::move(mip), deadline](const std::vector<double>& values) {
        return complete(mip, values.data(), Completion::exact, deadline);
      });
  return prepared;
}

}  // namespace frontrep
