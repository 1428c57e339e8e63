#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>

#include "parallel/dispatcher.hpp"
#include "parallel/jobs.hpp"
#include "parallel/task_board.hpp"
#include "parallel/transport.hpp"
#include "parallel/workload_meter.hpp"

namespace frontrep {

/// One rank. The thread that creates it computes, and exchanges messages between tasks. A second
/// thread, asleep most of the time, exchanges them during long computations.
class Node final : public Executor {
 public:
  /// A stop request through the token reaches the other ranks, as one to the process does.
  explicit Node(Transport& transport, std::stop_token stop = {});
  /// On the master, tells the other ranks to leave. Returns when all have.
  ~Node() override;
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  [[nodiscard]] int size() const { return transport_.size(); }

  Ticket submit(Task task) override;
  Bytes wait(Ticket ticket) override;
  void abandon(Ticket ticket) noexcept override;

  /// Runs the jobs and tasks that arrive, until the master has no more.
  void serve();

  /// For the master alone: why each lost rank was lost.
  std::vector<std::string> losses();

  /// For the master alone. See Cluster::run_jobs.
  double run_jobs(const JobKind& kind, JobDriver& driver);

 private:
  using Lock = std::unique_lock<std::mutex>;

  struct ForeignTask {
    int owner = 0;
    Ticket ticket = 0;
    Task task;
  };

  // These need the lock.
  void post(int to, Message message);
  /// Asks the transport only if `interval` seconds have passed since it last did: under MPI, that
  /// costs two switches of thread, which is more than a small task.
  void exchange(double interval = 0);
  void receive();
  void send_events();
  void handle(Message message);
  void on_lost(Message loss);
  void start_wanted_ranks();
  void spread_stop();
  void pause(Lock& lock, double idle_since);
  void run_foreign_task(Lock& lock);
  void run_job(Lock& lock);

  /// An exception that leaves `work` ends the rank, with its cause.
  std::thread start_thread(std::function<void()> work);
  void keep_in_touch();
  std::exception_ptr drive(const JobKind& kind, JobDriver& driver);

  Transport& transport_;
  std::stop_token stop_;
  std::mutex mutex_;
  std::condition_variable work_arrived_;
  std::condition_variable driver_needed_;
  std::condition_variable closing_changed_;

  std::deque<Message> to_self_;
  TaskBoard board_;
  WorkloadMeter meter_;
  std::optional<Message> job_;
  Bytes held_events_;
  double first_event_ = 0;  ///< When the oldest of them was emitted.
  std::deque<ForeignTask> foreign_tasks_;
  std::map<std::pair<int, std::uint64_t>, std::shared_ptr<SharedInput>> foreign_inputs_;
  bool helping_ = false;
  bool stop_spread_ = false;
  bool dismissed_ = false;
  bool closing_ = false;
  double last_receive_ = 0;
  double last_arrival_ = 0;

  Dispatcher dispatcher_;
  double start_ = steady_seconds();
  std::vector<std::string> losses_;
  std::deque<Message> for_driver_;
  double driver_seconds_ = 0;
  std::map<int, double> job_seconds_;  ///< By rank, what its job's events have cost the master.

  std::thread messenger_;
};

}  // namespace frontrep
