#pragma once

// What a study stores beside its findings: how each stage went, and the runs that did the work.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "report/findings.hpp"

namespace frontrep {

enum class StageKind {
  model,
  front,
  surface,
  density,
  representation,
  measures,
  informed,
  subsets
};

constexpr std::string_view name_of(StageKind kind) {
  switch (kind) {
    case StageKind::model:
      return "model";
    case StageKind::front:
      return "front";
    case StageKind::surface:
      return "surface";
    case StageKind::density:
      return "density";
    case StageKind::representation:
      return "representation";
    case StageKind::measures:
      return "measures";
    case StageKind::informed:
      return "informed";
    case StageKind::subsets:
      return "subsets";
  }
  return {};
}

/// Users and stored files call one stage of one instance a task, and this its state.
enum class StageState {
  done,
  failed,
  stopped,  ///< By a signal, or by the run's time limit.
  blocked,  ///< It has not run, because a stage that it needs is not done.
  left      ///< It has not run.
};

constexpr std::string_view name_of(StageState state) {
  switch (state) {
    case StageState::done:
      return "done";
    case StageState::failed:
      return "failed";
    case StageState::stopped:
      return "stopped";
    case StageState::blocked:
      return "blocked";
    case StageState::left:
      return "left";
  }
  return {};
}

/// One stage of one instance. A stage that several settings share is listed under the first.
struct StageReport {
  StageKind kind = StageKind::model;
  std::size_t setting = 0;
  StageState state = StageState::left;  ///< One that has not run has none of the figures below.
  std::string cause;
  std::size_t run = 0;  ///< Runs count from 1.
  int rank = 0;
  double start = 0;  ///< Seconds since 1970, UTC.
  double end = 0;
  std::int64_t subtasks = 0;  ///< The tasks that other ranks could share.
  double work = 0;            ///< Seconds, on all ranks together.
  double span = 0;            ///< Seconds, had there been unlimited ranks.
  /// Of the algorithms that made it, or that made the oldest result on which it rests.
  int revision = 0;
};

/// The seconds that the master spent on an instance's last job.
struct MasterCost {
  double handout = 0;
  double storing = 0;  ///< To take in and store the results of its tasks.
};

inline constexpr std::size_t kThesisInstances = 100;

struct InstanceResult : InstanceFindings {
  std::size_t thesis_number = 0;
  std::size_t replicate = 0;  ///< From 1, or 0 in a study without replicates.
  MasterCost master_cost;
  std::vector<StageReport> stages;
};

/// One start of `frontrep study` on a folder.
struct RunReport {
  std::size_t run = 0;
  double start = 0;  ///< Seconds since 1970, UTC.
  int ranks = 1;
  std::string host;
  std::string job_id;  ///< The batch system's, or empty.
  std::string version;
  std::string commit;
  std::string libraries;  ///< "CBC 2.10.8, HDF5 1.10.8, ...".
};

struct StudyOutline {
  std::string title;
  Status status = Status::incomplete;
  std::size_t large_front = 0;
  std::vector<std::string> instances;  ///< Their names, in the config's order.
  std::vector<std::string> settings;   ///< Their labels.
  std::string config;                  ///< The config's text.
  std::string config_file;
  std::vector<RunReport> runs;
  double writing_seconds = 0;  ///< For the last run to gather all instances from the checkpoints.
};

}  // namespace frontrep
