// From the options of select() to one of the subset models, and back to its result.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "frontrep/core/error.hpp"
#include "select/front_analysis.hpp"
#include "select/kept_points.hpp"
#include "select/known_front/known_front.hpp"
#include "select/subset_models.hpp"

namespace frontrep {
namespace {

SubsetModel model_of(const SelectOptions& options) {
  if (options.model) return *options.model;
  if (options.cap) return SubsetModel::gap_cap;
  return options.sweep || options.no_balance ? SubsetModel::rep_gap_dens : SubsetModel::gap;
}

// Empty if the cap is impossible.
std::vector<Subset> solve_subset_model(FrontAnalysis& analysis, const SelectOptions& options,
                                       const std::vector<std::size_t>& kept,
                                       const CoverLimits& limits) {
  const PointSet& points = analysis.front().points;
  const double gap = options.gap.value_or(options.sweep ? 1 : RepresentOptions().gap);
  std::vector<double> weights;
  switch (model_of(options)) {
    case SubsetModel::gap_cap: {
      const auto subset = select_capped(points, options.size.value(), options.cap.value(), limits);
      return subset ? std::vector{*subset} : std::vector<Subset>();
    }
    case SubsetModel::rep_gap_dens:
      if (options.sweep) {
        return sweep_gaps(points, {*options.sweep, gap, options.step, !options.no_balance}, limits);
      }
      if (!options.no_balance) return {select_balanced(points, gap, limits)};
      break;
    case SubsetModel::weighted_gap:
      weights = analysis.point_weights(options.true_categories ? Weighing::by_density
                                                               : Weighing::estimated);
      break;
    case SubsetModel::gap:
      break;
  }
  return {options.size ? select_by_size(points, weights, *options.size, limits, kept)
                       : select_by_gap(points, weights, gap, limits, kept)};
}

SelectResult select_from_part(const PointTable& front, const SelectOptions& options,
                              const std::vector<std::size_t>& kept, const Context& context) {
  const ScaledFront scaled = scale_front(front.points, front.senses);
  FrontAnalysis analysis(scaled, {SurfaceOptions::of(options), {}, options.weights}, context);
  const std::size_t front_size = front.points.size();
  SelectOptions possible = options;
  if (options.size > front_size) possible.size = front_size;
  const std::vector<Subset> runs = solve_subset_model(
      analysis, possible, kept, {kUnlimitedWork, context.deadline, context.on_progress});

  SelectResult result{Status::infeasible, {}, {}, front_size, analysis.notes()};
  if (options.size > front_size) {
    result.notes.push_back(
        fmt::format("the front has only {} points, and all are chosen", front_size));
  }
  if (runs.empty()) {
    result.smallest_cap = smallest_cap(front_size, possible.size.value());
    return result;
  }
  for (const Subset& run : runs) {
    result.runs.push_back({run.chosen, run.loads, run.gap, run.proven,
                           options.size ? std::nullopt : std::optional(run.size_bound),
                           run.gap_lower_bound, run.load_bound, run.mip_solves});
  }
  const bool is_cut_short = options.sweep > runs.size() && runs.back().gap > 0;
  const bool is_complete = !is_cut_short && std::ranges::all_of(runs, &Subset::proven);
  result.status = is_complete ? Status::complete : Status::incomplete;
  if (!is_complete) {
    result.notes.push_back(context.deadline.passed()
                               ? context.deadline.cause()
                               : "the search reached its limit on memory or effort");
  }
  return result;
}

std::vector<std::string> objective_names(const PointTable& table) {
  std::vector<std::string> names = table.names;
  while (names.size() < table.senses.size()) names.push_back(fmt::format("z{}", names.size() + 1));
  return names;
}

bool is_no_worse(double value, double other, Sense sense) {
  return sense == Sense::minimize ? value <= other : value >= other;
}

// No point must be within all the bounds.
std::string why_empty(const PointTable& front, const ObjectiveBounds& bounds) {
  for (std::size_t k = 0;; ++k) {
    const ObjectiveBounds earlier = bounds.first(k);
    const ObjectiveBounds::Entry& entry = bounds.entries().at(k);
    const Sense sense = front.senses[entry.objective];
    double best = sense == Sense::minimize ? kInfinity : -kInfinity;
    for (const Point& point : front.points) {
      const double value = point[entry.objective];
      if (earlier.admits(point) && is_no_worse(value, best, sense)) best = value;
    }
    if (!entry.admits(best)) return bounds.out_of_reach(k, best);
  }
}

// Each kept point, or else one that dominates it.
std::vector<std::size_t> kept_among(const PointTable& front, const std::vector<KeptPoint>& kept,
                                    std::vector<std::string>& notes) {
  std::set<std::size_t> indices;
  std::vector<Point> points;
  for (const KeptPoint& each : kept) {
    const auto found = std::ranges::find_if(front.points, [&](const Point& point) {
      for (std::size_t i = 0; i < point.size(); ++i) {
        if (!is_no_worse(point[i], each.point[i], front.senses[i])) return false;
      }
      return true;
    });
    if (found == front.points.end()) {
      throw InputError(
          fmt::format("{}: the point ({}) is not on the front, and no point there is as good",
                      each.origin, fmt::join(each.point, ", ")));
    }
    indices.insert(static_cast<std::size_t>(found - front.points.begin()));
    points.push_back(*found);
  }
  match_kept_points(kept, points, Vector(front.senses.size(), 0.0), notes);
  return {indices.begin(), indices.end()};
}

}  // namespace

std::optional<std::string> conflict_among(const SelectOptions& options) {
  const SubsetModel model = model_of(options);
  const bool capped = model == SubsetModel::gap_cap;
  const bool dens = model == SubsetModel::rep_gap_dens;
  const SelectOptions defaults;
  const bool weighs = options.true_categories || options.weights != defaults.weights ||
                      options.edge != defaults.edge || options.shares != defaults.shares ||
                      options.fitted_shares;
  if (options.size && options.gap) return "--gap excludes --size";
  if (!options.keep.empty() && (capped || dens)) return "--keep needs --model gap or weighted-gap";
  if (capped && (!options.size || !options.cap)) return "--model gap-cap needs --size and --cap";
  if (!capped && options.cap) return "--cap needs --model gap-cap";
  if (dens && options.size)
    return "--model rep-gap-dens finds the size itself: give --gap, not --size";
  if (!dens && (options.sweep || options.no_balance))
    return "--sweep and --no-balance need --model rep-gap-dens";
  if (!options.sweep && options.step != defaults.step) return "--step needs --sweep";
  if (weighs && model != SubsetModel::weighted_gap) {
    return "--weights, --edge, --shares and --true-categories need --model weighted-gap";
  }
  return std::nullopt;
}

SelectResult select_from_front(const PointTable& front, const SelectOptions& options,
                               const Context& context) {
  const ObjectiveBounds bounds(options.bounds, objective_names(front), front.senses);
  std::vector<std::string> notes = bounds.notes();
  const std::vector<KeptPoint> kept =
      points_to_keep(options.keep, front.senses.size(), bounds, options.size, notes);
  PointTable part{front.senses, {}};
  std::vector<std::size_t> origins;
  for (std::size_t k = 0; k < front.points.size(); ++k) {
    if (!bounds.admits(front.points[k])) continue;
    part.points.push_back(front.points[k]);
    origins.push_back(k);
  }
  if (origins.empty())
    return {Status::infeasible, {}, {}, 0, {why_empty(front, bounds)}, bounds.list()};

  SelectResult result = select_from_part(part, options, kept_among(part, kept, notes), context);
  for (SelectedSubset& run : result.runs) {
    for (std::size_t& index : run.chosen) index = origins[index];
  }
  result.notes.insert(result.notes.begin(), notes.begin(), notes.end());
  result.bounds = bounds.list();
  return result;
}

}  // namespace frontrep
