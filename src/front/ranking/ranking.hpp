#pragma once

#include <memory>

#include "core/unfinished.hpp"
#include "front/ranking/ranker.hpp"
#include "model/solution_check.hpp"

namespace frontrep {

/// A problem's ranker, with the measures that every use of it needs.
class Ranking {
 public:
  /// The structure must be of a known class. The problem must outlive it.
  Ranking(const Problem& problem, Structure structure, const DeadlineWatch& watch);

  [[nodiscard]] Ranker& ranker() { return *ranker_; }

  /// Every solution lies between these.
  [[nodiscard]] const ProblemPoint& floor() const { return floor_; }
  [[nodiscard]] const ProblemPoint& ceiling() const { return ceiling_; }
  /// The ranker knows nothing of the problem's limits. They are in the ceiling, below which every
  /// listing must stay.
  [[nodiscard]] bool is_limited(std::size_t objective) const {
    return problem_.limit_of(objective) < kInfinity;
  }

  /// Roughly the extent of the front, and at least 1.
  [[nodiscard]] const Vector& ranges() const { return ranges_; }

  /// Integer weights in the given proportions, as fine as they can be without overflow.
  [[nodiscard]] Weights weights_like(const Vector& proportions) const;

  /// A depth beyond the bound to which a listing is nearly always cheap.
  [[nodiscard]] double first_depth(const Weights& weights) const;

  /// Roughly the work of one MIP on this problem.
  [[nodiscard]] Work mip_work() const { return mip_work_; }

  [[nodiscard]] ProblemSolution solution_of(std::vector<VariableValue> nonzeros) const;

  /// Throws if a ranker has returned a solution that is not feasible.
  void verify(const ProblemSolution& solution);

 private:
  void measure_ranges(const DeadlineWatch& watch);

  const Problem& problem_;
  Structure structure_;
  std::unique_ptr<Ranker> ranker_;
  SolutionCheck check_;
  ProblemPoint floor_;
  ProblemPoint ceiling_;
  Vector magnitudes_;  ///< No sum of an objective's terms is larger.
  Vector ranges_;
  Work mip_work_ = 0;
};

}  // namespace frontrep
