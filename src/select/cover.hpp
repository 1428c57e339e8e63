#pragma once

// Model-Weighted-Gap and Model-Gap (Özarık 2017, sections 5.1 and 3.1), as searches over set
// covers. The same input and work limit always give the same answer, unless the deadline passes.

#include <cstdint>
#include <span>
#include <vector>

#include "core/context.hpp"
#include "core/point_set.hpp"
#include "core/work.hpp"

namespace frontrep {

/// Gaps that differ by no more than this are equal: a cover may exceed its target by this much.
inline constexpr double kGapTolerance = 1e-12;

/// A candidate covers a point within g if the point's weight times gap_between them is at most g.
struct CoverProblem {
  const PointSet& candidates;  ///< At least one.
  const PointSet& points;
  std::span<const double> weights{};     ///< One a point, or none for weights of 1.
  std::span<const std::size_t> start{};  ///< Candidates that a first cover is built on.
  std::span<const std::size_t> kept{};   ///< Distinct ones that are chosen in any case.
};

struct CoverLimits {
  /// Only unlimited searches hand their hard set covers to the MIP solver. A first cover is found
  /// whatever the limits. The default trades a proof for an answer within about ten seconds.
  Work work = 10'000'000'000;
  Deadline deadline{};
  std::function<void(const Progress&)> on_progress{};
  /// The deadline throws Unfinished, which spares the time to complete a cover.
  bool throws_when_stopped = false;
};

struct Cover {
  std::vector<std::size_t> chosen;  ///< Candidates, by rising index. At least one.
  double gap = 0;                   ///< The weighted gap of the points to the chosen.
  /// False if even all candidates together miss the target. The other fields then answer for the
  /// smallest gap that they do reach.
  bool reaches_target = true;
  std::size_t size_bound = 1;  ///< Proven: no fewer candidates reach the target gap.
  double gap_lower_bound = 0;  ///< Proven: no set of the size chosen, or asked for, does better.
  bool proven = false;         ///< The size, if it was sought, and the gap equal their bounds.
  std::int64_t mip_solves = 0;
};

/// The fewest candidates that cover every point within `gap`, and among those the smallest gap.
Cover fewest_within_gap(const CoverProblem& problem, double gap, const CoverLimits& limits = {});

/// The smallest gap that `size` candidates reach. Fewer may be chosen where more would not help.
/// `size` must be at least the number kept.
Cover smallest_gap(const CoverProblem& problem, std::size_t size, const CoverLimits& limits = {});

}  // namespace frontrep
