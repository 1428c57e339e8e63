#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/record.hpp"
#include "study/plan.hpp"
#include "study/results.hpp"

namespace frontrep {

/// What a task leaves behind. A task that is not done may still have a partial result.
struct TaskOutcome {
  TaskReport report;
  std::vector<Record> result;  ///< One record, but one a run for the subset models.

  [[nodiscard]] bool is_done() const { return report.state == "done"; }
};

/// Whether the task is done, but by an older revision of the algorithms than this one.
bool is_outdated(const TaskReport& report);

/// Whether the task is outdated, and a result that it rests on has been computed anew since, or is
/// about to be. The two need not agree. `earlier` has the reports of the tasks before it in the
/// plan.
bool is_superseded(const TaskReport& report, const PlannedTask& task,
                   const std::vector<TaskReport>& earlier);

TaskOutcome done_outcome(std::vector<Record> result);
TaskOutcome failed_outcome(std::string_view cause, std::vector<Record> result = {});

/// As a checkpoint.
std::string encode_outcome(const TaskOutcome& outcome);

/// Empty if the bytes are damaged.
std::optional<TaskOutcome> decode_outcome(std::string_view bytes);

/// The clock of the reports: seconds since 1970, UTC.
double wall_clock();

}  // namespace frontrep
