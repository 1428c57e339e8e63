// For test_launcher.py: mpi_probe BYTES [FAULT] has a worker echo so many bytes.
//
// It stands between frontrep and MPI, through the standard's profiling interface, and imitates a
// library that takes calls from one thread only and no message of more than a piece. FAULT is
// `send`, which then fails on a worker, or `message`, which a worker cannot make sense of.

#include <mpi.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <thread>

#include "mpi/mpi_transport.hpp"
#include "parallel/cluster.hpp"
#include "parallel/message.hpp"

namespace {

std::atomic<bool> sends_fail{false};

void check_thread() {
  int is_main = 0;
  PMPI_Is_thread_main(&is_main);
  if (is_main != 0) return;
  std::fputs("MPI was called from a second thread\n", stderr);
  std::abort();
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
#pragma GCC visibility push(default)
extern "C" int MPI_Isend(const void* bytes, int count, MPI_Datatype type, int to, int tag,
                         MPI_Comm ranks, MPI_Request* request) {
  check_thread();
  if (sends_fail) return MPI_ERR_OTHER;
  if (static_cast<std::size_t>(count) > frontrep::MpiTransport::kPieceBytes) return MPI_ERR_COUNT;
  return PMPI_Isend(bytes, count, type, to, tag, ranks, request);
}

extern "C" int MPI_Iprobe(int from, int tag, MPI_Comm ranks, int* found, MPI_Status* status) {
  check_thread();
  return PMPI_Iprobe(from, tag, ranks, found, status);
}

extern "C" int MPI_Test(MPI_Request* request, int* done, MPI_Status* status) {
  check_thread();
  return PMPI_Test(request, done, status);
}
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)

namespace frontrep {
namespace {

bool job_breaks_sends = false;

const JobKind kEcho("echo", [](const Bytes& input, const JobSite& site) {
  std::this_thread::sleep_for(std::chrono::milliseconds(30));  // The messenger has a turn.
  if (site.rank == kMaster) return;
  sends_fail = job_breaks_sends;
  site.emit(input);
});

struct EchoDriver : JobDriver {
  std::optional<Bytes> next_job(int rank) override {
    if (echoes > 0) return std::nullopt;
    return rank == kMaster ? Bytes() : text;
  }
  void on_events(int /*rank*/, const std::vector<std::string_view>& events) override {
    for (const std::string_view event : events) {
      if (echoes++ == 0) std::puts(event == text ? "intact" : "garbled");
    }
  }
  void on_end(int /*rank*/, const std::optional<std::string>& /*error*/,
              double /*seconds*/) override {}
  void on_lost(int /*rank*/) override {}

  Bytes text;
  int echoes = 0;
};

int probe(std::size_t bytes, const std::string& fault) {
  job_breaks_sends = fault == "send";
  MpiTransport transport;
  if (fault == "message" && transport.rank() == kMaster) {
    transport.send(1, encode_message({.topic = Topic::task, .shared = 7}));
  }
  return run_on_ranks(transport, [&](Cluster& cluster) {
    EchoDriver driver;
    driver.text.resize(bytes);
    for (std::size_t i = 0; i < bytes; ++i) driver.text[i] = static_cast<char>(i % 251);
    cluster.run_jobs(kEcho, driver);
    return 0;
  });
}

}  // namespace
}  // namespace frontrep

int main(int argc, char** argv) {
  return frontrep::probe(std::strtoull(argv[1], nullptr, 10), argc > 2 ? argv[2] : "");
}
