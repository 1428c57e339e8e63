#include <malloc.h>

#include <exception>
#include <new>
#include <string>
#include <system_error>
#include <vector>

#include "core/unfinished.hpp"
#include "parallel/cluster.hpp"
#include "support/parser.hpp"
#include "support/progress.hpp"
#include "support/signals.hpp"

namespace frontrep {
namespace {

constexpr int kExitComplete = 0;
constexpr int kExitFailure = 1;
constexpr int kExitBadInput = 2;
constexpr int kExitIncomplete = 3;
constexpr int kExitNoFront = 4;

int exit_status(Status status) {
  if (status == Status::complete) return kExitComplete;
  return status == Status::incomplete ? kExitIncomplete : kExitNoFront;
}

int report_failure(const std::string& cause, int status) {
  print_message("frontrep: " + cause);
  return status;
}

int run_command(const std::vector<std::string>& words, Cluster& cluster, const Deadline& start) {
  const std::unique_ptr<Command> command = parse_command_line(words);
  if (!command) return kExitComplete;
  command->attach(cluster);
  const Status status = command->run({cluster.executor(), start, show_progress});
  clear_progress();
  return exit_status(status);
}

/// CBC allocates and frees megabytes in each solve, and would spend a tenth of its time getting
/// them back from the kernel.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
}

int run_program(const std::vector<std::string>& words) {
  const Deadline start;
  keep_freed_memory();
  stop_on_signals();
  try {
    return run_on_ranks([&](Cluster& cluster) { return run_command(words, cluster, start); });
  } catch (const InputError& error) {
    return report_failure(error.what(), kExitBadInput);
  } catch (const Unfinished& unfinished) {
    return report_failure(unfinished.what(), kExitIncomplete);
  } catch (const std::system_error& error) {
    return report_failure(error.what(), kExitFailure);
  } catch (const std::bad_alloc&) {
    return report_failure("out of memory", kExitFailure);
  } catch (const std::exception& error) {
    return report_failure(std::string("internal error: ") + error.what(), kExitFailure);
  }
}

}  // namespace
}  // namespace frontrep

int main(int argc, char** argv) { return frontrep::run_program({argv + 1, argv + argc}); }
