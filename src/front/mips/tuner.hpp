#pragma once

#include "front/solve_session.hpp"

namespace frontrep {

/// Marks the session's problem as hard, and chooses how its MIPs are solved from now on. Throws
/// Unfinished if the deadline passes.
void tune(SolveSession& session);

}  // namespace frontrep
