#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "study/run/sources.hpp"
#include "study/run/store.hpp"

namespace frontrep {

struct InstanceStatus {
  std::string name;
  std::size_t done = 0;  ///< Stages.
  std::size_t failed = 0;
  std::size_t left = 0;
  std::size_t outdated = 0;  ///< Of those done, the stages that an older revision computed.
  std::string cause{};       ///< Of the first failure, after the kind of its stage.

  /// `done`, `failed` or `left`.
  [[nodiscard]] StageState state() const;
};

/// How many instances are in the state.
std::size_t count_state(const std::vector<InstanceStatus>& instances, StageState state);

/// The outdated stages of all instances.
std::size_t count_outdated(const std::vector<InstanceStatus>& instances);

/// The note on so many outdated stages, or none if there are none.
std::vector<std::string> outdated_notes(std::size_t count);

InstanceStatus status_of(const std::string& name, const std::vector<StageReport>& stages);

/// Notes which stages a run means to do, for read_status.
void store_stage_list(const StudyConfig& config, const std::vector<Source>& sources,
                      CheckpointStore& store);

/// From the checkpoints, even during a run, or without them from results.h5. Throws InputError if
/// the folder holds no study.
std::vector<InstanceStatus> read_status(const std::filesystem::path& folder);

}  // namespace frontrep
