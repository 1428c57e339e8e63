#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/scale.hpp"
#include "core/work.hpp"

namespace frontrep {

/// What every method knows of a front before it starts, in the problem's units.
struct ReferencePoints {
  Scale scale;         ///< Empty until something is known of it.
  ProblemPoint floor;  ///< Proven: no solution is below it. It equals an exact ideal.
  bool ideal_exact = false;
  bool nadir_exact = false;
  std::optional<ProblemSolution> central;  ///< It is only near the centre unless it is proven.
  std::vector<ProblemSolution> known;      ///< Feasible solutions met on the way.
  std::vector<std::string> notes;
  std::int64_t mip_solves = 0;  ///< That it took.
  Work work = 0;                ///< That it took.
  bool is_final = false;        ///< No more thorough search would change it.
};

}  // namespace frontrep
