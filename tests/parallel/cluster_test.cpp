#include "parallel/cluster.hpp"

#include <atomic>
#include <deque>
#include <mutex>
#include <set>
#include <thread>
#include "support/catch.hpp"

#include "frontrep/core/error.hpp"
#include "parallel/message.hpp"
#include "parallel/transport.hpp"

namespace frontrep {
namespace {

using namespace std::chrono_literals;

// Ranks as threads of this process.
struct Network {
  std::mutex mutex;
  std::vector<std::deque<Bytes>> inboxes;
  std::map<Topic, int> sent;

  int count(Topic topic) {
    const std::scoped_lock lock(mutex);
    return sent[topic];
  }
};

class ThreadTransport final : public Transport {
 public:
  ThreadTransport(Network& network, int rank) : network_(network), rank_(rank) {}
  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return static_cast<int>(network_.inboxes.size()); }
  void send(int to, Bytes bytes) override {
    const std::scoped_lock lock(network_.mutex);
    ++network_.sent[decode_message(bytes).topic];
    network_.inboxes[static_cast<std::size_t>(to)].push_back(std::move(bytes));
  }
  std::optional<Bytes> receive() override {
    const std::scoped_lock lock(network_.mutex);
    auto& inbox = network_.inboxes[static_cast<std::size_t>(rank_)];
    if (inbox.empty()) return std::nullopt;
    Bytes bytes = std::move(inbox.front());
    inbox.pop_front();
    return bytes;
  }
  [[nodiscard]] bool in_transit() const override { return false; }
  void close() override {}

 private:
  Network& network_;
  int rank_;
};

thread_local int this_rank = 0;

void on_ranks(int size, const std::function<void(Cluster&, Network&)>& body) {
  Network network;
  network.inboxes.resize(static_cast<std::size_t>(size));
  {
    std::vector<std::jthread> workers;
    for (int rank = 1; rank < size; ++rank) {
      workers.emplace_back([&network, rank] {
        this_rank = rank;
        ThreadTransport transport(network, rank);
        run_on_ranks(transport, {});
      });
    }
    ThreadTransport transport(network, 0);
    run_on_ranks(transport, [&](Cluster& cluster) {
      body(cluster, network);
      return 0;
    });
  }
  clear_stop_request();
}

bool eventually(const std::function<bool()>& condition) {
  for (const Deadline limit(20); limit.seconds_used() < 20; std::this_thread::sleep_for(200us)) {
    if (condition()) return true;
  }
  return false;
}

std::atomic<int> arrivals{0};

const bool kKindsRegistered = [] {
  register_task_kind("echo", [](const Task& task) {
    std::this_thread::sleep_for(50us * (task.input.back() % 4));
    return task.shared->bytes + task.input;
  });
  // Ends only when as many ranks as its input says are inside it at once.
  register_task_kind("meet", [](const Task& task) {
    ++arrivals;
    if (!eventually([&] { return arrivals >= std::stoi(task.input); })) return Bytes("alone");
    if (task.shared->bytes == "fail") throw InputError("bad input");
    if (task.shared->bytes == "time") return std::to_string(task.deadline.seconds_left());
    return std::to_string(this_rank);
  });
  return true;
}();

std::shared_ptr<SharedInput> shared_text(const std::string& text) {
  return std::make_shared<SharedInput>(SharedInput{text, {}});
}

std::vector<Executor::Ticket> submit_meeting(Executor& executor, int size,
                                             const std::shared_ptr<SharedInput>& shared) {
  arrivals = 0;
  std::vector<Executor::Ticket> tickets;
  while (std::ssize(tickets) < size) {
    tickets.push_back(executor.submit({"meet", shared, std::to_string(size), Deadline(1000)}));
  }
  return tickets;
}

std::size_t ranks_that_meet(Executor& executor, int size,
                            const std::shared_ptr<SharedInput>& shared) {
  std::set<Bytes> ranks;
  for (const auto ticket : submit_meeting(executor, size, shared)) {
    ranks.insert(executor.wait(ticket));
  }
  return ranks.contains("alone") ? 0 : ranks.size();
}

void run_test_job(const Bytes& input, const JobSite& site) {
  if (input == "throw") throw std::runtime_error("no luck");
  if (input == "linger") return site.emit(eventually(stop_requested) ? "stopped" : "forgotten");
  if (input == "meet") {
    return site.emit(std::to_string(ranks_that_meet(site.executor, 4, shared_text(""))));
  }
  const auto shared = shared_text(input);
  std::vector<Executor::Ticket> tickets;
  for (char c = 'a'; c <= 'h'; ++c)
    tickets.push_back(site.executor.submit({"echo", shared, {c}, {}}));
  for (const auto ticket : tickets) site.emit(site.executor.wait(ticket));
  const Workload workload = site.take_workload();
  site.emit(workload.span < workload.work ? std::to_string(workload.tasks) : "serial");
}
const JobKind kTestJob("test", run_test_job);

struct ListDriver : JobDriver {
  explicit ListDriver(std::vector<Bytes> list) : inputs(std::move(list)) {}
  std::optional<Bytes> next_job(int rank) override {
    if (next == inputs.size()) return std::nullopt;
    return running[rank] = inputs[next++];
  }
  void on_events(int rank, const std::vector<std::string_view>& events) override {
    for (const std::string_view event : events) {
      if (event == "fatala") throw std::runtime_error("disk full");
      log[running.at(rank)] += Bytes(event) + " ";
    }
  }
  void on_end(int rank, const std::optional<std::string>& error, double /*seconds*/) override {
    log[running.at(rank)] += error.value_or("done");
  }
  void on_lost(int rank) override { log[running.at(rank)] += "lost"; }

