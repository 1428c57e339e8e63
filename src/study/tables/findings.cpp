#include <fmt/format.h>
#include <fmt/ranges.h>

#include "study/status.hpp"
#include "study/tables/builders.hpp"

namespace frontrep {

StudyTable instances_table(const StudyDigest& study) {
  StudyTable table{"instances",
                   "Instances",
                   "Each instance under the study's first setting.",
                   {"instance", "class", "objectives", "front_size", "p", "hypothetical_points",
                    "origin", "variables", "constraints", "method", "points", "gap_bound",
                    "weighted_gap", "status", "cause", "notes"}};
  for (const InstanceDigest& instance : study.instances) {
    const SettingDigest& main = instance.main();
    const InstanceStatus status = status_of(instance.name, instance.stages);
    table.rows.push_back({instance.name,
                          instance.problem_class,
                          {instance.objectives, 0},
                          {instance.front_size, 0},
                          {main.p, 6},
                          {main.hypothetical_points, 0},
                          instance.origin,
                          {instance.variables, 0},
                          {instance.constraints, 0},
                          main.setting.method_name(),
                          {main.points, 0},
                          {main.representation ? main.representation->gap_bound : Figure(), 6},
                          {main.alphas[0], 6},
                          status.state(),
                          status.cause,
                          fmt::format("{}", fmt::join(instance.notes, "; "))});
  }
  return table;
}

StudyTable representations_table(const StudyDigest& study) {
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
  for (const InstanceDigest& instance : study.instances) {
    for (const SettingDigest& each : instance.settings) {
      const Setting& setting = each.setting;
      const auto& found = each.representation;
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
                            {each.deviations[2], 1},
                            {each.points, 0},
                            found ? found->nadir_exact : TableCell(),
                            found ? found->fewest_proven : TableCell(),
                            {found ? found->gap_bound : Figure(), 6},
                            {each.measures ? each.measures->gap : Figure(), 6},
                            {each.alphas[0], 6},
                            {each.alphas[1], 6},
                            {each.measures ? each.measures->uniformity : Figure(), 6},
                            setting.tolerance,
                            {found ? found->tolerance_bound : Figure(), 6}});
    }
  }
  return table;
}

StudyTable failures_table(const StudyDigest& study) {
  StudyTable table{"failures",
                   "Failures",
                   "The tasks that failed or were stopped. The same command tries them again.",
                   {"instance", "origin", "stage", "setting", "state", "cause"}};
  for (const InstanceDigest& instance : study.instances) {
    for (const StageReport& stage : instance.stages) {
      if (stage.state != StageState::failed && stage.state != StageState::stopped) continue;
      table.rows.push_back({instance.name, instance.origin, stage.kind,
                            study.outline.settings[stage.setting], stage.state, stage.cause});
    }
  }
  return table;
}

}  // namespace frontrep
