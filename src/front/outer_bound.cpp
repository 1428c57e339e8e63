// An outer approximation of the relaxation's image in objective space, in the manner of Benson,
// Journal of Global Optimization 13, 1998. A point is moved along the diagonal to the boundary of
// that image, and the multipliers there give a supporting hyperplane. Cuts are made only at the
// points that a caller asks about, so no vertices are enumerated.

#include "front/outer_bound.hpp"

#include <algorithm>
#include <numeric>

#include "front/mips/objective_mip.hpp"
#include "front/ranking/descent.hpp"
#include "front/subproblems.hpp"
#include "solver/domain.hpp"

namespace frontrep {
namespace {

// Cuts are moved out by this much, for the rounding of their normals. A wider margin is safer, and
// weakens every bound.
constexpr double kCutMargin = 1e-6;
// A scaled value beyond this counts as no bound at all. A higher limit gives better cuts at remote
// points, and widens the range of the LP's numbers.
constexpr double kFarOut = 100;

// The relaxation with a row for each objective, and the scaled excess over those rows as its cost.
// Its columns get the bounds that the rows imply, which a checked bound needs.
Mip excess_program(const Problem& problem, const Scale& scale) {
  Mip mip{problem.columns, problem.rows, std::vector<double>(problem.columns.size(), 0.0)};
  Domain domain(mip);
  std::vector<Column> columns = problem.columns;
  if (domain.propagate()) {
    for (std::size_t j = 0; j < columns.size(); ++j) columns[j] = domain.lp_bounds(j);
  }
  mip.columns = std::move(columns);
  for (std::size_t i = 0; i < scale.size(); ++i) {
    const double noise = problem.integral[i] ? 0 : solver_noise(scale.ideal[i]);
    mip.rows.push_back(
        scale.is_constant(i)
            ? Row{problem.costs[i], -kInfinity, scale.ideal[i] + noise}
            : excess_row(problem.costs[i], mip.columns.size(), scale.nadir[i] - scale.ideal[i]));
  }
  mip.columns.push_back({-2 * kFarOut, 2 * kFarOut, false});
  mip.costs.push_back(1);
  return mip;
}

}  // namespace

double slack_of(const Halfspace& halfspace, const ScaledPoint& point) {
  return halfspace.offset -
         std::inner_product(halfspace.normal.begin(), halfspace.normal.end(), point.begin(), 0.0);
}

OuterBound::OuterBound(SolveSession& session, Scale scale)
    : session_(session), scale_(std::move(scale)) {
  for (std::size_t i = 0; i < scale_.size(); ++i) {
    if (scale_.is_constant(i)) continue;
    cuts_.push_back({Vector(scale_.size(), 0.0), 0});
    cuts_.back().normal[i] = -1;
  }
}

double OuterBound::height(const ScaledPoint& point) const {
  double least = kInfinity;
  for (const Halfspace& cut : cuts_) least = std::min(least, slack_of(cut, point));
  return least;
}

bool OuterBound::refine(const ScaledPoint& point, double tolerance) {
  obey(session_.context().deadline);
  ScaledPoint near = point;
  for (double& value : near) value = std::min(value, kFarOut);
  std::optional<Halfspace> cut =
      session_.ranking() != nullptr ? cut_by_ranker(near) : cut_by_lp(near);
  if (!cut) return false;
  const double sum = -std::accumulate(cut->normal.begin(), cut->normal.end(), 0.0);
  if (!(sum > 0)) return false;
  for (double& value : cut->normal) value /= sum;
  cut->offset = cut->offset / sum + kCutMargin + scale_.resolution();
  if (slack_of(*cut, point) >= height(point) - tolerance) return false;
  cuts_.push_back(std::move(*cut));
  return true;
}

std::optional<Halfspace> OuterBound::cut_by_ranker(const ScaledPoint& point) const {
  Ranking& ranking = *session_.ranking();
  const ChebyshevSubproblem subproblem = subproblem_towards(scale_, point);
  const Weights weights = fit_weights(ranking, subproblem, session_.context().deadline);
  const IntegerPoint ideal(scale_.ideal.begin(), scale_.ideal.end());
  const std::int64_t bound = ranking.ranker().solve_relaxation(weights).bound;
  Halfspace cut{{}, static_cast<double>(level_of(weights, ideal.data()) - bound)};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    cut.normal.push_back(-static_cast<double>(weights[i]) * subproblem.direction[i]);
  }
  return cut;
}

std::optional<Halfspace> OuterBound::cut_by_lp(const ScaledPoint& point) {
  if (!relaxation_) {
    relaxation_ = std::make_unique<LinearProgram>(excess_program(session_.problem(), scale_),
                                                  session_.context().deadline,
                                                  LinearProgram::kLittleExactWork);
  }
  const std::size_t first_row = session_.problem().rows.size();
  const ChebyshevSubproblem subproblem = subproblem_towards(scale_, point);
  for (std::size_t i = 0; i < scale_.size(); ++i) {
    if (scale_.is_constant(i)) continue;
    relaxation_->set_row_upper(first_row + i,
                               subproblem.anchor[i] * excess_row_factor(subproblem.direction[i]));
  }
  LpSolution solution = relaxation_->solve();
  if (solution.bound < solution.estimate - kCutMargin) solution = relaxation_->solve_exactly();
  if (solution.status != MipStatus::optimal) return std::nullopt;
  // The bound holds for any sides, as it moves with them. A feasible point has no excess over
  // itself.
  Halfspace cut{Vector(scale_.size(), 0.0), -solution.bound};
  for (std::size_t i = 0; i < scale_.size(); ++i) {
    if (scale_.is_constant(i)) continue;
    const double range = subproblem.direction[i];
    cut.normal[i] = solution.duals[first_row + i] * range * excess_row_factor(range);
    cut.offset += cut.normal[i] * point[i];
  }
  return cut;
}

}  // namespace frontrep
