#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/executor.hpp"

namespace frontrep {

inline constexpr int kMaster = 0;

/// An owner is a rank that submits tasks. A helper is an idle rank that the master has lent to it.
enum class Topic : std::uint8_t {
  ready,    ///< Rank to master: I have started.
  lost,     ///< To all: rank `id` has died, as `body` says. Only a local worker dies alone.
  job,      ///< Master to rank: run job `name` on `body`.
  event,    ///< Rank to master: `body` has events for the driver.
  ended,    ///< Rank to master: the job is over, with `outcome`, or its last events.
  want,     ///< Owner to master: I can keep `id` helpers busy.
  lend,     ///< Master to owner: rank `id` is yours.
  release,  ///< Owner to master: rank `id` is idle again.
  share,    ///< Owner to helper: keep `body` as input number `shared`.
  forget,   ///< Owner to helper: drop input number `shared`.
  task,     ///< Owner to helper: run task `name` with ticket `id`, within `seconds`.
  cancel,   ///< Owner to helper: skip ticket `id`, unless it has started.
  result,   ///< Helper to owner: ticket `id` gave `outcome` and `body`, in `seconds`.
  stop,
  quit
};

/// After an error, the body is its text.
enum class Outcome : std::uint8_t { success, input_error, out_of_memory, other_error };

struct Message {
  Topic topic = Topic::stop;
  Outcome outcome = Outcome::success;
  int from = 0;
  std::uint64_t id = 0;
  std::uint64_t shared = 0;  ///< 0 for none.
  double seconds = 0;
  std::string name{};
  Bytes body{};
};

using Post = std::function<void(int to, Message message)>;

Bytes encode_message(Message message);
Message decode_message(Bytes bytes);

/// Several events as one body, and back.
void append_event(Bytes& body, std::string_view event);
std::vector<std::string_view> split_events(std::string_view body);

/// Times `work`, and returns its output or its error as a message.
Message attempt(Topic topic, const std::function<Bytes()>& work);

/// The output in such a message. Throws the error in it.
Bytes output_of(Message message);

/// Seconds on a clock that never steps.
double steady_seconds();

}  // namespace frontrep
