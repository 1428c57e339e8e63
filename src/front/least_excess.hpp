#pragma once

#include <optional>

#include "core/archive.hpp"
#include "front/chebyshev_subproblem.hpp"

namespace frontrep {

enum class Ties {
  any,  ///< One solution with the least excess, within the subproblem's tolerance.
  all   ///< Every nondominated point with the least excess.
};

/// The best solutions so far of a subproblem with whole objectives, its start among them.
class LeastExcess {
 public:
  /// The subproblem must outlive it.
  LeastExcess(const ChebyshevSubproblem& subproblem, Ties ties);

  [[nodiscard]] bool has_solution() const { return best_.has_value(); }
  /// Only solutions with no more excess than this are still wanted.
  [[nodiscard]] double goal() const { return goal_; }
  /// For a point within the goal.
  [[nodiscard]] bool wants(const ProblemPoint& point) const;
  /// Returns whether the goal has moved.
  bool keep(const ProblemSolution& solution);
  [[nodiscard]] std::vector<ProblemSolution> solutions() const;

 private:
  const ChebyshevSubproblem& subproblem_;
  Ties ties_;
  Archive tied_;
  std::optional<ProblemSolution> best_;
  double goal_;
};

}  // namespace frontrep
