#pragma once

#include <map>
#include <memory>
#include <optional>

#include "model/problem.hpp"
#include "solver/linear_program.hpp"

namespace frontrep {

/// Tighter bounds on some integer columns. The empty box is the whole problem.
using IntegerBox = std::map<std::size_t, Column>;

/// Whether the box has several columns, and fixes them all.
bool is_plan(const IntegerBox& box);

/// An optimum of the relaxation.
struct RelaxedVertex {
  ProblemPoint point;
  std::vector<VariableValue> nonzeros;
  Basis basis;
};

struct WeightedOptimum {
  double bound = -kInfinity;  ///< Proven: no solution has a lower sum. Infinite if there is none.
  std::optional<RelaxedVertex> vertex{};
};

/// Minimises weighted sums of the objectives over the relaxation. No objective is ever a binding
/// row, so a sparse LP stays sparse.
class WeightedLp {
 public:
  WeightedLp(const Problem& problem, std::span<const Row> cuts, const Deadline& deadline);

  /// No weight is negative, and some are positive. A bound within `slack` of the optimum will do.
  /// `start` may be null.
  WeightedOptimum minimise(const Vector& weights, const IntegerBox& box, const Basis* start,
                           double slack);

  [[nodiscard]] Work work() const { return program_->work(); }

 private:
  void restrict_to(const IntegerBox& box);
  LpSolution solve(bool is_warm);
  void set_lean(double lean);
  [[nodiscard]] double checked_bound(Vector multipliers, const Vector& weights) const;
  [[nodiscard]] RelaxedVertex vertex_of(const LpSolution& solution) const;

  std::size_t first_value_;  ///< Of the last columns, which hold the objectives' values.
  Vector largest_costs_;
  std::vector<Column> columns_;
  IntegerBox box_;
  Mip check_;  ///< The LP without costs, and with those columns at 0.
  std::unique_ptr<LinearProgram> program_;
  bool tries_fractions_ = true;
};

}  // namespace frontrep
