#pragma once

#include <map>
#include <vector>

#include "core/context.hpp"
#include "parallel/jobs.hpp"
#include "study/run/instance_job.hpp"
#include "study/run/plan.hpp"
#include "study/run/sources.hpp"
#include "study/run/store.hpp"

namespace frontrep {

/// Hands out the unfinished instances, costliest first, and stores each result as it arrives.
///
/// A count on disk tells how many runs in a row died while an instance was in hand and stored
/// nothing for it. Most such deaths are not the instance's fault, so it is not given up. It runs in
/// child processes, where a crash fails one stage and spares the run. An instance whose local
/// worker dies goes on in that way at once.
class StudyScheduler final : public JobDriver {
 public:
  struct Tally {
    std::size_t computed = 0;  ///< Stages that this run finished.
    std::size_t damaged = 0;   ///< Checkpoints.
  };

  /// `on_instance_end` is given the index of each instance whose job has ended, once no rank is
  /// waiting for the master. Those that end last may be left out.
  StudyScheduler(const StudyConfig& config, const std::vector<Source>& sources,
                 CheckpointStore& store, std::size_t run, bool redo, const Context& context,
                 std::function<void(std::size_t)> on_instance_end);

  std::optional<Bytes> next_job(int rank) override;
  void on_events(int rank, const std::vector<std::string_view>& events) override;
  void on_end(int rank, const std::optional<std::string>& error, double event_seconds) override;
  bool catch_up() override;
  void on_lost(int rank) override;
  void on_all_ended() override { store_.sync(); }

  [[nodiscard]] Tally tally() const { return tally_; }

 private:
  struct PreparedProcedure {
    InstancePlan plan;
    Bytes encoded;
  };

  struct Assignment {
    std::size_t instance;
    const InstancePlan* plan;
    std::vector<bool> done;
    std::int64_t deaths = 0;  ///< The count before this run.
    double handout_seconds = 0;
  };

  const PreparedProcedure& prepared(const Procedure& procedure);
  std::optional<Bytes> prepare(int rank, std::size_t instance);
  /// Returns whether the event is progress.
  bool store_event(Assignment& assignment, const InstanceEvent& event);
  [[nodiscard]] std::string stored_name(const Assignment& assignment,
                                        const std::string& name) const;
  void add_notes(const Assignment& assignment, const JobNotes& notes);
  void fail_next_stage(const Assignment& assignment, const std::string& cause);
  void report(const std::string& detail) const;

  const StudyConfig& config_;
  const std::vector<Source>& sources_;
  CheckpointStore& store_;
  std::size_t run_;
  bool redo_;  ///< Outdated stages count as missing.
  const Context& context_;
  std::function<void(std::size_t)> on_instance_end_;

  std::vector<std::size_t> order_;
  std::size_t next_ = 0;  ///< Into the order.
  std::map<const Procedure*, PreparedProcedure> procedures_;
  std::map<int, Assignment> assignments_;
  std::vector<std::size_t> unreported_;  ///< Ended, and not yet passed on.
  std::size_t ended_ = 0;
  double cost_ended_ = 0;
  double cost_in_all_ = 0;
  double unbilled_seconds_ = 0;  ///< Of work on the store that goes to the next job to end.
  Tally tally_;
};

}  // namespace frontrep
