#include "select/certified/solution_pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "front/subproblems.hpp"

namespace frontrep {

namespace {

// The weight of a solution's height above the relaxation, against its excess over the corner.
constexpr double kWeightOfHeight = 3;
// A hasty fetch is content with a known solution that has up to so many times the usual shortfall.
constexpr double kTolerableShortfall = 1.25;
// The shortfall is sampled so far from the centre, where most representatives lie.
constexpr double kRingRadius = 0.4;

}  // namespace

ScaledPoint shifted(ScaledPoint point, double amount) {
  for (double& value : point) value += amount;
  return point;
}

bool is_on_scale(const Problem& problem, const Scale& scale, const ProblemPoint& point) {
  for (std::size_t i = 0; i < scale.size(); ++i) {
    if (scale.is_constant(i) && problem.integral[i] && point[i] > scale.ideal[i]) return false;
  }
  return true;
}

SolutionPool::SolutionPool(SolveSession& session, const Scale& scale, OuterBound& outer,
                           std::vector<ProblemSolution>& solutions, Work patience)
    : session_(session), scale_(scale), outer_(outer), known_(solutions), patience_(patience) {
  for (const ProblemSolution& solution : std::exchange(solutions, {})) remember(solution);
}

void SolutionPool::imagine(double shortfall) {
  imagines_ = true;
  shortfall_ = shortfall;
  fetched_ = 1;
}

void SolutionPool::remember(const ProblemSolution& solution) {
  if (!imagines_ && !is_on_scale(session_.problem(), scale_, solution.point)) return;
  const auto is_copy = [&](const ProblemSolution& each) {
    return each.proven == solution.proven && each.point == solution.point;
  };
  if (!solution.proven && std::ranges::any_of(known_, is_copy)) return;
  known_.push_back(solution);
  scaled_.push_back(scale_.scaled(solution.point));
}

SolutionPool::Nearest SolutionPool::nearest(const ScaledPoint& corner) const {
  Nearest best{known_.data(), kInfinity};
  for (std::size_t k = 0; k < known_.size(); ++k) {
    double excess = -kInfinity;
    for (std::size_t i = 0; i < corner.size(); ++i) {
      if (!scale_.is_constant(i)) excess = std::max(excess, scaled_[k][i] - corner[i]);
    }
    if (excess < best.excess || (excess == best.excess && known_[k].proven))
      best = {&known_[k], excess};
  }
  return best;
}

double SolutionPool::sample_shortfall(const ProblemSolution& central) {
  if (session_.box_tree() != nullptr) {
    // Solves are too dear for a sample.
    outer_.refine(scale_.scaled(central.point), kPlanTolerance);
    return outer_.height(scale_.scaled(central.point));
  }
  std::vector<ScaledPoint> ring;
  for (const std::size_t i : scale_.varying()) {
    ScaledPoint& target = ring.emplace_back(scale_.size(), 0.0);
    target[i] = kRingRadius;
    // The second cut is made on the relaxation's front, and so is the more precise.
    for (int cut = 0; cut < 2; ++cut) {
      outer_.refine(target, kPlanTolerance);
      target = shifted(target, -outer_.height(target));
    }
  }
  fetch(ring, true);
  return shortfall();
}

ChebyshevSubproblem SolutionPool::subproblem_for(const ScaledPoint& corner,
                                                 bool any_will_do) const {
  ChebyshevSubproblem subproblem = subproblem_towards(scale_, corner);
  subproblem.start = *nearest(corner).solution;
  subproblem.any_will_do = any_will_do || is_hasty();
  subproblem.tolerance =
      std::max(kPlanTolerance, std::abs(outer_.height(corner) - shortfall()) / 5);
  if (is_hasty())
    subproblem.tolerance = std::max(outer_.precision(), subproblem.tolerance + shortfall() / 2);
  for (std::size_t i = 0; i < corner.size(); ++i) {
    if (corner[i] > OuterBound::kFarOut) subproblem.anchor[i] = kInfinity;
  }
  if (!prefers_low_ || session_.box_tree() != nullptr) return subproblem;
  const Vector& normal = outer_.tightest_cut(corner).normal;
  for (std::size_t i = 0; i < corner.size(); ++i) {
    subproblem.augmentation.push_back(
        normal[i] == 0 ? 0 : -kWeightOfHeight * normal[i] / subproblem.direction[i]);
  }
  subproblem.tolerance *= 1 + kWeightOfHeight / 2;
  return subproblem;
}

void SolutionPool::fetch(const std::vector<ScaledPoint>& corners, bool any_will_do) {
  const double usual = shortfall();
  std::vector<ScaledPoint> wanted;
  std::vector<ChebyshevSubproblem> subproblems;
  for (const ScaledPoint& corner : corners) {
    if (is_hasty()) outer_.refine(corner, kPlanTolerance);
    const double height = outer_.height(corner);
    if (imagines_) {
      remember({scale_.unscaled(shifted(corner, usual - height)), {}});
      continue;
    }
    const double excess = nearest(corner).excess;
    if (excess <= std::min(0.0, (usual - height) / 2)) continue;
    if (is_hasty() && excess + height <= kTolerableShortfall * usual + outer_.precision()) continue;
    subproblems.push_back(subproblem_for(corner, any_will_do));
    wanted.push_back(corner);
  }
  // A patient fetch has a start and will take any solution, so it ends without a limit too.
  Work limit = is_hasty() ? session_.short_solve() : kUnlimitedWork;
  if (!session_.is_hard()) limit = grown(session_.short_solve());
  const std::vector<Answer> answers = solve_subproblems(session_, subproblems, limit);
  for (std::size_t k = 0; k < answers.size(); ++k) {
    const ProblemSolution& solution = best_solution_of(answers[k]);
    const double excess = subproblems[k].excess(solution.point);
    remember(solution);
    shortfall_ += std::max(0.0, excess + outer_.height(wanted[k]));
    ++fetched_;
    proven_empty_.push_back(shifted(wanted[k], answers[k].bound - 1e-6 - scale_.resolution()));
    likely_empty_.push_back(shifted(wanted[k], excess - std::min(std::abs(excess) / 2, 1e-6)));
  }
}

}  // namespace frontrep
