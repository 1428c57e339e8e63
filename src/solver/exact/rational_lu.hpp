#pragma once

#include <optional>
#include <vector>

#include "core/deadline.hpp"
#include "model/exact_vector.hpp"

namespace frontrep {

/// A limit on exact arithmetic, whose numbers can grow without warning. A step is an operation on
/// small fractions, and takes about 100 ns.
class ExactEffort {
 public:
  ExactEffort(double steps, const Deadline& deadline) : left_(steps), deadline_(deadline) {}

  /// Counts operations on numbers as long as this one. Returns false once the effort is used up.
  bool spend(std::size_t operations, const Rational& typical = 0);

 private:
  double left_;
  double since_the_clock_ = 0;
  const Deadline& deadline_;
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
