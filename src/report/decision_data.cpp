#include "report/decision_data.hpp"

#include "select/representer.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMostNamedVariables = 50'000;

/// The options that a closer look must repeat, as the command has them.
Json::Members repeated_options(const RepresentOptions& options) {
  const RepresentOptions usual;
  Json::Members members;
  if (options.size) {
    members.emplace_back("size", *options.size);
  } else if (options.gap != usual.gap) {
    members.emplace_back("gap", options.gap);
  }
  if (options.tolerance != usual.tolerance) members.emplace_back("tolerance", options.tolerance);
  if (options.method != usual.method) members.emplace_back("method", options.method);
  if (options.weights != usual.weights)
    members.emplace_back("weights", Json::array(options.weights));
  if (options.edge != usual.edge || options.insists_on_edge)
    members.emplace_back("edge", options.edge);
  if (options.fitted_shares) {
    members.emplace_back("shares", "fitted");
  } else if (options.shares != usual.shares) {
    members.emplace_back("shares", Json::array(options.shares));
  }
  if (options.nadir != usual.nadir) members.emplace_back("nadir", options.nadir);
  if (options.engine != usual.engine) members.emplace_back("engine", options.engine);
  if (options.time_limit < kInfinity) members.emplace_back("time_limit", options.time_limit);
  return members;
}

}  // namespace

Json decision_page_data(const Model& model, const RepresentOptions& options,
                        const Representation& found, const ReportOptions& report) {
  std::vector<Json> bounds;
  for (const Bound& bound : found.bounds) {
    bounds.emplace_back(std::vector<Json>{bound.objective, bound.value});
  }
  std::vector<std::string> names;
  for (const Variable& variable : model.variables) {
    if (!variable.is_helper) names.push_back(variable.name);
  }
  return Json::object({{"model", report.model_arguments},
                       {"options", Json::object(repeated_options(options))},
                       {"bounds", bounds},
                       {"variables", names.size() <= kMostNamedVariables ? Json(names) : Json()}});
}

}  // namespace frontrep
