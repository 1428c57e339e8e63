#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "frontrep/core/bound.hpp"
#include "frontrep/core/control.hpp"
#include "frontrep/core/types.hpp"
#include "frontrep/model/model.hpp"

namespace frontrep {

enum class Engine {
  automatic,  ///< A ranker, branching or CBC, whichever the counted work favours.
  cbc,
  branching  ///< With CBC only for what branching cannot prove.
};

struct EnumerateOptions {
  Engine engine = Engine::automatic;
  double time_limit = kInfinity;  ///< Seconds.
  std::vector<Bound> bounds{};    ///< Only the part of the front within them is listed.
};

struct Front {
  Status status = Status::incomplete;
  std::vector<Solution> solutions;  ///< In the model's units and directions, sorted by point.
  std::string engine;               ///< "ranking", "branching" or "cbc", or several with "+".
  std::string problem_class;        ///< "knapsack", "assignment", "path", "tree" or "general".
  std::int64_t mip_solves = 0;
  std::vector<std::string> notes;  ///< Why the status is not `complete`, and other remarks.
  /// All else is of the part of the front within these. If that is empty, the status is
  /// `infeasible`, and a note names the best value that can be reached.
  std::vector<Bound> bounds{};
};

/// Every nondominated point, each with one solution. Throws InputError if the model is invalid, or
/// if its objectives hold continuous variables that may make the front infinite.
FRONTREP_API Front enumerate(const Model& model, const EnumerateOptions& options = {});
FRONTREP_API Front enumerate(const Model& model, const EnumerateOptions& options,
                             const RunControl& control);

}  // namespace frontrep
