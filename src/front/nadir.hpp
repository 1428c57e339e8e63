#pragma once

#include <memory>
#include <vector>

#include "front/search.hpp"

namespace frontrep {

/// Adds nondominated solutions to `known` until it holds one that reaches the nadir in each of the
/// given objectives. `known` starts with the payoff table. All objectives must be integral.
class NadirSearch {
 public:
  /// The session and `known` must outlive it.
  NadirSearch(SolveSession& session, const ProblemPoint& ideal,
              const std::vector<std::size_t>& objectives, std::vector<ProblemSolution>& known);
  ~NadirSearch();

  /// Returns false once an objective has spent the budget, or their MIPs together look set to.
  /// It can then go on with a larger one. Throws Unfinished if the deadline passes or a solve
  /// fails.
  bool run(const Budget& budget);
  /// Whether a larger `mip_work` would let it go on.
  [[nodiscard]] bool needs_only_mip_work() const;
  [[nodiscard]] bool has_too_many_zones() const;

 private:
  class OfObjective;

  SolveSession& session_;
  std::vector<std::unique_ptr<OfObjective>> searches_;
  bool has_ranked_ = false;
};

}  // namespace frontrep
