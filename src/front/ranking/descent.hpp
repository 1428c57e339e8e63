#pragma once

// Probes by ranking: fit weights to the probe, then list until the best solution is proven.

#include "front/probe.hpp"
#include "front/ranking/ranking.hpp"

namespace frontrep {

/// The weights whose bound shows best that the probe's excess cannot be small. Its sides and cutoff
/// are not read.
Weights fit_weights(Ranking& ranking, const Probe& probe, const Deadline& deadline);

enum class Ties {
  any,  ///< One solution with the least excess, within the probe's tolerance.
  all   ///< Every nondominated point with the least excess.
};

/// The status is `failed` if ranking has taken more work than MIPs would. The solutions found by
/// then are still returned.
Answer descend(Ranking& ranking, const Probe& probe, Ties ties, const Deadline& deadline);

}  // namespace frontrep
