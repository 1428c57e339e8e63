#pragma once

#include <functional>
#include <optional>

#include "core/context.hpp"
#include "front/problem_spec.hpp"

namespace frontrep {

/// All that is needed to go on with an enumeration of the same model, on either engine.
struct EnumerationState {
  /// Over the model's variables. Their points are not read back, but computed again.
  std::vector<Solution> solutions;
  /// Every point not yet found is at most one of these corners.
  std::vector<ProblemPoint> open_zones;
  std::int64_t mip_solves = 0;
  /// Another revision's proofs are not taken over: its solutions are checked, and kept as a start.
  int revision = 0;
};

struct Checkpointing {
  std::optional<EnumerationState> resume_from{};
  double interval = kInfinity;  ///< Seconds between saves.
  /// Also called once when the deadline cuts the enumeration short.
  std::function<void(const EnumerationState&)> save{};
};

/// enumerate(), with its tasks on the context's executor.
Front enumerate(const Model& model, Engine engine, const Context& context,
                const Checkpointing& checkpointing = {},
                const MipSolver& solver = default_solver());
/// The same for the part within the options' bounds. Their time limit is not read.
Front enumerate_part(const Model& model, const EnumerateOptions& options, const Context& context,
                     const Checkpointing& checkpointing = {});

}  // namespace frontrep
