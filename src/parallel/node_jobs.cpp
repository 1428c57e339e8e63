// The master's side of a series of jobs.

#include <exception>
#include <utility>

#include "parallel/node.hpp"

namespace frontrep {

double Node::run_jobs(const JobKind& kind, JobDriver& driver) {
  Lock lock(mutex_);
  board_.clear();
  exchange();
  dispatcher_.offer_jobs(true);
  dispatcher_.set_idle(kMaster);
  lock.unlock();

  std::exception_ptr error;
  std::thread thread = start_thread([&] { error = drive(kind, driver); });
  serve();
  thread.join();

  lock.lock();
  dismissed_ = false;
  if (error) std::rethrow_exception(error);
  return std::exchange(driver_seconds_, 0);
}

std::exception_ptr Node::drive(const JobKind& kind, JobDriver& driver) {
  Lock lock(mutex_);
  std::exception_ptr error;
  // Returns the seconds that the call took.
  const auto call_driver = [&](const auto& call) {
    if (error) return 0.0;
    lock.unlock();
    const double start = steady_seconds();
    try {
      call();
    } catch (...) {
      error = std::current_exception();
      request_stop();
    }
    const double seconds = steady_seconds() - start;
    lock.lock();
    driver_seconds_ += seconds;
    return seconds;
  };

  bool offered = true;
  bool behind = false;
  std::set<int> running;
  // The master's own rank may still be on loan when the last job ends.
  while (offered || !running.empty() || !dispatcher_.take(kMaster)) {
    if (const int rank = offered ? dispatcher_.take_idle() : -1; rank >= 0) {
      std::optional<Bytes> input;
      job_seconds_[rank] = 0;
      call_driver([&] { input = driver.next_job(rank); });
      if (input) {
        running.insert(rank);
        post(rank, {.topic = Topic::job, .name = kind.name(), .body = std::move(*input)});
      } else {
        offered = false;
        dispatcher_.offer_jobs(false);
        dispatcher_.set_idle(rank);
      }
    } else if (!for_driver_.empty()) {
      const Message message = std::move(for_driver_.front());
      for_driver_.pop_front();
      const int from = message.from;
      const bool failed = message.outcome != Outcome::success;
      if (message.topic == Topic::lost) {
        if (running.erase(from) == 0) continue;
        call_driver([&] { driver.on_lost(from); });
        offered = true;
        dispatcher_.offer_jobs(true);
      } else if (!failed) {
        job_seconds_[from] +=
            call_driver([&] { driver.on_events(from, split_events(message.body)); });
      }
      if (message.topic == Topic::ended) {
        call_driver([&, seconds = job_seconds_[from]] {
          driver.on_end(from, failed ? std::optional(message.body) : std::nullopt, seconds);
        });
        running.erase(from);
        dispatcher_.set_idle(from);
      }
      behind = true;
      if (!for_driver_.empty() && to_self_.empty()) continue;
    } else if (std::exchange(behind, false)) {
      call_driver([&] { behind = driver.catch_up(); });
    } else {
      driver_needed_.wait(lock);
    }
    exchange();
  }
  call_driver([&] { driver.on_all_ended(); });
  dismissed_ = true;
  work_arrived_.notify_one();
  return error;
}

}  // namespace frontrep
