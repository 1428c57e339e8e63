#pragma once

#include <memory>
#include <optional>

#include "solver/exact/exact_simplex.hpp"

namespace frontrep {

class ScaledClp;

/// Clp's simplex on the relaxation of a MIP, from the basis of the last solve. The MIP and the
/// deadline must outlive it.
class ClpRelaxation {
 public:
  ClpRelaxation(const Mip& mip, const Deadline& deadline);
  ~ClpRelaxation();

  /// These tell it of a change that was made to the MIP.
  void take_cost(std::size_t column);
  void take_bounds(std::size_t column);

  /// The status is `failed` unless Clp's verdict passes the check of safe_bound().
  LpSolution solve(SimplexMethod method, std::int64_t most_pivots);
  void start_from(const Basis& basis) { start_ = basis; }
  Basis basis();
  BasisHint hint();
  [[nodiscard]] Work work() const { return work_; }

 private:
  const Mip& mip_;
  const Deadline& deadline_;
  Work work_ = 0;
  std::optional<Basis> start_;      ///< For the next solve.
  std::unique_ptr<ScaledClp> clp_;  ///< Loaded by the first solve.
};

}  // namespace frontrep
