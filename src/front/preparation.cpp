#include "front/preparation.hpp"

#include <algorithm>

#include "solver/completion.hpp"

namespace frontrep {

PreparedModel prepare_for_search(const Model& model, const Deadline& deadline) {
  PreparedModel prepared = prepare(model, deadline);
  if (!prepared.postsolve.has_rounded_rows()) return prepared;

  // Such variables have values that are best for all objectives at once, so any sum finds them.
  Problem written = problem_as_written(model);
  Mip mip{std::move(written.columns), std::move(written.rows), written.costs[0]};
  for (const std::vector<double>& costs : std::span(written.costs).subspan(1)) {
    std::ranges::transform(mip.costs, costs, mip.costs.begin(), std::plus<>());
  }
  prepared.postsolve.refine_with(
      [mip = std::move(mip), deadline](const std::vector<double>& values) {
        return complete(mip, values.data(), Completion::exact, deadline);
      });
  return prepared;
}

}  // namespace frontrep
