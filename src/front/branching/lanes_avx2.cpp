// Compiled for AVX2, so nothing else may go here: the linker could pick its code for any caller.

#include "front/branching/lane_loops.hpp"

namespace frontrep {

constinit const LaneLoops kFourLanes = InLanes<4>::loops();

}  // namespace frontrep
