#pragma once

#include "core/unfinished.hpp"
#include "frontrep/model/logic.hpp"

namespace frontrep {

/// linearise(), in place. The model must be valid.
void add_logical_constraints(Model& model, const LogicalConstraints& logic,
                             const DeadlineWatch& watch);

}  // namespace frontrep
