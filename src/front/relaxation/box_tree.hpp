#pragma once

#include "front/relaxation/relaxed_front.hpp"

namespace frontrep {

/// Whether the problem is a large LP around a few bounded integer columns. With an objective as a
/// binding row, such an LP loses its sparsity and takes many times as long.
bool is_mostly_lp(const Problem& problem);

/// Solves the subproblems of such a problem by weighted sums alone. Its leaves are boxes that share
/// out the values of the integer columns, and they are kept from one subproblem to the next.
class BoxTree {
 public:
  /// Whether the subproblem has no sides, a tolerance, and a direction in every objective.
  static bool takes(const ChebyshevSubproblem& subproblem);

  /// The status is `failed` if the LPs can take it no further. Throws Unfinished if the deadline
  /// passes.
  Answer solve(const Problem& problem, RelaxedFront& relaxed, const ChebyshevSubproblem& subproblem,
               Work work_limit);

 private:
  bool split(std::size_t leaf, const Problem& problem, const ChebyshevSubproblem& subproblem,
             const std::vector<double>& values);

  std::vector<IntegerBox> leaves_{IntegerBox()};
};

}  // namespace frontrep
