#include "study/page/model_page.hpp"

#include <algorithm>

#include "core/unfinished.hpp"
#include "front/enumeration.hpp"
#include "frontrep/core/error.hpp"
#include "select/measures.hpp"
#include "study/page/document.hpp"
#include "study/page/instance_data.hpp"
#include "surface/nearest.hpp"
#include "surface/surface.hpp"

namespace frontrep {
namespace {

constexpr PageBudget kModelPageBudget{90'000, 30'000, 1'500'000};

ModelFacts facts_for_page(const Model& model) {
  ModelFacts facts;
  for (const Objective& objective : model.objectives) {
    facts.objective_names.push_back(objective.name);
    facts.senses.push_back(objective.sense);
  }
  for (const Variable& variable : model.variables) facts.variable_names.push_back(variable.name);
  return facts;
}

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

PointSet scaled_solutions(const Scale& scale, const std::vector<Solution>& solutions) {
  std::vector<Point> points;
  for (const Solution& solution : solutions) points.push_back(solution.point);
  return scaled_points(scale, points);
}

/// Adds the surface and, on a complete front, the densities and measures. All are on the
/// representation's own scale, to which its guarantee refers.
void analyse_for_page(SettingResult& result, const Front& front, const RepresentOptions& options,
                      const Context& context) {
  const Representation& found = *result.representation;
  const Scale scale{found.ideal, found.nadir};
  const Surface surface = fit_surface(scale, scale.scaled(found.central_point),
                                      {options.edge, options.shares}, context);
  result.surface = {found.ideal, found.nadir,        found.central_point, surface.p,
                    {},          surface.categories, surface.note};
  for (std::size_t i = 0; i < point_count(surface.points); ++i) {
    result.surface->points.push_back(point_at(surface.points, i));
  }
  if (front.status != Status::complete) return;

  const PointSet points = scaled_solutions(scale, front.solutions);
  result.density.emplace();
  result.density->densities = parzen_densities(points, surface.points, {}, context);
  result.density->categories = true_categories(result.density->densities);

  const PointSet chosen = scaled_solutions(scale, found.solutions);
  const Coverage weighted =
      measure_coverage(points, chosen,
                       NearestIndex(surface.points)
                           .point_weights(points, weights_of(surface.categories, options.weights)));
  result.measures.emplace();
  result.measures->gap = measure_coverage(points, chosen).gap;
  result.measures->weighted_gap = weighted.gap;
  result.measures->loads = weighted.loads;
  result.measures->worst_point = weighted.worst;
}

}  // namespace

std::string model_page(const std::string& title, const Model& model,
                       const RepresentOptions& options, const Representation& representation,
                       double listing_seconds, const Context& context) {
  InstanceResult instance;
  instance.name = title;
  instance.problem_class = representation.problem_class;
  instance.model = facts_for_page(model);
  SettingResult& result = instance.settings.emplace_back();
  result.setting.gap = options.gap;
  result.setting.size = options.size;
  result.setting.weights = options.weights;
  result.representation = representation;
  if (!representation.solutions.empty()) {
    const Deadline listing(std::min(listing_seconds, context.deadline.seconds_left()));
    instance.front =
        front_for_page(model, options.engine, {context.executor, listing, context.on_progress});
    try {
      if (!representation.central_point.empty()) {
        analyse_for_page(result, *instance.front, options, context);
      }
    } catch (const Unfinished&) {
      // The page does without what a stopped run has no time for.
      result.density.reset();
    }
  }
  return page_document(
      title, Json::object({{"kind", "model"},
                           {"title", title},
                           {"instance", instance_page_data(instance, kModelPageBudget)}}));
}

}  // namespace frontrep
