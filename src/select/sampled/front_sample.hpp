#pragma once

#include "core/point_tree.hpp"
#include "select/method.hpp"

namespace frontrep {

/// Solutions on or near a front, with their scaled points and weights. Indices never change.
class FrontSample {
 public:
  /// The input must outlive it.
  explicit FrontSample(const MethodInput& input);

  /// Unless one that it holds is as good.
  void add(ProblemSolution solution);

  [[nodiscard]] const std::vector<ProblemSolution>& solutions() const { return solutions_; }
  /// Each point is a candidate too. It holds until the next is added.
  CoverProblem problem();

 private:
  const MethodInput& input_;
  PointTree tree_;
  std::vector<ProblemSolution> solutions_;
  PointSet points_;
  std::vector<double> weights_;
};

}  // namespace frontrep