  std::vector<Bytes> inputs;
  std::size_t next = 0;
  std::map<int, Bytes> running;
  std::map<Bytes, std::string> log;
};

TEST_CASE("Each ticket gets its own output, whatever is abandoned around it") {
  REQUIRE(kKindsRegistered);
  on_ranks(GENERATE(1, 2, 5), [](Cluster& cluster, Network&) {
    Executor& executor = cluster.executor();
    for (int batch = 1; batch <= 40; ++batch) {
      const std::string prefix = std::to_string(batch) + ":";
      const auto shared = shared_text(prefix);
      std::vector<Executor::Ticket> tickets;
      for (int i = 0; i < batch; ++i) {
        tickets.push_back(executor.submit({"echo", shared, std::to_string(i), {}}));
      }
      for (std::size_t step = 0; step < tickets.size(); ++step) {
        const std::size_t i = batch % 2 == 0 ? step : tickets.size() - 1 - step;
        if (i % 5 == 3) {
          executor.abandon(tickets[i]);
        } else {
          REQUIRE(executor.wait(tickets[i]) == prefix + std::to_string(i));
        }
      }
    }
  });
}

TEST_CASE("A shared input travels to each rank once, and is forgotten when dropped") {
  on_ranks(4, [](Cluster& cluster, Network& network) {
    auto shared = shared_text("model");
    CHECK(ranks_that_meet(cluster.executor(), 4, shared) == 4);
    std::this_thread::sleep_for(60ms);  // The loans run out.
    CHECK(ranks_that_meet(cluster.executor(), 4, shared) == 4);
    CHECK(network.count(Topic::share) == 3);
    CHECK(network.count(Topic::forget) == 0);
    shared.reset();
    CHECK(eventually([&] { return network.count(Topic::forget) == 3; }));
  });
}

TEST_CASE("Errors and deadlines cross between ranks") {
  on_ranks(3, [](Cluster& cluster, Network&) {
    Executor& executor = cluster.executor();
    for (const auto ticket : submit_meeting(executor, 3, shared_text("fail"))) {
      CHECK_THROWS_AS(executor.wait(ticket), InputError);
    }
    for (const auto ticket : submit_meeting(executor, 3, shared_text("time"))) {
      CHECK(std::stod(executor.wait(ticket)) == Approx(985).margin(15));
    }
  });
}

TEST_CASE("Jobs report their events in order, and fail alone") {
  on_ranks(GENERATE(1, 2, 6), [](Cluster& cluster, Network&) {
    for (int round = 0; round < 2; ++round) {
      ListDriver driver({"1", "2", "throw", "3", "4"});
      cluster.run_jobs(kTestJob, driver);
      CHECK(driver.log.size() == 5);
      CHECK(driver.log["throw"] == "no luck");
      CHECK(driver.log["4"] == "4a 4b 4c 4d 4e 4f 4g 4h 8 done");
    }
  });
}

TEST_CASE("One job uses every idle rank, the master included") {
  on_ranks(4, [](Cluster& cluster, Network&) {
    ListDriver driver({"meet"});
    cluster.run_jobs(kTestJob, driver);
    CHECK(driver.log["meet"] == "4 done");
  });
}

TEST_CASE("An error in the driver stops the jobs and reaches the caller") {
  on_ranks(3, [](Cluster& cluster, Network& network) {
    ListDriver driver({"linger", "fatal"});
    CHECK_THROWS_WITH(cluster.run_jobs(kTestJob, driver), "disk full");
    CHECK(network.count(Topic::stop) >= 2);
  });
}

}  // namespace
}  // namespace frontrep
