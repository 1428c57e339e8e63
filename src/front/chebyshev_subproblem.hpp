#pragma once

// The weighted Chebyshev scalarisation with a free reference point and direction, to which all
// searches for a single point come down.
//
// A. Pascoletti and P. Serafini, "Scalarizing vector optimization problems", Journal of
// Optimization Theory and Applications 42, 1984.

#include <optional>
#include <string>
#include <vector>

#include "core/small_lp.hpp"
#include "core/units.hpp"
#include "solver/mip.hpp"

namespace frontrep {

/// The problem is to minimise the excess e such that point <= anchor + e * direction, within the
/// sides.
struct ChebyshevSubproblem {
  ProblemPoint anchor;  ///< Infinite for an objective that is free.
  Vector direction;     ///< 0 for an objective that is simply bounded by the anchor.
  std::vector<Halfspace> sides{};
  double cutoff = kInfinity;  ///< Only solutions with no more excess count.
  double tolerance = 0;       ///< An excess this close to the least is good enough.
  Vector weights{};  ///< Under which the subproblem lies least deep. Needed if there are sides.
  std::optional<ProblemSolution> start{};
  bool any_will_do = false;  ///< If the best is hard to prove, any solution within the cutoff.
  /// If given, a MIP solver may add this weighted sum of the objectives to the excess that it
  /// minimises. The tolerance is then on both together, and the answer has no bound.
  Vector augmentation{};
  Basis basis{};  ///< Of a like subproblem, or empty.

  /// Whether the objective has a part in the excess.
  [[nodiscard]] bool weighs(std::size_t objective) const {
    return direction[objective] > 0 && anchor[objective] < kInfinity;
  }
  /// The most that an objective may be at this excess.
  [[nodiscard]] double limit(std::size_t objective, double excess) const;
  /// The same, rounded down. It stays right where the anchor is far larger than the direction.
  [[nodiscard]] double whole_limit(std::size_t objective, double excess) const;
  [[nodiscard]] double excess(const ProblemPoint& point) const;
  [[nodiscard]] bool is_within_sides(const ProblemPoint& point) const;
};

struct Answer {
  MipStatus status = MipStatus::failed;
  std::vector<ProblemSolution> solutions{};  ///< The best first.
  double bound = -kInfinity;                 ///< No solution has a lower excess, or cost.
  std::int64_t mip_solves = 0;
  std::string failure{};
  Work work = 0;
  Basis basis{};
  bool has_branched = false;          ///< The branching engine had a part in it.
  bool has_outrun_branching = false;  ///< MIPs settled it in the work that was too little for that.

  void add_effort_of(const Answer& earlier);

  /// The question has been settled, with a solution or without.
  [[nodiscard]] bool is_proven() const {
    return status == MipStatus::optimal || status == MipStatus::infeasible;
  }
};

/// Moves on to the answer of a later stage, and returns whether that is optimal. A solver that
/// finds no solution, though the last one would do, has failed.
bool advance(Answer& answer, Answer next);

}  // namespace frontrep
