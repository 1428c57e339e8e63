#pragma once

// Exact arithmetic, and the ways between it and doubles.

#include <gmpxx.h>

#include <optional>

namespace frontrep {

/// Never hold the result of an operator in `auto`: it is an expression that refers to its operands.
using Rational = mpq_class;

/// The number that was meant: the decimal of 15 digits that `value` prints as, or a small fraction
/// such as 1/3 that agrees with all 15. The constructor of Rational gives the binary value instead.
Rational as_written(double value);

/// The fraction that agrees with the value in 15 digits, if one has so small a denominator.
std::optional<Rational> fraction_near(double value, double largest_denominator);

double nearest_double(const Rational& value);
/// The nearest double that is not below the value if `direction` is 1, or not above it if -1.
double double_towards(int direction, const Rational& value);

/// The nearest whole multiple of a positive unit, in the same sense.
Rational multiple_towards(int direction, const Rational& value, const Rational& unit = 1);
Rational nearest_multiple(const Rational& value, const Rational& unit = 1);

inline bool is_whole(const Rational& value) { return value.get_den() == 1; }

/// Makes `unit` the largest number of which it and the value are both whole multiples. Start at 0.
void refine_unit(Rational& unit, const Rational& value);

/// The largest power of ten that is at most this positive number.
Rational power_of_ten_below(double value);

}  // namespace frontrep
