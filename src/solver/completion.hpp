#pragma once

#include <optional>
#include <vector>

#include "solver/mip.hpp"

namespace frontrep {

/// What is done for the continuous columns, once the integer ones are fixed.
enum class Completion {
  cheap,      ///< They keep their values if those pass, or are set if no row links two of them.
  if_needed,  ///< As before, and otherwise an LP sets them.
  exact       ///< They are the optimum of that LP, in fractions where that can be afforded.
};

/// Turns a solver's values into a solution that satisfies() every row, if it can. The integer
/// columns are rounded, which a big M can make a large change, so the others are solved for again.
std::optional<std::vector<double>> complete(const Mip& mip, const double* values,
                                            Completion completion, const Deadline& deadline);

/// For values that miss the rows by no more than an LP's tolerances, once the integer ones are
/// rounded: a solution next to them, whatever its cost.
std::optional<std::vector<double>> correct(const Mip& mip, std::vector<double> values,
                                           const Deadline& deadline);

}  // namespace frontrep
