#pragma once

#include "front/outer_bound.hpp"

namespace frontrep {

/// The feasible solutions that the certified method has met, and the way to get more.
class SolutionPool {
 public:
  /// The arguments must outlive it. It starts with `solutions`, and adds to them. A solve may take
  /// its `patience` in work. Without any, a fetch on a hard problem makes do with a short solve.
  SolutionPool(SolveSession& session, const Scale& scale, OuterBound& outer,
               std::vector<ProblemSolution>& solutions, Work patience);

  /// From now on nothing is solved: a fetch makes up a point, without variables, that lies this far
  /// above the relaxation.
  void imagine(double shortfall);

  /// If so, a fetch gives up some nearness to its corner for nearness to the relaxation. Such
  /// solutions are found sooner, and their distance from the front is far easier to prove.
  void prefer_low_solutions(bool prefers) { prefers_low_ = prefers; }

  void remember(const ProblemSolution& solution);

  struct Nearest {
    const ProblemSolution* solution = nullptr;  ///< Until the pool grows.
    double excess = kInfinity;                  ///< Scaled, over the corner.
  };
  /// The known solution that exceeds the corner least. There must be one.
  [[nodiscard]] Nearest nearest(const ScaledPoint& corner) const;

  /// Looks for the solution nearest to each corner, unless a known one is nearly as good.
  void fetch(const std::vector<ScaledPoint>& corners, bool any_will_do);

  [[nodiscard]] Work patience() const { return patience_; }
  [[nodiscard]] bool imagines() const { return imagines_; }
  /// Fetches a few solutions around the central one, and returns their shortfall().
  double sample_shortfall(const ProblemSolution& central);
  /// The mean scaled distance from the relaxation of the solutions that were fetched, or 0.
  [[nodiscard]] double shortfall() const { return fetched_ == 0 ? 0 : shortfall_ / fetched_; }
  /// Corners below which the fetching has shown that there is no solution, or has found none.
  [[nodiscard]] const std::vector<ScaledPoint>& proven_empty() const { return proven_empty_; }
  [[nodiscard]] const std::vector<ScaledPoint>& likely_empty() const { return likely_empty_; }

 private:
  [[nodiscard]] bool is_hasty() const { return session_.is_hard() && patience_ == 0; }
  [[nodiscard]] ChebyshevSubproblem subproblem_for(const ScaledPoint& corner,
                                                   bool any_will_do) const;

  SolveSession& session_;
  const Scale& scale_;
  OuterBound& outer_;
  std::vector<ProblemSolution>& known_;
  std::vector<ScaledPoint> scaled_;
  std::vector<ScaledPoint> proven_empty_;
  std::vector<ScaledPoint> likely_empty_;
  double shortfall_ = 0;  ///< The sum over those fetched.
  double fetched_ = 0;
  Work patience_;
  bool prefers_low_ = false;
  bool imagines_ = false;
};

/// The scaled precision of a plan's cuts and solves. A coarser one saves work, and misses
/// placements that only just fit.
inline constexpr double kPlanTolerance = 2e-4;

ScaledPoint shifted(ScaledPoint point, double amount);

/// A solution that is worse in a constant objective is off the scale altogether.
bool is_on_scale(const Problem& problem, const Scale& scale, const ProblemPoint& point);

}  // namespace frontrep
