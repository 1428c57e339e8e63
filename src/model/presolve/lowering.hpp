#pragma once

#include "model/prepare.hpp"
#include "model/presolve/exact_model.hpp"

namespace frontrep {

/// Writes the exact model in doubles. Rows are scaled so that their numbers stay exact wherever
/// that can be done, and what has to be rounded is rounded outwards.
PreparedModel lower_to_problem(const ExactModel& exact, const Model& model);

}  // namespace frontrep
