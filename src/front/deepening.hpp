#pragma once

// Iterative deepening on a cost threshold, with steps that adapt so that the work grows
// geometrically. The rule is the project's own; see "Ranking" in docs/engines.md.

#include <algorithm>
#include <cmath>

#include "core/work.hpp"

namespace frontrep {

/// Chooses how far beyond the bound to list or branch next. The work of a listing grows about
/// exponentially with its depth, so each step aims at a few times the work of the last.
class Deepening {
 public:
  Deepening() = default;
  explicit Deepening(double first_depth) : step_(std::max(1.0, first_depth)) {}

  [[nodiscard]] double next(double needed) const {
    return needed <= depth_ + kReach * step_ ? needed : depth_ + step_;
  }

  void finished(double depth, Work work) {
    if (depth < depth_ + step_ / 2) return;
    const double growth =
        work_ == 0 ? 1 : std::max(static_cast<double>(work) / static_cast<double>(work_), 1.01);
    const double factor = growth == 1 ? 1 : std::log(kGrowth) / std::log(growth);
    step_ = std::max(1.0, std::min((depth - depth_) * std::clamp(factor, 0.5, 2.0), depth));
    depth_ = depth;
    work_ = work;
  }

  void overflowed(double depth) {
    if (depth <= depth_) *this = {};
    step_ = std::max(1.0, (depth - depth_) / 3);
  }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& depth_& step_& work_;
  }

 private:
  /// Each listing aims at this many times the work of the last. Faster growth repeats less work,
  /// and overshoots the needed depth by more.
  static constexpr double kGrowth = 4;
  /// A needed depth within this many steps is reached at once. A longer reach saves a listing more
  /// often, and risks one that is abandoned.
  static constexpr double kReach = 1.5;

  double depth_ = 0;  ///< Of the deepest listing that finished.
  double step_ = 1;
  Work work_ = 0;
};

}  // namespace frontrep
