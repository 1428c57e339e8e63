#include "study/status.hpp"

#include <fmt/format.h>

#include "study/results/checkpoint.hpp"
#include "study/results/record_fields.hpp"
#include "study/results/results_file.hpp"
#include "study/run/plan.hpp"

namespace frontrep {
namespace {

constexpr const char* kStageListName = "tasks";

// Instances in a row that have the same stages.
struct ListedInstances {
  std::vector<std::string> names;
  std::vector<std::string> folders;
  std::vector<std::string> stages;
};

void record_fields(ListedInstances& listed, auto& field) {
  field("names", listed.names);
  field("folders", listed.folders);
  field("tasks", listed.stages);
}

ListedInstances read_listed(const Record& record) {
  auto listed = from_record<ListedInstances>(record);
  if (listed.names.empty()) {  // Release 0.1.0 has a record for each instance.
    const FieldReader field(record);
    field("name", listed.names.emplace_back());
    field("folder", listed.folders.emplace_back());
  }
  return listed;
}

}  // namespace

StageState InstanceStatus::state() const {
  if (failed > 0) return StageState::failed;
  return left > 0 ? StageState::left : StageState::done;
}

std::size_t count_state(const std::vector<InstanceStatus>& instances, StageState state) {
  return static_cast<std::size_t>(std::ranges::count(instances, state, &InstanceStatus::state));
}

std::size_t count_outdated(const std::vector<InstanceStatus>& instances) {
  std::size_t count = 0;
  for (const InstanceStatus& instance : instances) count += instance.outdated;
  return count;
}

std::vector<std::string> outdated_notes(std::size_t count) {
  if (count == 0) return {};
  return {fmt::format(
      "{} {} from an older revision of the algorithms, which gave wrong answers on some models; "
      "`frontrep study --redo` computes {} again",
      count, count == 1 ? "task comes" : "tasks come", count == 1 ? "it" : "them")};
}

InstanceStatus status_of(const std::string& name, const std::vector<StageReport>& stages) {
  InstanceStatus status{name};
  for (const StageReport& stage : stages) {
    if (stage.state == StageState::done) {
      ++status.done;
      status.outdated += is_outdated(stage) ? 1 : 0;
    } else if (stage.state != StageState::failed) {
      ++status.left;
    } else if (++status.failed == 1) {
      status.cause = fmt::format("{}: {}", name_of(stage.kind), stage.cause);
    }
  }
  return status;
}

void store_stage_list(const StudyConfig& config, const std::vector<Source>& sources,
                      CheckpointStore& store) {
  std::vector<Record> records;
  for (std::size_t i = 0; i < sources.size();) {
    const std::shared_ptr<const Procedure> procedure = config.instances[i].procedure;
    ListedInstances listed;
    for (; i < sources.size() && config.instances[i].procedure == procedure; ++i) {
      listed.names.push_back(config.instances[i].name);
      listed.folders.push_back(sources[i].folder);
    }
    const InstancePlan plan(*procedure);
    for (const PlannedStage& stage : plan.stages()) listed.stages.push_back(stage.name);
    records.push_back(to_record(listed));
  }
  store.save_as_file(kStageListName, encode_checkpoint(records));
}

std::vector<InstanceStatus> read_status(const std::filesystem::path& folder) {
  const CheckpointStore store(folder);
  std::vector<InstanceStatus> statuses;
  for (const Record& record : store.records(kStageListName)) {
    const ListedInstances listed = read_listed(record);
    for (std::size_t i = 0; i < listed.names.size(); ++i) {
      std::vector<StageReport> stages;
      for (const std::string& name : listed.stages) {
        stages.push_back(store.outcome(listed.folders.at(i) + "/" + name).report);
        stages.back().kind =
            value_named<StageKind>(name.substr(0, name.find('-'))).value_or(StageKind());
      }
      statuses.push_back(status_of(listed.names[i], stages));
    }
  }
  if (!statuses.empty()) return statuses;

  const ResultsReader results(results_path_in(folder));
  for (std::size_t i = 0; i < results.outline().instances.size(); ++i) {
    const InstanceResult instance = results.instance(i);
    statuses.push_back(status_of(instance.name, instance.stages));
  }
  return statuses;
}

}  // namespace frontrep
