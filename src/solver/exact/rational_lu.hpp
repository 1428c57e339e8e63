#pragma once

#include <optional>
#include <vector>

#include "core/work.hpp"
#include "model/exact_vector.hpp"

namespace frontrep {

/// A limit on exact arithmetic, whose numbers can grow without warning.
class ExactEffort {
 public:
  ExactEffort(Work allowed, const Deadline& deadline) : meter_(allowed, deadline) {}

  /// Counts operations on numbers as long as this one. Returns false once the effort is used up.
  bool spend(std::size_t operations, const Rational& typical = 0);
  [[nodiscard]] Work used() const { return meter_.used(); }

 private:
  WorkMeter meter_;
};

/// Gaussian elimination of a sparse square matrix, in fractions.
class RationalLu {
 public:
  /// Empty if the matrix is singular, or the effort runs out.
  static std::optional<RationalLu> of(std::vector<ExactVector> rows, ExactEffort& effort);

  /// The x with A x = b, and the y with y A = c. They mean nothing once the effort has run out.
  [[nodiscard]] std::vector<Rational> solve(std::vector<Rational> b, ExactEffort& effort) const;
  [[nodiscard]] std::vector<Rational> solve_transposed(std::vector<Rational> c,
                                                       ExactEffort& effort) const;

 private:
  class Elimination;
  struct Pivot {
    std::size_t row = 0;
    std::size_t column = 0;
    ExactVector multiples;  ///< Of the pivot row, that were added to each later row.
  };

  std::vector<ExactVector> rows_;  ///< Each as it was when it became the pivot row.
  std::vector<Pivot> pivots_;
};

}  // namespace frontrep
