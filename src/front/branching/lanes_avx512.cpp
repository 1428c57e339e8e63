// Compiled for AVX-512, so nothing else may go here: the linker could pick its code for any caller.

#include "front/branching/lane_loops.hpp"

namespace frontrep {

constinit const LaneLoops kEightLanes = InLanes<8>::loops();

}  // namespace frontrep
