// From the options of select() to one of the subset models, and back to its result.

#include <fmt/format.h>

#include <algorithm>

#include "select/front_analysis.hpp"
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
  return {options.size ? select_by_size(points, weights, *options.size, limits)
                       : select_by_gap(points, weights, gap, limits)};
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
  if (model == SubsetModel::gap && !options.size && !options.gap)
    return "--model gap needs --size or --gap";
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
  const ScaledFront scaled = scale_front(front.points, front.senses);
  FrontAnalysis analysis(scaled, {SurfaceOptions::of(options), {}, options.weights}, context);
  const std::size_t front_size = front.points.size();
  SelectOptions possible = options;
  if (options.size > front_size) possible.size = front_size;
  const std::vector<Subset> runs = solve_subset_model(
      analysis, possible, {kUnlimitedWork, context.deadline, context.on_progress});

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

}  // namespace frontrep
