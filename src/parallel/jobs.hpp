#pragma once

// A job is a long piece of work that stays on one rank and submits tasks from there.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/executor.hpp"

namespace frontrep {

/// What a stretch of a job cost, in seconds, whatever the number of ranks that shared it.
struct Workload {
  std::int64_t tasks = 0;
  double work = 0;  ///< The job's own time plus that of its tasks.
  double span = 0;  ///< The longest chain of steps that depend on one another.
};

/// What a running job can use.
struct JobSite {
  Executor& executor;
  int rank = 0;
  std::function<void(Bytes)> emit;          ///< The driver gets the event within a moment.
  std::function<Workload()> take_workload;  ///< Since the last call, or the start of the job.
};

/// A job that any rank can run. Define each kind once, at namespace scope.
class JobKind {
 public:
  using Function = void (*)(const Bytes& input, const JobSite& site);

  JobKind(const char* name, Function function) noexcept;

  [[nodiscard]] const char* name() const { return name_; }
  static Function named(const std::string& name);

 private:
  const char* name_;
};

/// The master's side of a series of jobs. All calls come from one thread that does not compute. A
/// rank has one job at a time, so the rank identifies the job.
class JobDriver {
 public:
  virtual ~JobDriver() = default;

  /// The input of a job for a free rank. Once it has returned nothing, it is called again only
  /// after a rank is lost.
  virtual std::optional<Bytes> next_job(int rank) = 0;

  /// A job's events arrive in order, and those that follow one another closely arrive together.
  virtual void on_events(int rank, const std::vector<std::string_view>& events) = 0;

  /// `error` is what the job threw, if it did. `event_seconds` is what its events have cost the
  /// master, in messages and in on_events().
  virtual void on_end(int rank, const std::optional<std::string>& error, double event_seconds) = 0;

  /// No rank is waiting: does a piece of the work that can wait, or returns false if there is none.
  virtual bool catch_up() { return false; }

  /// The rank has died in its job, which gets no on_end().
  virtual void on_lost(int rank) = 0;

  virtual void on_all_ended() {}
};

}  // namespace frontrep
