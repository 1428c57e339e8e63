#pragma once

#include "core/scale.hpp"
#include "front/chebyshev_subproblem.hpp"
#include "front/relaxation/weighted_lp.hpp"

namespace frontrep {

/// No solution in the box has a lower weighted sum.
struct SumBound {
  IntegerBox box;
  Vector weights;
  double least = 0;
};

/// What is known of the front of the relaxation, from both sides: bounds on weighted sums lie below
/// it, and blends of their optima above. Each LP serves all later questions.
///
/// A subproblem's sides and cutoff are not read, nor its bounds on objectives without a direction.
class RelaxedFront {
 public:
  /// The problem must outlive it. Boxes and blends need the optima's values, which take memory.
  RelaxedFront(const Problem& problem, Deadline deadline, bool keeps_values)
      : problem_(&problem), deadline_(std::move(deadline)), keeps_values_(keeps_values) {}

  /// Later LPs end at this deadline, and owe nothing to the state of a solver that a copy shares.
  void restart(const Deadline& deadline);
  /// Tightens the relaxation.
  void use_cuts(std::vector<Row> cuts);
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  [[nodiscard]] Work work() const { return work_; }

  /// The point of an optimum under the weights. Empty if there is none, or the LP failed.
  std::optional<ProblemPoint> minimise(const Vector& weights, double slack);
  /// Its ideal is a proven floor, and its nadir a rough guess above that. Empty if the relaxation
  /// has no optimum in some objective.
  std::optional<Scale> scale();

  /// Of the bounds so far, the one that shows the most excess in the box, and that excess.
  [[nodiscard]] std::pair<const SumBound*, double> best_bound(const ChebyshevSubproblem& subproblem,
                                                              const IntegerBox& box) const;
  /// Solves LPs until that excess is within the tolerance, or a small share, of the least in the
  /// relaxation, or is at least `enough`. Throws Unfinished if the deadline passes.
  void tighten(const ChebyshevSubproblem& subproblem, const IntegerBox& box, double tolerance,
               double enough = kInfinity);
  /// The column values of the blend of known optima that has the least excess. Empty if the box
  /// holds none.
  [[nodiscard]] std::vector<double> best_blend(const ChebyshevSubproblem& subproblem,
                                               const IntegerBox& box) const;

 private:
  struct Blend {
    std::vector<std::pair<const RelaxedVertex*, double>> shares;
    double excess = kInfinity;
    Vector weights;  ///< Under which no known optimum is better.
  };

  [[nodiscard]] Blend blend_of(const ChebyshevSubproblem& subproblem, const IntegerBox& box) const;
  const RelaxedVertex* solve(const Vector& weights, const IntegerBox& box, double slack);

  const Problem* problem_;
  Deadline deadline_;
  bool keeps_values_;
  std::vector<Row> cuts_;
  std::shared_ptr<WeightedLp> lp_;  ///< Made by the first solve after a restart.
  std::vector<SumBound> bounds_;
  std::vector<std::shared_ptr<const RelaxedVertex>> vertices_;
  std::optional<Scale> scale_;
  Work work_ = 0;
};

}  // namespace frontrep
