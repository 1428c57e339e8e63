#include "front/least_excess.hpp"

#include <algorithm>

#include "core/scale.hpp"

namespace frontrep {

LeastExcess::LeastExcess(const ChebyshevSubproblem& subproblem, Ties ties)
    : subproblem_(subproblem),
      ties_(ties),
      tied_(subproblem.anchor.size()),
      goal_(subproblem.cutoff) {
  if (subproblem.start && subproblem.excess(subproblem.start->point) <= goal_)
    keep(*subproblem.start);
}

bool LeastExcess::wants(const ProblemPoint& point) const {
  return subproblem_.is_within_sides(point) && (ties_ == Ties::any || !tied_.covers(point));
}

bool LeastExcess::keep(const ProblemSolution& solution) {
  if (ties_ == Ties::all) tied_.add(solution);
  const double excess = subproblem_.excess(solution.point);
  if (best_ && excess >= subproblem_.excess(best_->point)) return false;
  best_ = solution;
  goal_ = ties_ == Ties::all
              ? std::min(excess + kTieTolerance, subproblem_.cutoff)
              : excess - (subproblem_.tolerance > 0 ? subproblem_.tolerance : kTieTolerance);
  return true;
}

std::vector<ProblemSolution> LeastExcess::solutions() const {
  if (!best_) return {};
  if (ties_ == Ties::any) return {*best_};
  std::vector<ProblemSolution> tied = tied_.solutions();
  std::erase_if(
      tied, [&](const ProblemSolution& each) { return subproblem_.excess(each.point) > goal_; });
  return tied;
}

}  // namespace frontrep
