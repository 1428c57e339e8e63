#include "select/sampled/front_sample.hpp"

#include <algorithm>

namespace frontrep {

FrontSample::FrontSample(const MethodInput& input)
    : input_(input), tree_(input.reference.scale.size()) {}

void FrontSample::add(ProblemSolution solution) {
  if (tree_.any_at_most(solution.point)) return;
  tree_.insert(static_cast<PointTree::Id>(solutions_.size()), solution.point);
  solutions_.push_back(std::move(solution));
}

CoverProblem FrontSample::problem() {
  const Scale& scale = input_.reference.scale;
  points_.conservativeResize(std::ssize(scale.ideal), std::ssize(solutions_));
  for (std::size_t k = weights_.size(); k < solutions_.size(); ++k) {
    const ScaledPoint scaled = scale.scaled(solutions_[k].point);
    std::ranges::copy(scaled, &points_(0, static_cast<Eigen::Index>(k)));
    weights_.push_back(input_.weight_at(scaled));
  }
  return {points_, points_, weights_};
}

}  // namespace frontrep
