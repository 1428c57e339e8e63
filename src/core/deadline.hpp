#pragma once

#include <chrono>
#include <stop_token>
#include <string>

#include "frontrep/core/types.hpp"

namespace frontrep {

/// Asks all work in this process to stop soon. Safe to call from a signal handler. It is for the
/// project's own programs: within another's, the library never calls it.
void request_stop() noexcept;
bool stop_requested() noexcept;
void clear_stop_request() noexcept;

/// The moment by which work must end. A stop request, to the process or through the token, brings
/// it forward to now.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(double seconds_from_now, std::stop_token stop = {})
      : allowed_(seconds_from_now), stop_(std::move(stop)) {}

  /// This deadline, or that many seconds from now if that is sooner.
  [[nodiscard]] Deadline within(double seconds) const;

  [[nodiscard]] double seconds_used() const;
  /// Infinite without a limit, and 0 once passed.
  [[nodiscard]] double seconds_left() const;
  [[nodiscard]] bool passed() const { return seconds_left() <= 0; }
  /// Whether a stop was requested, so that it has passed whatever the time.
  [[nodiscard]] bool is_stopped() const { return stop_requested() || stop_.stop_requested(); }
  /// Why it has passed, as a clause for a result's notes.
  [[nodiscard]] std::string cause() const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double allowed_ = kInfinity;
  std::stop_token stop_;
};

}  // namespace frontrep
