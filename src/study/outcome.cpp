#include "study/outcome.hpp"

#include <algorithm>
#include <chrono>

#include "front/revision.hpp"
#include "io/checkpoint.hpp"
#include "io/escape.hpp"
#include "study/result_fields.hpp"

namespace frontrep {

bool is_outdated(const TaskReport& report) {
  return report.state == "done" && report.revision < kAlgorithmRevision;
}

bool is_superseded(const TaskReport& report, const PlannedTask& task,
                   const std::vector<TaskReport>& earlier) {
  return is_outdated(report) && std::ranges::any_of(task.needs, [&](std::size_t need) {
           const TaskReport& other = earlier[need];
           return need != InstancePlan::kModelTask &&
                  (other.state != "done" ||
                   (other.revision > report.revision && other.run > report.run));
         });
}

TaskOutcome done_outcome(std::vector<Record> result) {
  TaskOutcome outcome{{}, std::move(result)};
  outcome.report.state = "done";
  return outcome;
}

TaskOutcome failed_outcome(std::string_view cause, std::vector<Record> result) {
  TaskOutcome outcome{{}, std::move(result)};
  outcome.report.state = "failed";
  outcome.report.cause = terminal_text(cause);
  return outcome;
}

std::string encode_outcome(const TaskOutcome& outcome) {
  std::vector<Record> records{to_record(outcome.report)};
  records.insert(records.end(), outcome.result.begin(), outcome.result.end());
  return encode_checkpoint(records);
}

std::optional<TaskOutcome> decode_outcome(std::string_view bytes) {
  std::optional<std::vector<Record>> records = decode_checkpoint(bytes);
  if (!records || records->empty()) return std::nullopt;
  auto report = from_record<TaskReport>(records->front());
  records->erase(records->begin());
  return TaskOutcome{std::move(report), std::move(*records)};
}

double wall_clock() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace frontrep
