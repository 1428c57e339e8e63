#pragma once

#include "model/presolve/exact_model.hpp"

namespace frontrep {

/// An objective over integer columns, as whole multiples of a unit whose sums are exact in a
/// double.
struct WholeObjective {
  Rational unit;
  std::vector<double> multiples;  ///< One a term.
  std::vector<double> errors;     ///< One a term, in units. Empty if nothing was rounded.
};

/// Long numbers are rounded; see long_numbers.hpp. Empty if that would leave the small coefficients
/// too few digits.
std::optional<WholeObjective> as_whole_objective(const LinearForm& objective,
                                                 const ExactModel& model);

}  // namespace frontrep
