#pragma once

#include <vector>

#include "frontrep/model/model.hpp"
#include "model/rational.hpp"

namespace frontrep {

struct ExactTerm {
  std::size_t column = 0;
  Rational coefficient;
};

/// A sparse vector of fractions.
struct ExactVector {
  std::vector<ExactTerm> terms;  ///< By rising column. None is 0.

  /// The binary values of terms that name each column once at most.
  static ExactVector of(const std::vector<Term>& terms);

  /// Null if the column has no term.
  [[nodiscard]] const Rational* find(std::size_t column) const;
  /// The factor must not be one of this vector's own coefficients.
  void add(const Rational& factor, const ExactVector& other);
  /// The largest number of which all coefficients are whole multiples, or 1 if there are none.
  [[nodiscard]] Rational unit() const;
  [[nodiscard]] Rational dot(const std::vector<Rational>& values) const;
};

}  // namespace frontrep
