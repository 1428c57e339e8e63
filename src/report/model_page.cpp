#include "report/model_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/dominance.hpp"
#include "core/unfinished.hpp"
#include "front/enumeration.hpp"
#include "frontrep/core/error.hpp"
#include "parallel/library_call.hpp"
#include "report/decision_data.hpp"
#include "report/document.hpp"
#include "report/instance_data.hpp"

namespace frontrep {
namespace {

constexpr PageBudget kModelPageBudget{90'000, 30'000, 1'500'000};

// A listing is given up once it has had the first share of its time, and has not yet begun to
// close more zones than it opens: its progress then has no fraction.
constexpr double kShareOnTrust = 0.3;

/// The points that were found, which are all on the front only if it is complete.
Front listed_front(const Model& model, const RepresentOptions& options, const Representation& found,
                   double seconds, const Context& context) {
  Front front;
  // Where the extreme points or a few others were out of reach, so is the front.
  if (!found.ideal_exact || (!found.nadir_exact && options.nadir != NadirRule::payoff) ||
      !std::ranges::all_of(found.solutions, &Solution::proven)) {
    front.notes = {"it is infinite, or too hard to list"};
    return front;
  }
  const Deadline limit = context.deadline.within(seconds);
  const auto watch = [&](const Progress& progress) {
    context.report(progress);
    if (!progress.fraction && limit.seconds_used() > kShareOnTrust * seconds)
      throw Unfinished(Status::incomplete, "it is too large to list in a few seconds");
  };
  try {
    front = enumerate_part(model, {.engine = options.engine, .bounds = options.bounds},
                           {context.executor, limit, watch});
  } catch (const InputError&) {
    // The model was valid for represent, so the cause is one that only enumeration has.
    front.notes = {"it cannot be listed for this model, and may have infinitely many points"};
  }
  // The last note on a part is that it is one, which the page says elsewhere.
  if (!front.bounds.empty() && !front.notes.empty()) front.notes.pop_back();
  return front;
}

/// Fills an incomplete front up with the points that the run met.
void add_met_points(const Model& model, const Representation& found, Front& front) {
  std::vector<Solution> all = std::exchange(front.solutions, {});
  all.insert(all.end(), found.solutions.begin(), found.solutions.end());
  for (const Point& point : found.met_points) all.push_back({point, {}, false});
  std::vector<Point> points = solution_points(all);
  for (const std::size_t k : front_indices(points, describe_model(model).senses)) {
    front.solutions.push_back(std::move(all[k]));
  }
}

/// Adds the surface and, on a complete front, the densities and measures. All are on the
/// representation's own scale, to which its guarantee refers.
void analyse_for_page(SettingResult& result, const Front& front, const Context& context) {
  const Representation& found = *result.representation;
  const ModelScale scale{found.ideal, found.nadir};
  const ScaledFront scaled{scale, scaled_points(scale, solution_points(front.solutions)),
                           scale.scaled(found.central_point)};
  FrontAnalysis analysis(scaled, result.setting.analysis(), context);
  result.surface = surface_result(analysis, found.central_point);
  if (front.status != Status::complete) return;
  result.density = density_result(analysis);
  result.measures = measure_subset(analysis, found.solutions);
}

}  // namespace

std::string model_page(const Model& model, const RepresentOptions& options,
                       const Representation& representation, const ReportOptions& report,
                       const Context& context) {
  const std::string& title = report.title;
  InstanceFindings instance;
  instance.name = title;
  instance.problem_class = representation.problem_class;
  instance.model = describe_model(model);
  SettingResult& result = instance.settings.emplace_back();
  static_cast<RepresentOptions&>(result.setting) = options;
  result.representation = representation;
  if (!representation.solutions.empty()) {
    Front& front = instance.front.emplace(
        listed_front(model, options, representation, report.listing_seconds, context));
    if (front.status != Status::complete) add_met_points(model, representation, front);
    try {
      if (!representation.central_point.empty()) {
        analyse_for_page(result, front, context);
      }
    } catch (const Unfinished&) {
      // The page does without what a stopped run has no time for.
      result.density.reset();
    } catch (const InputError&) {
      // Or without a surface that is too large, and that equal weights did not need.
    }
  }
  return page_document(
      title, Json::object({{"kind", "model"},
                           {"title", title},
                           {"decision", decision_page_data(model, options, representation, report)},
                           {"instance", instance_page_data(instance, kModelPageBudget)}}));
}

std::string report_page(const Model& model, const RepresentOptions& options,
                        const Representation& representation, const ReportOptions& report,
                        const RunControl& control) {
  validate(model);
  validate(options);
  if (!(report.listing_seconds >= 0)) {
    throw InputError(
        fmt::format("the report's time must be at least 0, but is {}", report.listing_seconds));
  }
  std::string page;
  LibraryCall(control).run([&](const Context& context) {
    page = model_page(model, options, representation, report, context);
  });
  return page;
}

}  // namespace frontrep
