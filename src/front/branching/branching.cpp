#include "front/branching/branching.hpp"

#include <algorithm>
#include <cmath>

#include "front/branching/cliques.hpp"
#include "front/branching/potentials.hpp"
#include "solver/domain.hpp"

namespace frontrep {
namespace {

ProblemPoint extreme_of(const TreeModel& model, double direction) {
  ProblemPoint point(model.objectives);
  for (std::size_t i = 0; i < point.size(); ++i) {
    for (const TreeModel::Link& link : model.lines[i].links)
      point[i] += link.coefficient * model.columns[link.column].end(direction * link.coefficient);
  }
  return point;
}

std::shared_ptr<const TreeModel> shared(std::optional<TreeModel> model) {
  return model ? std::make_shared<const TreeModel>(std::move(*model)) : nullptr;
}

}  // namespace

bool Branching::takes(const Problem& problem, std::size_t most_cells) {
  const std::size_t lines = problem.rows.size() + problem.objective_count();
  return problem.all_integral() && !problem.contradictory &&
         lines * (problem.columns.size() + 1) <= most_cells;
}

Branching::Branching(const Problem& problem)
    : problem_(problem),
      columns_(with_bounded_potentials(problem)),
      rows_(with_merged_cliques(problem.rows, problem.columns)),
      whole_(shared(TreeModel::of(columns_, rows_, problem.costs))) {}

std::shared_ptr<const TreeModel> Branching::model(const ProblemPoint& corner,
                                                  std::span<const Row> further) const {
  if (whole_ && further.empty()) return whole_;
  Mip mip{columns_, rows_, Vector(problem_.columns.size(), 0.0)};
  mip.rows.insert(mip.rows.end(), further.begin(), further.end());
  if (whole_) return shared(TreeModel::of(mip.columns, mip.rows, problem_.costs));

  const std::size_t row_count = mip.rows.size();
  for (std::size_t i = 0; i < corner.size(); ++i)
    mip.rows.push_back({problem_.costs[i], -kInfinity, corner[i]});
  Domain domain(mip);
  if (!domain.propagate()) return nullptr;
  std::vector<Column> columns;
  for (std::size_t j = 0; j < mip.columns.size(); ++j) columns.push_back(domain.lp_bounds(j));
  return shared(TreeModel::of(columns, std::span(mip.rows).first(row_count), problem_.costs));
}

ProblemPoint floor_of(const TreeModel& model) { return extreme_of(model, -1); }
ProblemPoint ceiling_of(const TreeModel& model) { return extreme_of(model, 1); }

ProblemPoint within_range(ProblemPoint corner, const ProblemPoint& floor,
                          const ProblemPoint& ceiling) {
  for (std::size_t i = 0; i < corner.size(); ++i)
    corner[i] = std::clamp(corner[i], floor[i] - 1, ceiling[i]);
  return corner;
}

}  // namespace frontrep
