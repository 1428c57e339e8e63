#include "report/model_page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/unfinished.hpp"
#include "front/enumeration.hpp"
#include "frontrep/core/error.hpp"
#include "frontrep/report/report.hpp"
#include "parallel/library_call.hpp"
#include "report/document.hpp"
#include "report/instance_data.hpp"

namespace frontrep {
namespace {

constexpr PageBudget kModelPageBudget{90'000, 30'000, 1'500'000};

/// The points that are proven to be on the front.
Front front_for_page(const Model& model, Engine engine, const Context& context) {
  Front front;
  try {
    front = enumerate(model, engine, context);
  } catch (const InputError&) {
    // The model was valid for represent, so the cause is one that only enumeration has.
    front.notes = {"it cannot be listed for this model, and may have infinitely many points"};
  }
  std::erase_if(front.solutions, [](const Solution& solution) { return !solution.proven; });
  return front;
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

std::string model_page(const std::string& title, const Model& model,
                       const RepresentOptions& options, const Representation& representation,
                       double listing_seconds, const Context& context) {
  InstanceFindings instance;
  instance.name = title;
  instance.problem_class = representation.problem_class;
  instance.model = describe_model(model);
  SettingResult& result = instance.settings.emplace_back();
  static_cast<RepresentOptions&>(result.setting) = options;
  result.representation = representation;
  if (!representation.solutions.empty()) {
    const Deadline listing = context.deadline.within(listing_seconds);
    instance.front =
        front_for_page(model, options.engine, {context.executor, listing, context.on_progress});
    try {
      if (!representation.central_point.empty()) {
        analyse_for_page(result, *instance.front, context);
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
    page =
        model_page(report.title, model, options, representation, report.listing_seconds, context);
  });
  return page;
}

}  // namespace frontrep
