#include "parallel/local_workers.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <set>
#include <thread>

#include "frontrep/core/error.hpp"
#include "parallel/cluster.hpp"
#include "parallel/cores.hpp"
#include "parallel/isolation.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace frontrep {
namespace {

// This program, as a worker, runs the hidden case alone.
const WorkerProgram kTestWorker{"/proc/self/exe", {"[.worker]", "--out", "/dev/null"}};

TEST_CASE("Serve as a worker", "[.worker]") { REQUIRE_NOTHROW(serve_master()); }

void nap() { std::this_thread::sleep_for(std::chrono::milliseconds(1)); }

// Returns its inputs, after a W if a worker ran it. A worker dies of the input "fatal".
const bool kSigningRegistered = [] {
  register_task_kind("sign", [](const Task& task) {
    nap();
    if (is_local_worker() && task.input == "fatal") static_cast<void>(std::raise(SIGKILL));
    return (is_local_worker() ? "W" : "M") + task.shared->bytes + task.input;
  });
  return true;
}();

// Runs batches until `enough` says so, and returns how many tasks the workers did.
int sign_until(Executor& executor, const Bytes& shared_bytes, const Bytes& input,
               const std::function<bool(int)>& enough) {
  const auto shared = std::make_shared<SharedInput>(SharedInput{shared_bytes, {}});
  int by_workers = 0;
  for (const Deadline limit(60); !enough(by_workers) && !limit.passed();) {
    std::vector<Executor::Ticket> tickets(8);
    for (auto& ticket : tickets) ticket = executor.submit({"sign", shared, input, {}});
    for (const auto ticket : tickets) {
      const Bytes output = executor.wait(ticket);
      if (output.substr(1) != shared_bytes + input) throw std::runtime_error("a wrong output");
      by_workers += output[0] == 'W' ? 1 : 0;
    }
  }
  return by_workers;
}

void run_local_job(const Bytes& input, const JobSite& site) {
  if (input == "throw") throw InputError("bad");
  if (input == "die" && is_local_worker()) static_cast<void>(std::raise(SIGKILL));
  if (input.starts_with("/proc"))
    return site.emit(std::filesystem::exists(input) ? "open" : "closed");
  site.emit(input);
  if (input == "die") nap();
  if (input != "linger") return;
  const Deadline limit(60);
  while (!limit.passed()) nap();
  site.emit(limit.cause());
}

const JobKind kLocalJob("local", run_local_job);

std::vector<Bytes> isolated_events(const Bytes& input, void (*after_each)() = nap) {
  std::vector<Bytes> events;
  run_isolated(kTestWorker, kLocalJob, input, [&](Bytes event) {
    events.push_back(std::move(event));
    after_each();
  });
  return events;
}

void on_local_ranks(const WorkerProgram& program, int size,
                    const std::function<void(Cluster&)>& body) {
  LocalWorkers workers(program, size);
  run_on_ranks(workers, [&](Cluster& cluster) {
    body(cluster);
    return 0;
  });
  CHECK(waitpid(-1, nullptr, WNOHANG) == -1);  // No child is left.
}

TEST_CASE("Workers carry messages of many packets, side by side") {
  REQUIRE(kSigningRegistered);
  Bytes large;
  while (large.size() < 600'000) large += std::to_string(large.size());
  on_local_ranks(kTestWorker, 4, [&](Cluster& cluster) {
    CHECK(sign_until(cluster.executor(), large, "x", [](int count) { return count > 50; }) > 50);
    CHECK(cluster.losses().empty());
  });
}

TEST_CASE("Others do the tasks of a worker that dies, or cannot be started") {
  const bool exists = GENERATE(true, false);
  on_local_ranks(
      exists ? kTestWorker : WorkerProgram{"/no/such/program"}, 3, [&](Cluster& cluster) {
        CHECK(sign_until(cluster.executor(), "", "fatal",
                         [&](int) { return cluster.losses().size() == 2; }) == 0);
        CHECK_THAT(cluster.losses().at(1), ContainsSubstring(exists ? "signal 9" : "No such file"));
      });
}

// Offers jobs until both workers have died in one, and then one more for each.
struct MourningDriver : JobDriver {
  std::optional<Bytes> next_job(int /*rank*/) override {
    if (lost.size() < 2) return limit.passed() ? std::nullopt : std::optional<Bytes>("die");
    return ++retries <= 2 ? std::optional<Bytes>("again") : std::nullopt;
  }
  void on_events(int /*rank*/, const std::vector<std::string_view>& events) override {
    redone += std::ranges::count(events, "again");
  }
  void on_end(int /*rank*/, const std::optional<std::string>& /*error*/,
              double /*seconds*/) override {}
  void on_lost(int rank) override { lost.insert(rank); }

  Deadline limit{60};
  std::set<int> lost;
  int retries = 0;
  std::ptrdiff_t redone = 0;
};

TEST_CASE("The driver learns of each worker that dies in a job, and may hand it out again") {
  on_local_ranks(kTestWorker, 3, [](Cluster& cluster) {
    MourningDriver driver;
    cluster.run_jobs(kLocalJob, driver);
    CHECK(driver.lost == std::set{1, 2});
    CHECK(driver.redone == 2);
  });
}

TEST_CASE("An isolated job passes on its events, its errors and its death") {
  CHECK((isolated_events(Bytes(300'000, 'x')) == std::vector{Bytes(300'000, 'x')}));
  CHECK_THROWS_AS(isolated_events("throw"), InputError);
  CHECK_THROWS_WITH(isolated_events("die"), ContainsSubstring("its process died of signal 9"));
}

TEST_CASE("A stop request reaches an isolated job") {
  const std::vector<Bytes> events = isolated_events("linger", request_stop);
  clear_stop_request();
  CHECK(events.at(1) == "a signal stopped the run");
}

TEST_CASE("A worker inherits no open file") {
  const int descriptor = fcntl(STDERR_FILENO, F_DUPFD, 100);
  CHECK(isolated_events("/proc/self/fd/" + std::to_string(descriptor)).at(0) == "closed");
  CHECK(isolated_events("/proc/self/fd/2").at(0) == "open");
  close(descriptor);
}

TEST_CASE("A quota of any enclosing control group limits the cores") {
  const ScratchFolder scratch;
  const std::filesystem::path root = scratch / "";
  const auto write = [&](const std::string& name, const char* text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  const std::size_t unlimited = usable_cores(root);
  write("proc/self/cgroup", "0::/a/b\n");
  write("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
  CHECK(usable_cores(root) == unlimited);
  write("sys/fs/cgroup/a/cpu.max", "50000 100000\n");
  CHECK(usable_cores(root) == 1);

  write("proc/self/cgroup", "4:cpu,cpuacct:/c\n");
  write("sys/fs/cgroup/cpu,cpuacct/c/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/c/cpu.cfs_quota_us", "-1\n");
  CHECK(usable_cores(root) == unlimited);
  write("sys/fs/cgroup/cpu,cpuacct/c/cpu.cfs_quota_us", "100000\n");
  CHECK(usable_cores(root) == 1);
}

}  // namespace
}  // namespace frontrep
