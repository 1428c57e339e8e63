#pragma once

#include "frontrep/report/report.hpp"

namespace frontrep {

/// A bound, which is not negative, to that many decimals and no smaller but for rounding errors.
double round_up(double bound, int decimals);

}  // namespace frontrep
