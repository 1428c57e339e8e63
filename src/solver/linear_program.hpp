#pragma once

// The door to the LP solver. Clp's answers are hints: what leaves here as a bound or a verdict has
// been checked with room for rounding, or computed in exact fractions. See "Proofs" in
// docs/numbers.md.

#include <memory>
#include <vector>

#include "core/work.hpp"
#include "solver/mip.hpp"

namespace frontrep {

struct LpSolution {
  /// `infeasible` and `unbounded` are proven, and `failed` means that nothing is known.
  MipStatus status = MipStatus::failed;
  double bound = -kInfinity;     ///< Proven: no point costs less.
  double estimate = -kInfinity;  ///< The cost of the values.
  std::vector<double> values{};  ///< They may miss the rows, unless they are exact.
  /// By row. For a unit more of the row's side, the bound changes by this much.
  std::vector<double> duals{};
  std::vector<double> reduced_costs{};  ///< As in SafeBound.
  bool is_exact = false;                ///< The values are those of the optimum, rounded.
  std::int64_t pivots = 0;              ///< That an optimum in doubles took.
};

enum class SimplexMethod { dual, primal, presolved_dual };

class ClpRelaxation;

/// The relaxation of a MIP, for solving again and again with small changes.
class LinearProgram {
 public:
  /// Limits on one solve in fractions: for a proof that has no other way, and for one that has.
  /// More work settles more LPs, and delays the answer "unknown" on the rest.
  static constexpr Work kExactWork = 30'000'000'000;
  static constexpr Work kLittleExactWork = 500'000'000;

  explicit LinearProgram(Mip mip, const Deadline& deadline = {}, Work exact_work = kExactWork);
  ~LinearProgram();

  void set_cost(std::size_t column, double cost);
  void set_bounds(std::size_t column, double lower, double upper);
  /// Where the last solve() ended.
  [[nodiscard]] Basis basis() const;
  void set_basis(const Basis& basis);
  /// The next solve starts from nothing, with Clp's presolve.
  void restart();
  /// Of all solves so far.
  [[nodiscard]] Work work() const { return work_ + work_in_doubles(); }

  /// By Clp, and in fractions if its verdict fails the check. The bound can lie far below the
  /// estimate, above all where columns have no bounds.
  LpSolution solve();

  /// By Clp alone. It fails if that takes more pivots.
  LpSolution solve_within(std::int64_t pivots);
  /// In fractions, from the basis of the last solve(). The bound then equals the estimate.
  LpSolution solve_exactly() { return solve_exactly(exact_work_); }

 private:
  [[nodiscard]] Work work_in_doubles() const;
  LpSolution solve_in_doubles(SimplexMethod method,
                              std::int64_t pivots = std::numeric_limits<int>::max());
  LpSolution solve_exactly(Work work);

  Mip mip_;
  Deadline deadline_;
  Work exact_work_;
  Work work_ = 0;  ///< In fractions, and before a restart.
  SimplexMethod next_method_ = SimplexMethod::dual;
  std::unique_ptr<ClpRelaxation> simplex_;
};

}  // namespace frontrep
