#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "frontrep/core/control.hpp"
#include "frontrep/model/model.hpp"

namespace frontrep {

enum class WrittenFormat {
  lp,
  mps,
  cplex_lp,  ///< Within CPLEX's rules for names and rows.
  plain_mps  ///< For any solver. Such a solver takes the first objective, and minimises it.
};

/// Writes a model so that read_model gives it back, with its variables and rows in order and its
/// zero coefficients. Repeated terms are added up. Names that the format cannot hold are changed,
/// and the returned notes say so. Helper variables become ordinary ones. Throws InputError if the
/// model is invalid. A failed write shows in the stream's state.
FRONTREP_API std::vector<std::string> write_model(std::ostream& out, Model model,
                                                  WrittenFormat format,
                                                  const RunControl& control = {});

}  // namespace frontrep
