#pragma once

// Branching on an integer column without bounds can follow a ray for ever. So such columns become
// continuous, and each whole combination of them that is bounded gets an integer column of its own.
// The search over those ends. Its solutions can be rounded far enough along a ray, where the region
// is wide in every direction that is left.
//
// M. Bromberger, "A reduction from unbounded linear mixed arithmetic problems into bounded
// problems", IJCAR 2018.

#include <memory>
#include <optional>
#include <vector>

#include "model/exact_vector.hpp"
#include "solver/completion.hpp"

namespace frontrep {

class BoundedRelaxation {
 public:
  /// For a search with a limit on the cost. Null if the rows and that limit bound every integer
  /// column as it is, or if the MIP is too large for this. The MIP must outlive the result.
  static std::unique_ptr<BoundedRelaxation> of(const Mip& mip, const Deadline& deadline);

  /// The MIP's own columns come first.
  [[nodiscard]] const Mip& mip() const { return relaxed_; }

  /// From the values of a solution of the relaxation, a solution of the MIP at the same cost.
  [[nodiscard]] std::optional<std::vector<double>> lift(const double* values,
                                                        const Deadline& deadline) const;

 private:
  class Builder;

  /// A step of a change of variables that maps whole points onto whole points: it adds whole
  /// multiples of the other variables to one.
  struct Shear {
    std::size_t variable = 0;
    ExactVector multiples;
  };

  explicit BoundedRelaxation(const Mip& mip) : original_(mip), relaxed_(mip) {}

  const Mip& original_;
  Mip relaxed_;
  std::vector<double> ray_;  ///< It leads away from every side that any ray leads away from.
  std::vector<Shear> shears_;
  std::vector<std::size_t> bounded_;  ///< The sheared variable that each added column stands for.
};

}  // namespace frontrep
