#pragma once

// Solves a Chebyshev subproblem without a MIP. Its Lagrangian dual, a choice of weights on the
// objectives, is solved by cutting planes (Kelley, Journal of the SIAM 8, 1960). The duality gap is
// then closed by listing solutions ever deeper under those weights, until no better one can remain.
// See "Ranking" in docs/engines.md.

#include "front/least_excess.hpp"
#include "front/ranking/ranking.hpp"

namespace frontrep {

/// The weights whose bound shows best that the subproblem's excess cannot be small. Its sides and
/// cutoff are not read.
Weights fit_weights(Ranking& ranking, const ChebyshevSubproblem& subproblem,
                    const Deadline& deadline);

/// The status is `failed` if ranking has taken more work than MIPs would. The solutions found by
/// then are still returned.
Answer descend(Ranking& ranking, const ChebyshevSubproblem& subproblem, Ties ties,
               const Deadline& deadline);

}  // namespace frontrep
