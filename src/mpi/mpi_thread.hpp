#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace frontrep {

/// The one thread that makes a process's MPI calls, in the order in which it is given them. UCX
/// does not honour MPI_THREAD_SERIALIZED before Open MPI 4.1.7 and 5.0.4 (ompi issue 12577).
class MpiThread {
 public:
  MpiThread() = default;
  MpiThread(const MpiThread&) = delete;
  MpiThread& operator=(const MpiThread&) = delete;
  ~MpiThread() { start({}); }

  /// Returns at once. The calls must not throw.
  void start(std::function<void()> calls) {
    {
      const std::scoped_lock lock(mutex_);
      queue_.push_back(std::move(calls));
    }
    queued_.notify_one();
  }

  /// Returns when they have been made.
  void run(const std::function<void()>& calls) {
    const auto made = std::make_shared<std::promise<void>>();
    const std::future<void> future = made->get_future();
    start([&calls, made] {
      calls();
      made->set_value();
    });
    future.wait();
  }

 private:
  std::function<void()> next() {
    std::unique_lock lock(mutex_);
    queued_.wait(lock, [this] { return !queue_.empty(); });
    std::function<void()> calls = std::move(queue_.front());
    queue_.pop_front();
    return calls;
  }

  std::mutex mutex_;
  std::condition_variable queued_;
  std::deque<std::function<void()>> queue_;  ///< An empty function ends the thread.
  std::jthread thread_{[this] {
    while (const std::function<void()> calls = next()) calls();
  }};
};

}  // namespace frontrep
