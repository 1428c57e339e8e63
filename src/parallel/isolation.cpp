#include "parallel/isolation.hpp"

#include <stdexcept>
#include <thread>
#include <utility>

#include "parallel/local_workers.hpp"
#include "parallel/message.hpp"

namespace frontrep {

void run_isolated(const WorkerProgram& program, const JobKind& kind, Bytes input,
                  const std::function<void(Bytes)>& on_event) {
  constexpr int kWorker = 1;
  LocalWorkers worker(program, 2);
  worker.start_ranks(2);
  worker.send(kWorker,
              encode_message({.topic = Topic::job, .name = kind.name(), .body = std::move(input)}));
  for (bool stop_sent = false; true;) {
    if (stop_requested() && !std::exchange(stop_sent, true)) {
      worker.send(kWorker, encode_message({.topic = Topic::stop}));
    }
    std::optional<Bytes> bytes = worker.receive();
    if (!bytes) {
      std::this_thread::sleep_for(std::chrono::microseconds(worker.in_transit() ? 100 : 2000));
      continue;
    }
    // The worker also asks for helpers, and is lent none.
    Message message = decode_message(std::move(*bytes));
    if (message.topic == Topic::lost) throw std::runtime_error(message.body);
    const Topic topic = message.topic;
    if (topic != Topic::event && topic != Topic::ended) continue;
    const Bytes events = output_of(std::move(message));
    for (const std::string_view event : split_events(events)) on_event(Bytes(event));
    if (topic == Topic::ended) return;
  }
}

}  // namespace frontrep
