#include "study/gather.hpp"

#include "study/plan.hpp"
#include "study/result_fields.hpp"

namespace frontrep {

InstanceResult gather_instance(const InstanceConfig& instance, const Source& source,
                               const CheckpointStore& store) {
  InstanceResult result;
  result.name = instance.name;
  result.origin = instance.origin;
  result.thesis_number = instance.thesis_number;
  result.source = source.description;
  result.checksum = source.checksum;

  const InstancePlan plan(instance);
  std::vector<std::vector<Record>> records;
  for (const PlannedTask& task : plan.tasks()) {
    TaskOutcome outcome = store.outcome(source.folder + "/" + task.name);
    outcome.report.stage = to_string(task.stage);
    outcome.report.setting = task.setting;
    // A result may outlive a checkpoint that it rests on. It then waits until that one is back.
    const auto is_missing = [&](std::size_t need) { return result.tasks[need].state != "done"; };
    if (outcome.is_done() && (std::ranges::any_of(task.needs, is_missing) ||
                              is_superseded(outcome.report, task, result.tasks))) {
      outcome.report.state = "left";
      outcome.result.clear();
    }
    result.tasks.push_back(std::move(outcome.report));
    records.push_back(std::move(outcome.result));
  }
  const auto fill = [&]<class Value>(std::optional<Value>& target, Stage stage, std::size_t index) {
    if (!plan.has(stage, index) || records[plan.task_of(stage, index)].empty()) return;
    target = from_record<Value>(records[plan.task_of(stage, index)].front());
  };

  fill(result.model, Stage::model, 0);
  fill(result.front, Stage::front, 0);
  for (std::size_t index = 0; index < instance.settings.size(); ++index) {
    SettingResult& each = result.settings.emplace_back();
    each.setting = instance.settings[index];
    fill(each.surface, Stage::surface, index);
    fill(each.density, Stage::density, index);
    fill(each.representation, Stage::representation, index);
    fill(each.measures, Stage::measures, index);
    fill(each.informed, Stage::informed, index);
  }
  if (plan.has(Stage::subsets)) {
    for (const Record& record : records[plan.task_of(Stage::subsets)]) {
      result.subsets.push_back(from_record<SubsetRun>(record));
    }
  }

  const std::optional<Representation>& representation = result.settings.front().representation;
  result.problem_class = !instance.recipe.problem_class.empty() ? instance.recipe.problem_class
                         : result.front                         ? result.front->problem_class
                         : representation                       ? representation->problem_class
                                                                : "";
  return result;
}

}  // namespace frontrep
