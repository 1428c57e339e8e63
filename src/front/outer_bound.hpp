#pragma once

#include <memory>
#include <vector>

#include "core/scale.hpp"
#include "front/solve_session.hpp"

namespace frontrep {

/// Inequalities in scaled objective space that every nondominated point meets. They come from the
/// relaxation, where they are asked for, and cost no MIP. The session must outlive it.
class OuterBound {
 public:
  /// A scaled value beyond this counts as no bound at all. A higher limit gives better cuts at
  /// remote points, and widens the range of the LP's numbers.
  static constexpr double kFarOut = 100;

  /// No solution lies below `floor`. On a hard problem, no cut is worth less than `precision`.
  OuterBound(SolveSession& session, Scale scale, ScaledPoint floor, double precision);

  [[nodiscard]] const ScaledPoint& floor() const { return floor_; }
  [[nodiscard]] double precision() const { return precision_; }

  /// Each normal has no positive entry, and sums to -1.
  [[nodiscard]] const std::vector<Halfspace>& cuts() const { return cuts_; }

  [[nodiscard]] const Halfspace& tightest_cut(const ScaledPoint& point) const;

  /// How far a point lies above the cuts, along the diagonal. Negative if it is cut off.
  [[nodiscard]] double height(const ScaledPoint& point) const;

  /// Adds a cut if there is one that lowers the point's height by more than the tolerance. The
  /// cut leaves out each objective in which the point is far out. Throws Unfinished if the deadline
  /// has passed.
  bool refine(const ScaledPoint& point, double tolerance);

 private:
  [[nodiscard]] std::optional<Halfspace> cut_by_ranker(const ScaledPoint& point) const;
  std::optional<Halfspace> cut_by_lp(const ScaledPoint& point, double tolerance);

  SolveSession& session_;
  Scale scale_;
  ScaledPoint floor_;
  double precision_;
  std::vector<Halfspace> cuts_;
};

/// How far a point lies inside a halfspace.
double slack_of(const Halfspace& halfspace, const ScaledPoint& point);

}  // namespace frontrep
