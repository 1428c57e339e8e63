#pragma once

#include <ostream>
#include <vector>

#include "frontrep/model/model.hpp"

namespace frontrep {

enum class SolutionFormat {
  csv,  ///< A row a solution: its point, then a column for every variable.
  json  ///< {objectives, solutions: a list of {point, proven, variables}}, without the zeros.
};

/// Writes solutions of this model with their variables by name, as --solutions does. A failed write
/// shows in the stream's state.
FRONTREP_API void write_solutions(std::ostream& out, const Model& model,
                                  const std::vector<Solution>& solutions, SolutionFormat format);

}  // namespace frontrep
