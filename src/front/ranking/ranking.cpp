#include "front/ranking/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace frontrep {

Ranking::Ranking(const Problem& problem, Structure structure, const DeadlineWatch& watch)
    : problem_(problem), structure_(std::move(structure)), check_(problem) {
  std::visit(
      [&]<class Class>(const Class& found) {
        if constexpr (!std::is_same_v<Class, GeneralProgram>) ranker_ = make_ranker(problem, found);
      },
      structure_);

  // In every class, a column is at its lower bound or one above.
  for (const std::vector<Term>& costs : problem.costs) {
    double magnitude = 1;
    double ceiling = 0;
    for (const auto& [j, cost] : costs) {
      magnitude += std::abs(cost) * (std::abs(problem.columns[j].lower) + 1);
      ceiling += cost * problem.columns[j].lower + std::max(0.0, cost);
    }
    magnitudes_.push_back(magnitude);
    ceiling_.push_back(ceiling);
  }
  measure_ranges(watch);
  for (std::size_t i = 0; i < ceiling_.size(); ++i) {
    ceiling_[i] = std::min(ceiling_[i], problem.limit_of(i));
  }

  // A higher estimate keeps the rankers going for longer before MIPs take over. That saves MIPs,
  // and wastes more work where ranking is hopeless.
  constexpr Work kMipWorkPerEntry = 50'000;
  std::size_t entries = problem.columns.size() * problem.objective_count();
  for (const Row& row : problem.rows) entries += row.terms.size();
  mip_work_ = kMipWorkPerEntry * static_cast<Work>(entries);
}

void Ranking::measure_ranges(const DeadlineWatch& watch) {
  const std::size_t count = problem_.objective_count();
  ranges_.assign(count, 1.0);
  for (std::size_t i = 0; i < count; ++i) {
    watch.spend(problem_.columns.size());
    Weights unit(count, 0);
    unit[i] = 1;
    const auto bound = static_cast<double>(ranker_->solve_relaxation(unit).bound);
    floor_.push_back(std::clamp(bound, -magnitudes_[i], ceiling_[i]));
  }
  for (std::size_t i = 0; i < count; ++i) {
    watch.spend(problem_.columns.size());
    Vector proportions(count);
    for (std::size_t k = 0; k < count; ++k) proportions[k] = (k == i ? 1 : 1e-3) / magnitudes_[k];
    const ProblemPoint corner = ranker_->solve_relaxation(weights_like(proportions)).point;
    for (std::size_t k = 0; k < corner.size(); ++k) {
      ranges_[k] = std::max(ranges_[k], corner[k] - floor_[k]);
    }
  }
}

Weights Ranking::weights_like(const Vector& proportions) const {
  double level = 0;
  for (std::size_t i = 0; i < proportions.size(); ++i) level += proportions[i] * magnitudes_[i];
  Weights weights;
  for (const double proportion : proportions) {
    const double weight = proportion / level * static_cast<double>(kLargestLevel) / 4;
    weights.push_back(proportion > 0 ? std::max<std::int64_t>(1, std::llround(weight)) : 0);
  }
  return weights;
}

double Ranking::first_depth(const Weights& weights) const {
  double extent = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    extent += static_cast<double>(weights[i]) * ranges_[i];
  }
  return 20 * extent / (100 + ranker_->size() * ranker_->size());
}

ProblemSolution Ranking::solution_of(std::vector<VariableValue> nonzeros) const {
  return {problem_.evaluate(nonzeros), std::move(nonzeros), false};
}

void Ranking::verify(const ProblemSolution& solution) {
  if (!check_.is_feasible(solution.nonzeros)) {
    throw std::logic_error("a ranker returned a solution that is not feasible");
  }
}

}  // namespace frontrep
