#include "front/chebyshev_subproblem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontrep {

double ChebyshevSubproblem::limit(std::size_t objective, double excess) const {
  if (!weighs(objective)) return anchor[objective];
  return anchor[objective] + excess * direction[objective];
}

double ChebyshevSubproblem::whole_limit(std::size_t objective, double excess) const {
  const double whole = std::floor(anchor[objective]);
  if (direction[objective] == 0 || std::isinf(whole)) return whole;
  return whole + std::floor(anchor[objective] - whole + excess * direction[objective]);
}

double ChebyshevSubproblem::excess(const ProblemPoint& point) const {
  double most = -kInfinity;
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (direction[i] > 0) most = std::max(most, (point[i] - anchor[i]) / direction[i]);
  }
  return most;
}

bool ChebyshevSubproblem::is_within_sides(const ProblemPoint& point) const {
  return std::ranges::all_of(sides, [&](const Halfspace& side) {
    return std::inner_product(point.begin(), point.end(), side.normal.begin(), 0.0) <= side.offset;
  });
}

void Answer::add_effort_of(const Answer& earlier) {
  mip_solves += earlier.mip_solves;
  work += earlier.work;
  has_branched |= earlier.has_branched;
  has_outrun_branching |= earlier.has_outrun_branching;
}

bool advance(Answer& answer, Answer next) {
  next.add_effort_of(answer);
  if (next.solutions.empty() && !answer.solutions.empty()) {
    next.solutions = std::move(answer.solutions);
    if (next.is_proven()) {
      next.status = MipStatus::failed;
      next.failure = "the solver has lost a known solution";
    }
  }
  answer = std::move(next);
  return answer.status == MipStatus::optimal;
}

}  // namespace frontrep
