#pragma once

#include <vector>

#include "study/results/results.hpp"

namespace frontrep {

struct RecordedJob {
  struct Stage {
    double work = 0;
    double span = 0;
    std::int64_t subtasks = 0;
  };

  double start = 0;  ///< Only for the order.
  MasterCost master_cost;
  std::vector<Stage> stages;
};

/// The stages that ran.
RecordedJob recorded_job(const InstanceResult& instance);

struct SimulatedCluster {
  std::size_t ranks = 1;
  double latency = 0;          ///< Of a message between two ranks.
  double writing_seconds = 0;  ///< For the master to gather the results of all jobs.
};

struct Replay {
  double seconds = 0;  ///< Until the last task is stored.
  double master_seconds = 0;
  double seconds_with_results = 0;
};

/// How long the recorded jobs would take.
///
/// Jobs start in their recorded order as ranks fall free, and run their stages one after another.
/// The master serves one rank at a time. When no job is left, the idle ranks are shared evenly. On
/// k ranks a stage takes span + (work - span) / k, which is Brent's upper bound, and a round trip
/// of messages. It uses no more ranks than it has subtasks.
Replay replay(const std::vector<RecordedJob>& jobs, const SimulatedCluster& cluster);

}  // namespace frontrep
