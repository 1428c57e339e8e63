#pragma once

#include "solver/incumbents.hpp"

namespace frontrep {

/// Branch and bound for numbers too wide for CBC's tolerances. It prunes only by propagation with
/// room for rounding, and on what LinearProgram has checked. `patience` is as in MipOptions.
MipResult search_safely(const Mip& mip, double patience, Incumbents& incumbents,
                        const Deadline& deadline);

}  // namespace frontrep
