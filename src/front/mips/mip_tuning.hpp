#pragma once

#include "solver/mip.hpp"

namespace frontrep {

/// How the MIPs of a task are solved. All but the limit is learnt once for a problem.
struct MipTuning {
  bool is_hard = false;  ///< Bare branch and bound does not settle its MIPs in a short solve.
  MipEffort effort = MipEffort::adaptive;
  std::vector<Row> cuts{};           ///< Every solution of the problem meets them.
  bool branches = false;             ///< The branching engine is asked before the MIP solver.
  Work work_limit = kUnlimitedWork;  ///< Of each MIP.
};

}  // namespace frontrep
