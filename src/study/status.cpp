#include "study/status.hpp"

#include <fmt/core.h>

#include "io/record_fields.hpp"
#include "study/plan.hpp"
#include "study/results_file.hpp"

namespace frontrep {
namespace {

constexpr const char* kTaskListName = "tasks";

struct ListedInstance {
  std::string name;
  std::string folder;
  std::vector<std::string> tasks;
};

void record_fields(ListedInstance& instance, auto& field) {
  field("name", instance.name);
  field("folder", instance.folder);
  field("tasks", instance.tasks);
}

}  // namespace

const char* InstanceStatus::state() const {
  if (failed > 0) return "failed";
  return left > 0 ? "left" : "done";
}

std::size_t count_state(const std::vector<InstanceStatus>& instances, std::string_view state) {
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

InstanceStatus status_of(const std::string& name, const std::vector<TaskReport>& tasks) {
  InstanceStatus status{name};
  for (const TaskReport& task : tasks) {
    if (task.state == "done") {
      ++status.done;
      status.outdated += is_outdated(task) ? 1 : 0;
    } else if (task.state != "failed") {
      ++status.left;
    } else if (++status.failed == 1) {
      status.cause = task.stage + ": " + task.cause;
    }
  }
  return status;
}

void store_task_list(const StudyConfig& config, const std::vector<Source>& sources,
                     const CheckpointStore& store) {
  std::vector<Record> records;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    ListedInstance listed{config.instances[i].name, sources[i].folder, {}};
    const InstancePlan plan(config.instances[i]);
    for (const PlannedTask& task : plan.tasks()) listed.tasks.push_back(task.name);
    records.push_back(to_record(listed));
  }
  store.save(kTaskListName, records);
}

std::vector<InstanceStatus> read_status(const std::filesystem::path& folder) {
  const CheckpointStore store(folder);
  std::vector<InstanceStatus> statuses;
  for (const Record& record : store.records(kTaskListName)) {
    const auto listed = from_record<ListedInstance>(record);
    std::vector<TaskReport> tasks;
    for (const std::string& name : listed.tasks) {
      tasks.push_back(store.outcome(listed.folder + "/" + name).report);
      tasks.back().stage = name.substr(0, name.find('-'));
    }
    statuses.push_back(status_of(listed.name, tasks));
  }
  if (!statuses.empty()) return statuses;

  const ResultsReader results(results_path_in(folder));
  for (std::size_t i = 0; i < results.outline().instances.size(); ++i) {
    const InstanceResult instance = results.instance(i);
    statuses.push_back(status_of(instance.name, instance.tasks));
  }
  return statuses;
}

}  // namespace frontrep
