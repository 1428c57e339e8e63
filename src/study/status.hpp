#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "study/sources.hpp"
#include "study/store.hpp"

namespace frontrep {

struct InstanceStatus {
  std::string name;
  std::size_t done = 0;  ///< Tasks.
  std::size_t failed = 0;
  std::size_t left = 0;
  std::size_t outdated = 0;  ///< Of those done, the tasks that an older revision computed.
  std::string cause{};       ///< Of the first failure, after its stage.

  /// "done", "failed" or "left".
  [[nodiscard]] const char* state() const;
};

/// How many instances are in the state.
std::size_t count_state(const std::vector<InstanceStatus>& instances, std::string_view state);

/// The outdated tasks of all instances.
std::size_t count_outdated(const std::vector<InstanceStatus>& instances);

/// The note on so many outdated tasks, or none if there are none.
std::vector<std::string> outdated_notes(std::size_t count);

InstanceStatus status_of(const std::string& name, const std::vector<TaskReport>& tasks);

/// Notes which tasks a run means to do, for read_status.
void store_task_list(const StudyConfig& config, const std::vector<Source>& sources,
                     const CheckpointStore& store);

/// From the checkpoints, even during a run, or without them from results.h5. Throws InputError if
/// the folder holds no study.
std::vector<InstanceStatus> read_status(const std::filesystem::path& folder);

}  // namespace frontrep
