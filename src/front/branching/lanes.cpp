#include "front/branching/lanes.hpp"

#include "front/branching/lane_loops.hpp"

namespace frontrep {

constinit const LaneLoops kTwoLanes = InLanes<2>::loops();

std::vector<const LaneLoops*> supported_loops() {
  std::vector<const LaneLoops*> loops{&kTwoLanes};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) loops.push_back(&kFourLanes);
  if (__builtin_cpu_supports("avx512f")) loops.push_back(&kEightLanes);
#endif
  return loops;
}

const LaneLoops& widest_loops() {
  static const LaneLoops& widest = *supported_loops().back();
  return widest;
}

}  // namespace frontrep
