// An outer approximation of the relaxation's image in objective space, in the manner of Benson,
// Journal of Global Optimization 13, 1998. A point is moved along the diagonal to the boundary of
// that image, and the weighted sum that is least there gives a supporting hyperplane. Cuts are made
// only at the points that a caller asks about, so no vertices are enumerated.

#include "front/outer_bound.hpp"

#include <algorithm>
#include <numeric>

#include "front/ranking/descent.hpp"
#include "front/subproblems.hpp"

namespace frontrep {
namespace {

// Cuts are moved out by this much, for the rounding of their normals. A wider margin is safer, and
// weakens every bound.
constexpr double kCutMargin = 1e-6;
}  // namespace

double slack_of(const Halfspace& halfspace, const ScaledPoint& point) {
  return halfspace.offset -
         std::inner_product(halfspace.normal.begin(), halfspace.normal.end(), point.begin(), 0.0);
}

OuterBound::OuterBound(SolveSession& session, Scale scale, ScaledPoint floor, double precision)
    : session_(session), scale_(std::move(scale)), floor_(std::move(floor)), precision_(precision) {
  for (std::size_t i = 0; i < scale_.size(); ++i) {
    if (scale_.is_constant(i)) continue;
    cuts_.push_back({Vector(scale_.size(), 0.0), -floor_[i]});
    cuts_.back().normal[i] = -1;
  }
}

const Halfspace& OuterBound::tightest_cut(const ScaledPoint& point) const {
  return *std::ranges::min_element(cuts_, {},
                                   [&](const Halfspace& cut) { return slack_of(cut, point); });
}

double OuterBound::height(const ScaledPoint& point) const {
  double least = kInfinity;
  for (const Halfspace& cut : cuts_) least = std::min(least, slack_of(cut, point));
  return least;
}

bool OuterBound::refine(const ScaledPoint& point, double tolerance) {
  obey(session_.context().deadline);
  if (session_.is_hard()) tolerance = std::max(tolerance, precision_);
  std::optional<Halfspace> cut =
      session_.ranking() != nullptr ? cut_by_ranker(point) : cut_by_lp(point, tolerance);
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
  ScaledPoint near = point;
  for (double& value : near) value = std::min(value, kFarOut);
  const ChebyshevSubproblem subproblem = subproblem_towards(scale_, near);
  const Weights weights = fit_weights(ranking, subproblem, session_.context().deadline);
  const IntegerPoint ideal(scale_.ideal.begin(), scale_.ideal.end());
  const std::int64_t bound = ranking.ranker().solve_relaxation(weights).bound;
  Halfspace cut{{}, static_cast<double>(level_of(weights, ideal.data()) - bound)};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const auto weight = static_cast<double>(weights[i]);
    // Beyond its limit an objective can give no more, so the cut takes the limit in its place.
    const bool is_beyond = ranking.is_limited(i) && subproblem.anchor[i] > ranking.ceiling()[i];
    cut.normal.push_back(is_beyond ? 0 : -weight * subproblem.direction[i]);
    if (is_beyond) cut.offset += weight * (ranking.ceiling()[i] - scale_.ideal[i]);
  }
  return cut;
}

std::optional<Halfspace> OuterBound::cut_by_lp(const ScaledPoint& point, double tolerance) {
  ChebyshevSubproblem subproblem = subproblem_towards(scale_, point);
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (point[i] > kFarOut) subproblem.anchor[i] = kInfinity;
  }
  session_.relaxed().tighten(subproblem, {}, tolerance);
  const SumBound* const bound = session_.relaxed().best_bound(subproblem, {}).first;
  if (bound == nullptr || bound->least == kInfinity) return std::nullopt;
  Halfspace cut;
  long double offset = -bound->least;
  for (std::size_t i = 0; i < point.size(); ++i) {
    cut.normal.push_back(-bound->weights[i] * subproblem.direction[i]);
    offset += static_cast<long double>(bound->weights[i]) * scale_.ideal[i];
  }
  cut.offset = static_cast<double>(offset);
  return cut;
}

}  // namespace frontrep
