#pragma once

// Rows with long numbers. See long_numbers.hpp.

#include "model/presolve/exact_model.hpp"

namespace frontrep {

/// Takes the noise out of the rows over integer columns. They are rounded outwards, so that what
/// meets a row but for noise is feasible.
void shorten_integer_rows(ExactModel& model);

/// Rounds the long numbers of continuous columns' bounds and rows, and takes the result as exact.
/// Returns how far that can move a continuous column.
double shorten_mixed_rows(ExactModel& model);

}  // namespace frontrep
