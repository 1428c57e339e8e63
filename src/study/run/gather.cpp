#include "study/run/gather.hpp"

#include "study/results/result_fields.hpp"
#include "study/run/plan.hpp"

namespace frontrep {

InstanceResult gather_instance(const InstanceConfig& instance, const Source& source,
                               const CheckpointStore& store) {
  InstanceResult result;
  result.name = instance.name;
  result.origin = instance.origin;
  result.thesis_number = instance.thesis_number;
  result.replicate = instance.replicate;
  result.master_cost = store.notes(source.folder).cost;
  result.source = source.description;
  result.checksum = source.checksum;

  const InstancePlan plan(*instance.procedure);
  std::vector<std::vector<Record>> records;
  for (const PlannedStage& stage : plan.stages()) {
    StageOutcome outcome = store.outcome(source.folder + "/" + stage.name);
    outcome.report.kind = stage.kind;
    outcome.report.setting = stage.setting;
    // A result may outlive a checkpoint that it rests on. It then waits until that one is back.
    const auto is_missing = [&](std::size_t need) {
      return result.stages[need].state != StageState::done;
    };
    if (outcome.is_done() && (std::ranges::any_of(stage.needs, is_missing) ||
                              is_superseded(outcome.report, stage, result.stages))) {
      outcome.report.state = StageState::left;
      outcome.result.clear();
    }
    result.stages.push_back(std::move(outcome.report));
    records.push_back(std::move(outcome.result));
  }
  const auto fill = [&]<class Value>(std::optional<Value>& target, StageKind kind,
                                     std::size_t index) {
    if (!plan.has(kind, index) || records[plan.index_of(kind, index)].empty()) return;
    target = from_record<Value>(records[plan.index_of(kind, index)].front());
  };

  fill(result.model, StageKind::model, 0);
  fill(result.front, StageKind::front, 0);
  for (std::size_t index = 0; index < instance.procedure->settings.size(); ++index) {
    SettingResult& each = result.settings.emplace_back();
    each.setting = instance.procedure->settings[index];
    fill(each.surface, StageKind::surface, index);
    fill(each.density, StageKind::density, index);
    fill(each.representation, StageKind::representation, index);
    fill(each.measures, StageKind::measures, index);
    fill(each.informed, StageKind::informed, index);
  }
  if (plan.has(StageKind::subsets)) {
    for (const Record& record : records[plan.index_of(StageKind::subsets)]) {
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
