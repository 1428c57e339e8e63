#pragma once

// A number with 15 to 17 digits, as a program prints a square root or a quotient, is itself
// rounded. Its last digits are noise, and sums of such numbers are not exact in a double. So they
// are rounded to a common step, and the error is kept count of.

#include "model/presolve/exact_model.hpp"

namespace frontrep {

/// Whether it has more digits than a person would write: at least 13, of which 5 are decimals.
bool is_long(const Rational& number);

/// How far a long number may be from what was meant.
double noise_of(const Rational& number);

/// Moves each long end outwards by its noise.
void allow_for_noise(Interval& bounds);

/// The noise of a row's sum, near its sides. 0 if the row has no long number.
double noise_of(const ExactRow& row, const ExactModel& model);

/// Takes the noise out of the rows over integer columns. They are rounded outwards, so that what
/// meets a row but for noise is feasible.
void shorten_integer_rows(ExactModel& model);

/// Rounds the long numbers of continuous columns' bounds and rows, and takes the result as exact.
/// Returns how far that can move a continuous column.
double shorten_mixed_rows(ExactModel& model);

/// An objective over integer columns, as whole multiples of a unit whose sums are exact in a
/// double.
struct WholeObjective {
  Rational unit;
  std::vector<double> multiples;  ///< One a term.
  std::vector<double> errors;     ///< One a term, in units. Empty if nothing was rounded.
};

/// Empty if rounding would leave the small coefficients too few digits.
std::optional<WholeObjective> as_whole_objective(const LinearForm& objective,
                                                 const ExactModel& model);

}  // namespace frontrep
