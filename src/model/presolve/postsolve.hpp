#pragma once

#include <functional>
#include <vector>

#include "core/units.hpp"
#include "model/linear.hpp"
#include "model/presolve/exact_model.hpp"
#include "model/problem.hpp"

namespace frontrep {

/// The way from a problem's solutions and points back to its model's.
class Postsolve {
 public:
  /// The model's objective is `factor * value + constant`.
  struct ObjectiveMap {
    Rational factor;
    Rational constant;
    /// A solution's value may be off by `noise`, and by these coefficients times its columns'
    /// sizes.
    std::vector<Term> errors{};
    double noise = 0;
    bool is_continuous = false;
    double tolerable_noise = kInfinity;  ///< More could hide a real difference.
    AffineForm original{};  ///< Over the model's variables. Given unless the map is exact.

    [[nodiscard]] bool is_exact() const { return errors.empty() && noise == 0; }
  };

  Postsolve() = default;
  Postsolve(const ExactModel& exact, const Model& model, std::vector<ObjectiveMap> objectives);

  /// With rounded rows, continuous variables come back a little off, unless a refinement sets them
  /// right. It gets one value for each of the model's variables, and returns better ones if it
  /// finds them.
  [[nodiscard]] bool has_rounded_rows() const;
  using Refinement = std::function<std::optional<std::vector<double>>(const std::vector<double>&)>;
  void refine_with(Refinement refinement) { refinement_ = std::move(refinement); }

  [[nodiscard]] std::size_t variable_of(std::size_t column) const { return kept_[column].variable; }

  [[nodiscard]] std::vector<VariableValue> to_model(std::vector<VariableValue> nonzeros) const;

  /// Sorted by point, and without helper variables. Of points that only noise keeps from dominating
  /// each other, one is left.
  [[nodiscard]] std::vector<Solution> to_model(std::vector<ProblemSolution> solutions) const;

  /// For a point such as the ideal. A value that one of the solutions reaches comes out as that
  /// solution's own, without the error of rounded coefficients.
  [[nodiscard]] Point to_model(const ProblemPoint& point,
                               const std::vector<ProblemSolution>& solutions) const;

  /// One value a column. Unless the solution came from this problem, the presolve may have cut it
  /// off.
  [[nodiscard]] std::vector<double> to_problem(const std::vector<VariableValue>& nonzeros) const;

  /// The largest value of a problem's objective at which the model's is no worse than `value`. It
  /// allows for the error of rounded coefficients.
  [[nodiscard]] double limit_for(std::size_t objective, double value, const Problem& problem) const;

  /// For each objective, by how much the rounding of numbers can set two such solutions apart.
  [[nodiscard]] Vector noise_among(const std::vector<ProblemSolution>& solutions) const;

  /// Throws Unfinished if the solutions' values are so large that rounded costs blur their points.
  void require_sharp(const std::vector<ProblemSolution>& solutions) const;

  /// Leaves out each solution that another is no worse than, but for noise.
  [[nodiscard]] std::vector<ProblemSolution> without_near_copies(
      std::vector<ProblemSolution> solutions, const Vector& least_noise = {}) const;

 private:
  struct KeptColumn {
    std::size_t variable = 0;
    Rational scale;
    Rational shift;
    bool integer = false;
  };

  /// Sets one value for each of the model's variables.
  void expand(const std::vector<VariableValue>& nonzeros, std::vector<Rational>& values) const;
  void refine(std::vector<Rational>& values) const;
  [[nodiscard]] std::vector<VariableValue> nonzeros_of(const std::vector<Rational>& values) const;
  [[nodiscard]] std::vector<VariableValue> within_bounds(std::vector<VariableValue> nonzeros) const;
  [[nodiscard]] double noise_at(const ProblemSolution& solution, std::size_t objective) const;
  [[nodiscard]] double model_value(const ProblemSolution& solution, std::size_t objective,
                                   const std::vector<Rational>& values) const;

  std::vector<KeptColumn> kept_;
  std::vector<Definition> definitions_;
  std::vector<Column> variables_;  ///< The model's own bounds.
  std::vector<bool> is_helper_;
  std::vector<ObjectiveMap> objectives_;
  Refinement refinement_;
  bool keeps_variables_ = true;  ///< Column j is variable j.
  bool all_integer_ = true;
  bool has_errors_ = false;
};

}  // namespace frontrep
