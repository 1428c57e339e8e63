#pragma once

#include <cmath>
#include <vector>

#include "core/units.hpp"
#include "model/linear.hpp"

namespace frontrep {

/// A model as the algorithms see it. Every objective is minimised and has no constant. Rows and
/// objectives over integer columns are divided down to coprime integers. Each number means its
/// exact binary value.
struct Problem {
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<std::vector<Term>> costs;  ///< By objective: the nonzero ones, by rising column.
  std::vector<bool> integral;            ///< By objective: its values are whole numbers.
  bool contradictory = false;            ///< Proven: there is no solution.
  /// The user's bounds: by objective, the largest value that is allowed. Empty without any. The
  /// last rows say the same, one for each that is finite, so only rankers need to know.
  ProblemPoint limits{};

  /// Adds such a limit, which the objective must not have yet.
  void limit(std::size_t objective, double largest);
  [[nodiscard]] double limit_of(std::size_t objective) const {
    return limits.empty() ? kInfinity : limits[objective];
  }
  [[nodiscard]] Problem without_limits() const;

  [[nodiscard]] std::size_t objective_count() const { return costs.size(); }
  [[nodiscard]] bool all_integral() const;
  [[nodiscard]] double cost(std::size_t objective, std::size_t column) const;
  /// One cost a column, for a weighted sum of the objectives.
  [[nodiscard]] std::vector<double> weighted_costs(const Vector& weights) const;
  /// The nonzeros of the rows and of the costs.
  [[nodiscard]] std::size_t entry_count() const;
  [[nodiscard]] ProblemPoint evaluate(const std::vector<VariableValue>& nonzeros) const;
  /// From one value a column; any further values are ignored.
  [[nodiscard]] ProblemSolution solution_at(const std::vector<double>& values) const;
  /// The solution's point, moved out by the rounding error of each objective that is not integral.
  /// Bounds at this corner admit the solution, and those that tie with it.
  [[nodiscard]] ProblemPoint corner_of(const ProblemSolution& solution) const;
  /// The largest value that the columns' bounds and its limit allow an objective.
  [[nodiscard]] double ceiling(std::size_t objective) const;
};

/// Values of an objective that is not integral are the same if they differ by less than this.
inline double solver_noise(double value) { return 1e-7 + 1e-12 * std::abs(value); }

/// The problem with every objective made integral by rounding it to nine digits. All variables in
/// the objectives must be integer.
Problem with_rounded_objectives(Problem problem);

}  // namespace frontrep
