#include "report/findings.hpp"

#include "frontrep/core/error.hpp"

namespace frontrep {
namespace {

constexpr const char* kOptimumName = "optimum";

}  // namespace

std::vector<std::string> Setting::method_names() {
  std::vector<std::string> names = all_names<Method>();
  names.emplace_back(kOptimumName);
  return names;
}

std::string Setting::method_name() const {
  return std::string(is_optimum ? kOptimumName : name_of(method));
}

void Setting::set_method(const std::string& name) {
  const std::optional<Method> named = value_named<Method>(name);
  is_optimum = name == kOptimumName;
  if (!named && !is_optimum) throw InputError("no method is named " + name);
  method = named.value_or(RepresentOptions().method);
}

ModelFacts describe_model(const Model& model) {
  ModelFacts facts;
  for (const Objective& objective : model.objectives) {
    facts.objective_names.push_back(objective.name);
    facts.senses.push_back(objective.sense);
  }
  // Solutions go by index, so only the helpers after the last other variable can be left out.
  std::size_t count = model.variables.size();
  while (count > 0 && model.variables[count - 1].is_helper) --count;
  for (std::size_t j = 0; j < count; ++j) facts.variable_names.push_back(model.variables[j].name);
  facts.constraints = model.constraints.size();
  return facts;
}

std::vector<Point> solution_points(const std::vector<Solution>& solutions) {
  std::vector<Point> points;
  for (const Solution& solution : solutions) points.push_back(solution.point);
  return points;
}

SurfaceResult surface_result(FrontAnalysis& analysis, Point central_point) {
  const Surface& surface = analysis.surface();
  const ModelScale& scale = analysis.front().scale;
  SurfaceResult result{scale.ideal,        scale.nadir, std::move(central_point), surface.p, {},
                       surface.categories, surface.note};
  for (std::size_t k = 0; k < point_count(surface.points); ++k) {
    result.points.push_back(point_at(surface.points, k));
  }
  return result;
}

DensityResult density_result(FrontAnalysis& analysis) {
  const std::vector<double>& densities = analysis.densities();
  return {densities, true_categories(densities, 3), true_categories(densities, 4)};
}

Measures measure_subset(FrontAnalysis& analysis, const std::vector<Solution>& subset) {
  const std::vector<Point> points = solution_points(subset);
  const Coverage plain = analysis.coverage(points, Weighing::plain);
  const Coverage estimated = analysis.coverage(points, Weighing::estimated);
  Measures measures;
  measures.gap = plain.gap;
  measures.weighted_gap = estimated.gap;
  measures.weighted_gap_true = analysis.coverage(points, Weighing::by_density).gap;
  measures.uniformity = uniformity(scaled_points(analysis.front().scale, points));
  measures.loads = plain.loads;
  measures.worst_point = estimated.worst;
  return measures;
}

}  // namespace frontrep
