#include <fmt/format.h>
#include <fmt/ranges.h>

#include "study/status.hpp"
#include "study/tables/builders.hpp"

namespace frontrep {

StudyTable instances_table(const Listed& listed) {
  StudyTable table{"instances",
                   "Instances",
                   "Each instance under the study's first setting.",
                   {"instance", "class", "objectives", "front_size", "p", "hypothetical_points",
                    "origin", "variables", "constraints", "method", "points", "gap_bound",
                    "weighted_gap", "status", "cause", "notes"}};
  const InstanceResult& instance = listed.result;
  const SettingDigest& main = listed.digest.main();
  const std::optional<ModelFacts>& model = instance.model;
  std::vector<std::string> notes = model ? model->notes : std::vector<std::string>();
  if (const auto& surface = instance.settings.front().surface; surface && !surface->note.empty()) {
    notes.push_back(surface->note);
  }
  const InstanceStatus status = status_of(instance.name, instance.stages);
  table.rows.push_back({instance.name,
                        instance.problem_class,
                        {listed.digest.objectives, 0},
                        {listed.digest.front_size, 0},
                        {main.p, 6},
                        {main.hypothetical_points, 0},
                        instance.origin,
                        model ? model->variable_names.size() : TableCell(),
                        model ? model->constraints : TableCell(),
                        main.key->method,
                        {main.points, 0},
                        {main.gap_bound, 6},
                        {main.alphas[0], 6},
                        status.state(),
                        status.cause,
                        fmt::format("{}", fmt::join(notes, "; "))});
  return table;
}

StudyTable representations_table(const Listed& listed) {
  StudyTable table{"representations",
                   "Representations",
                   "Each instance under each setting. The bound is proven without the front, and "
                   "the gaps after it are measured on the front.",
                   {"instance",
                    "origin",
                    "setting",
                    "method",
                    "target_gap",
                    "target_size",
                    "weights",
                    "edge",
                    "kernel",
                    "p",
                    "hypothetical_points",
                    "category_accuracy",
                    "points",
                    "nadir_exact",
                    "fewest_proven",
                    "gap_bound",
                    "gap",
                    "weighted_gap",
                    "weighted_gap_true",
                    "uniformity",
                    "tolerance",
                    "tolerance_bound"}};
  const InstanceResult& instance = listed.result;
  for (std::size_t i = 0; i < instance.settings.size(); ++i) {
    const SettingResult& result = instance.settings[i];
    const SettingDigest& each = listed.digest.settings[i];
    const Setting& setting = result.setting;
    const Representation* found =
        each.points && result.representation ? &*result.representation : nullptr;
    table.rows.push_back({instance.name,
                          instance.origin,
                          setting.label,
                          setting.method_name(),
                          setting.size ? TableCell() : setting.gap,
                          setting.size,
                          spaced_numbers(setting.weights),
                          setting.edge,
                          setting.kernel,
                          {each.p, 6},
                          {each.hypothetical_points, 0},
                          {each.accuracy(), 1},
                          {each.points, 0},
                          found != nullptr ? found->nadir_exact : TableCell(),
                          found != nullptr ? found->fewest_proven : TableCell(),
                          {each.gap_bound, 6},
                          {result.measures ? result.measures->gap : Figure(), 6},
                          {each.alphas[0], 6},
                          {each.alphas[1], 6},
                          {result.measures ? result.measures->uniformity : Figure(), 6},
                          setting.tolerance,
                          {found != nullptr ? found->tolerance_bound : Figure(), 6}});
  }
  return table;
}

StudyTable failures_table(const Listed& listed) {
  StudyTable table{"failures",
                   "Failures",
                   "The tasks that failed or were stopped. The same command tries them again.",
                   {"instance", "origin", "stage", "setting", "state", "cause"}};
  const InstanceResult& instance = listed.result;
  for (const StageReport& stage : instance.stages) {
    if (stage.state != StageState::failed && stage.state != StageState::stopped) continue;
    table.rows.push_back({instance.name, instance.origin, stage.kind,
                          listed.study.outline.settings[stage.setting], stage.state, stage.cause});
  }
  return table;
}

}  // namespace frontrep
