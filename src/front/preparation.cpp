#include "front/preparation.hpp"

#include <algorithm>

#include "solver/completion.hpp"

namespace frontrep {

PreparedModel prepare_for_search(const Model& model, const Deadline& deadline) {
  PreparedModel prepared = prepare(model, deadline);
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
