#include "study/run/plan.hpp"

#include <fmt/format.h>

#include "io/text/escape.hpp"
#include "study/results/checkpoint.hpp"

namespace frontrep {
namespace {

std::string plan_numbers(std::initializer_list<double> numbers) {
  std::string text;
  for (const double number : numbers) text += format_number(number) + " ";
  return text;
}

}  // namespace

InstancePlan::InstancePlan(const Procedure& procedure) {
  const std::size_t model = add(StageKind::model, 0, "", {});
  if (procedure.front) {
    add(StageKind::front, 0,
        std::string(name_of(procedure.front_engine)) +
            (procedure.front_solutions ? " solutions" : ""),
        {model});
  }
  for (std::size_t index = 0; index < procedure.settings.size(); ++index) {
    add_setting(procedure, index);
  }
  if (procedure.subset_models) add(StageKind::subsets, 0, "", {index_of(StageKind::front)});
}

// The model is in the name of the stages' folder. A front's points do not depend on its engine.
void InstancePlan::add_setting(const Procedure& procedure, std::size_t index) {
  const Setting& setting = procedure.settings[index];
  const std::string surface_inputs =
      plan_numbers({setting.edge, setting.shares[0], setting.shares[1]}) +
      (setting.fitted_shares ? "fitted " : "");
  const std::string density_inputs = plan_numbers({setting.edge, setting.window, setting.norm}) +
                                     std::string(name_of(setting.kernel));
  const std::string goal =
      surface_inputs + plan_numbers({setting.weights[0], setting.weights[1], setting.weights[2]}) +
      (setting.size ? fmt::format("size {}", *setting.size) : format_number(setting.gap));
  // Without a tolerance, a stage has the name under which releases without one stored it.
  const std::string tolerance =
      setting.tolerance > 0 ? " tolerance " + format_number(setting.tolerance) : "";
  const std::string search =
      fmt::format("{} {} {} {}{}", goal, setting.method_name(), name_of(setting.nadir),
                  name_of(setting.engine), tolerance);
  if (!procedure.front) {
    add(StageKind::representation, index, search, {index_of(StageKind::model)});
    return;
  }

  const std::size_t front = index_of(StageKind::front);
  const std::size_t surface = add(StageKind::surface, index, surface_inputs, {front});
  const std::size_t density = add(StageKind::density, index, density_inputs, {front, surface});
  const std::size_t representation =
      setting.is_optimum
          ? add(StageKind::representation, index, goal + " " + stages_[front].name,
                {front, surface})
          : add(StageKind::representation, index, search, {index_of(StageKind::model)});
  const std::string measured = stages_[representation].name + " " + density_inputs;
  add(StageKind::measures, index, measured, {front, surface, density, representation});
  if (index == 0 && setting.method == Method::frrp) {
    add(StageKind::informed, index, measured, {front, surface, density, representation});
  }
}

std::size_t InstancePlan::add(StageKind kind, std::size_t setting, const std::string& inputs,
                              std::vector<std::size_t> needs) {
  const std::string name = fmt::format("{}-{}", name_of(kind), checksum_of(inputs));
  const auto [entry, is_new] = by_name_.try_emplace(name, stages_.size());
  if (is_new) stages_.push_back({kind, setting, name, std::move(needs)});
  return slots_[{kind, setting}] = entry->second;
}

}  // namespace frontrep
