#include "study/tables/replay.hpp"

#include <algorithm>
#include <queue>

#include "parallel/dispatcher.hpp"

namespace frontrep {
namespace {

struct ReplayedJob {
  const RecordedJob* job;
  double end = 0;  // Without help.
  std::size_t at = 0;
  double share_left = 1;  // Of the stage at hand.
  double seconds = 0;     // For the whole of that stage, on the ranks that it has now.

  [[nodiscard]] const RecordedJob::Stage& stage() const { return job->stages[at]; }
  bool operator<(const ReplayedJob& other) const { return end > other.end; }

  // Finds the stage that it has reached alone.
  void skip_to(double time) {
    double left = end - time;
    for (at = job->stages.size() - 1; at > 0 && left > stage().work; --at) left -= stage().work;
    share_left = left < stage().work ? left / stage().work : 1;
  }
};

class Replayer {
 public:
  Replayer(const SimulatedCluster& cluster, std::size_t jobs)
      : workers_(cluster.ranks - (cluster.ranks >= kRanksForFullTimeMaster ? 1 : 0)),
        latency_(cluster.ranks > 1 ? cluster.latency : 0),
        writing_(cluster.writing_seconds / static_cast<double>(jobs)) {}

  Replay run(const std::vector<const RecordedJob*>& jobs) {
    std::priority_queue<ReplayedJob> alone;
    const auto end_first = [&] {
      store(*alone.top().job, alone.top().end);
      alone.pop();
    };
    for (const RecordedJob* job : jobs) {
      if (alone.size() == workers_) end_first();
      serve(0, job->master_cost.handout);
      ReplayedJob started{job, result_.seconds + latency_};
      for (const RecordedJob::Stage& stage : job->stages) started.end += stage.work;
      alone.push(started);
    }
    const double last_start = result_.seconds + latency_;
    while (!alone.empty() && alone.top().end <= last_start) end_first();
    std::vector<ReplayedJob> helped;
    for (; !alone.empty(); alone.pop()) helped.emplace_back(alone.top()).skip_to(last_start);
    finish_with_helpers(helped, last_start);
    return result_;
  }

 private:
  // Results are gathered in the time that the master has left.
  void serve(double arrival, double seconds) {
    result_.seconds = std::max(result_.seconds, arrival) + seconds;
    result_.master_seconds += seconds;
    result_.seconds_with_results =
        std::max(result_.seconds_with_results + seconds, result_.seconds);
  }

  void store(const RecordedJob& job, double end) {
    serve(end + latency_, job.master_cost.storing);
    result_.seconds_with_results += writing_;
  }

  void share_ranks(std::vector<ReplayedJob>& running) const {
    const auto subtasks = [](const ReplayedJob& job) { return job.stage().subtasks; };
    if (running.size() < workers_) std::ranges::sort(running, {}, subtasks);
    auto free = static_cast<double>(workers_);
    auto unserved = static_cast<double>(running.size());
    for (ReplayedJob& job : running) {
      const double taken =
          std::clamp(static_cast<double>(subtasks(job)), 1.0, std::max(1.0, free / unserved));
      free -= taken;
      --unserved;
      job.seconds = job.stage().span + (job.stage().work - job.stage().span) / taken +
                    (taken > 1 ? 2 * latency_ : 0);
    }
  }

  void finish_with_helpers(std::vector<ReplayedJob>& running, double clock) {
    while (!running.empty()) {
      share_ranks(running);
      const auto seconds_left = [](const ReplayedJob& job) { return job.share_left * job.seconds; };
      const auto first = std::ranges::min_element(running, {}, seconds_left);
      const double step = seconds_left(*first);
      clock += step;
      for (ReplayedJob& job : running) {
        if (job.seconds > 0) job.share_left = std::max(0.0, job.share_left - step / job.seconds);
      }
      first->share_left = 1;
      if (++first->at < first->job->stages.size()) continue;
      store(*first->job, clock);
      running.erase(first);
    }
  }

  std::size_t workers_;
  double latency_;
  double writing_;  // For one job.
  Replay result_;   // So far.
};

}  // namespace

RecordedJob recorded_job(const InstanceResult& instance) {
  RecordedJob job{0, instance.master_cost, {}};
  job.stages.reserve(instance.stages.size());
  for (const StageReport& stage : instance.stages) {
    if (stage.start == 0) continue;
    if (job.stages.empty()) job.start = stage.start;
    job.stages.push_back({stage.work, stage.span, stage.subtasks});
  }
  return job;
}

Replay replay(const std::vector<RecordedJob>& jobs, const SimulatedCluster& cluster) {
  std::vector<const RecordedJob*> order;
  for (const RecordedJob& job : jobs) {
    if (!job.stages.empty()) order.push_back(&job);
  }
  if (order.empty()) return {};
  std::ranges::stable_sort(order, {}, &RecordedJob::start);
  return Replayer(cluster, order.size()).run(order);
}

}  // namespace frontrep
