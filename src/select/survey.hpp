#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/scale.hpp"
#include "front/inquiry.hpp"
#include "frontrep/select/represent.hpp"
#include "model/presolve/postsolve.hpp"

namespace frontrep {

/// What every method knows of a front before it starts, in the problem's units.
struct Survey {
  Scale scale;  ///< Empty until the payoff table is known.
  bool nadir_exact = false;
  std::optional<Solution> central;
  std::vector<Solution> known;  ///< Feasible solutions met on the way.
  std::vector<std::string> notes;
};

/// Fills in the survey step by step, so that it holds what was found if Unfinished is thrown.
void take_survey(Inquiry& inquiry, const Model& model, const Postsolve& postsolve, NadirRule rule,
                 Survey& survey);

}  // namespace frontrep
