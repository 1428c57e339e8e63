#pragma once

#include <map>
#include <vector>

#include "core/context.hpp"
#include "parallel/jobs.hpp"
#include "study/plan.hpp"
#include "study/sources.hpp"
#include "study/store.hpp"

namespace frontrep {

/// Hands out the unfinished instances, costliest first, and stores each result as it arrives.
///
/// A count on disk tells how many runs in a row died while an instance was in hand and stored
/// nothing for it. Most such deaths are not the instance's fault, so it is not given up. It runs in
/// child processes, where a crash fails one task and spares the run.
class StudyScheduler final : public JobDriver {
 public:
  struct Tally {
    std::size_t computed = 0;  ///< Tasks that this run finished.
    std::size_t damaged = 0;   ///< Checkpoints.
  };

  /// `on_instance_end` is given the index of each instance whose job has ended.
  StudyScheduler(const StudyConfig& config, const std::vector<Source>& sources,
                 const CheckpointStore& store, std::size_t run, bool redo, const Context& context,
                 std::function<void(std::size_t)> on_instance_end);

  std::optional<Bytes> next_job(int rank) override;
  void on_event(int rank, const Bytes& event) override;
  void on_end(int rank, const std::optional<std::string>& error) override;

  [[nodiscard]] Tally tally() const { return tally_; }

 private:
  struct Assignment {
    std::size_t instance;
    InstancePlan plan;
    std::vector<bool> done;
    std::int64_t deaths = 0;  ///< The count before this run.
  };

  std::optional<Bytes> prepare(int rank, std::size_t instance);
  [[nodiscard]] std::string stored_name(const Assignment& assignment,
                                        const std::string& name) const;
  void set_deaths(const Assignment& assignment, std::int64_t deaths) const;
  void fail_next_task(const Assignment& assignment, const std::string& cause) const;
  void report(const std::string& detail) const;

  const StudyConfig& config_;
  const std::vector<Source>& sources_;
  const CheckpointStore& store_;
  std::size_t run_;
  bool redo_;  ///< Outdated tasks count as missing.
  const Context& context_;
  std::function<void(std::size_t)> on_instance_end_;

  std::vector<std::size_t> order_;
  std::size_t next_ = 0;
  std::map<int, Assignment> assignments_;
  std::size_t ended_ = 0;
  double cost_ended_ = 0;
  double cost_in_all_ = 0;
  Tally tally_;
};

}  // namespace frontrep
