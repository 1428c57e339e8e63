#include "surface/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/unfinished.hpp"
#include "frontrep/core/error.hpp"
#include "surface/grid.hpp"
#include "surface/roots.hpp"

namespace frontrep {
namespace {

constexpr double kStandInP = 2;

// Results pass through these grids, so that the last bits of the input have no effect. More steps
// keep more digits, and let more rounding errors through.
constexpr double kCentralSteps = 1e12;
constexpr double kExponentSteps = 1e9;

double snapped(double value, double steps) { return std::round(value * steps) / steps; }

// Over the objectives that vary, and moved onto the unit cube.
Vector inside_of(const ScaledPoint& central, const std::vector<std::size_t>& varying) {
  Vector inside;
  for (const std::size_t i : varying)
    inside.push_back(std::clamp(snapped(central[i], kCentralSteps), 0.0, 1.0));
  return inside;
}

}  // namespace

void validate(const SurfaceOptions& options) {
  validate_edge(options.edge);
  const auto [first, second] = options.shares;
  if (std::isnan(first + second) || first < 0 || second < 0 || first + second > 1 + kTieTolerance) {
    throw InputError(
        fmt::format("the two shares must be 0 or more and add up to 1 at most, but are {} and {}",
                    first, second));
  }
}

std::array<double, 2> shares_fitted_to(std::size_t objectives) {
  // From 2 objectives on, as `benchmarks/shares.py calibrate` finds them.
  constexpr std::array<std::array<double, 2>, 5> kShares{
      {{0.17, 0.24}, {0.1, 0.13}, {0.045, 0.069}, {0.019, 0.034}, {0.0039, 0.0062}}};
  return kShares[std::clamp<std::size_t>(objectives, 2, kShares.size() + 1) - 2];
}

void check_surface_size(std::size_t objectives, const SurfaceOptions& options, double p) {
  if (!options.may_coarsen()) check_size({p, objectives, options.edge}, kMaxHeldPoints);
}

std::optional<double> fit_p(const ScaledPoint& central) {
  std::vector<double> logarithms;
  for (const double value : central) {
    if (value <= 0) return std::nullopt;
    if (value < 1) logarithms.push_back(std::log1p(-value));
  }
  if (logarithms.size() < 2) return std::nullopt;
  const auto excess = [&](double p) {
    double sum = 0;
    for (const double logarithm : logarithms) sum += std::exp(p * logarithm);
    return sum - 1;
  };
  // The sum lies between those of as many copies of its smallest and of its largest term.
  const auto [smallest, largest] = std::ranges::minmax(logarithms);
  const double spread = -std::log(static_cast<double>(logarithms.size()));
  return snapped(find_root(excess, spread / smallest, spread / largest), kExponentSteps);
}

std::optional<double> fit_p(const ScaledPoint& central, const std::vector<std::size_t>& varying) {
  return fit_p(copy_as<ScaledPoint>(inside_of(central, varying)));
}

FittedSurface::FittedSurface(const ScaledPoint& central, std::vector<std::size_t> varying,
                             const SurfaceOptions& options, const Context& context)
    : objectives_(central.size()),
      varying_(std::move(varying)),
      central_(inside_of(central, varying_)),
      edge_(options.edge) {
  validate(options);
  const auto is_outside = [&](std::size_t i) {
    const double value = snapped(central[i], kCentralSteps);
    return value < 0 || value > 1;
  };
  if (std::ranges::any_of(varying_, is_outside)) {
    add_clause(
        "the central point is outside the range from ideal to nadir, and was moved onto its "
        "boundary for the fit");
  }
  if (varying_.size() < 2) {
    add_clause(
        "fewer than two objectives vary between ideal and nadir, so no surface was fitted and the "
        "central point is the only hypothetical point");
    return;
  }
  if (varying_.size() < objectives_) {
    add_clause(fmt::format("the surface spans the {} of {} objectives that are not constant",
                           varying_.size(), objectives_));
  }

  const std::optional<double> p = fit_p(central, varying_);
  if (p && place_points(*p, options, context)) {
    p_ = p;
    if (p <= 1) {
      add_clause(
          "p is 1 or less, so the surface does not bulge towards the ideal; it was used as fitted");
    }
  } else {
    std::string cause = "no single p fits the central point, which is on the boundary of the range";
    if (p) cause = fmt::format("the surface with p = {:.5g} is near no cube's centre", *p);
    add_clause(place_points(kStandInP, options, context)
                   ? fmt::format("{}, so the surface with p = {} stands in", cause, kStandInP)
                   : cause + ", so the central point is the only hypothetical point");
  }
  if (edge_ != options.edge) {
    add_clause(fmt::format("the edge is {}, since that of {} gives too many hypothetical points",
                           edge_, options.edge));
  }
}

void FittedSurface::add_clause(const std::string& clause) {
  note_ += (note_.empty() ? "" : "; ") + clause;
}

// Returns false if that surface has no point.
bool FittedSurface::place_points(double p, const SurfaceOptions& options, const Context& context) {
  const auto fits = [&](double edge) { return can_hold({p, varying_.size(), edge}, context); };
  edge_ = options.edge;
  if (options.may_coarsen() && !fits(edge_)) edge_ = coarser_edge(edge_, fits).value_or(edge_);
  points_.emplace(SurfaceGrid{p, varying_.size(), edge_}, kMaxHeldPoints, context);
  if (points_->size() == 0) return false;
  cuts_.emplace(*points_, central_,
                options.fitted_shares ? shares_fitted_to(varying_.size()) : options.shares,
                context.deadline);
  index_.emplace(*points_);
  return true;
}

std::array<std::size_t, 3> FittedSurface::category_sizes() const {
  return cuts_ ? cuts_->sizes() : std::array<std::size_t, 3>{1, 0, 0};
}

Surface FittedSurface::listed(const Deadline& deadline) const {
  Surface surface{p_, PointSet(objectives_, size()), {}, note_};
  surface.points.setZero();
  const DeadlineWatch watch(deadline);
  const auto add = [&](std::span<const double> point) {
    watch.spend(4);
    for (std::size_t i = 0; i < point.size(); ++i)
      surface.points(static_cast<Eigen::Index>(varying_[i]), std::ssize(surface.categories)) =
          point[i];
    surface.categories.push_back(cuts_ ? cuts_->category_of(point) : 0);
  };
  cuts_ ? points_->for_each(add) : add(central_);
  return surface;
}

double FittedSurface::weight_at(std::span<const double> point,
                                const CategoryWeights& weights) const {
  if (!cuts_) return weights[0];
  Vector reduced;
  for (const std::size_t i : varying_) reduced.push_back(point[i]);
  double weight = 0;
  for (const Vector& nearest : index_->nearest(reduced))
    weight = std::max(weight, weights[static_cast<std::size_t>(cuts_->category_of(nearest))]);
  return weight;
}

std::vector<double> FittedSurface::point_weights(const PointSet& points,
                                                 const CategoryWeights& weights,
                                                 const Deadline& deadline) const {
  std::vector<double> result(point_count(points));
  const DeadlineWatch watch(deadline);
  for (std::size_t k = 0; k < result.size(); ++k) {
    watch.spend(4 * objectives_ * objectives_);
    result[k] = weight_at(column(points, k), weights);
  }
  return result;
}

std::vector<Halfspace> FittedSurface::sides_around(std::size_t category,
                                                   const ReachQuestion& question,
                                                   const Deadline& deadline) const {
  const Vector reach =
      reach_of_cells(*points_, *index_, central_, cuts_->radius(category), question, deadline);
  std::vector<Halfspace> sides;
  for (std::size_t k = 0; k < varying_.size(); ++k) {
    Halfspace& side = sides.emplace_back(Halfspace{Vector(objectives_, 0.0), reach[k]});
    for (const std::size_t i : varying_)
      side.normal[i] = i == varying_[k] ? question.own : question.others;
  }
  return sides;
}

}  // namespace frontrep
