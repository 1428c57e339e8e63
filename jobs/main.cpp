
#include <fmt/format.h>

#include <exception>
#include <new>
#include <string>
#include <system_error>
#include <vector>

#include "core/heap.hpp"
#include "core/unfinished.hpp"
#include "mpi/launcher.hpp"
#include "parallel/local_workers.hpp"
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

int run_command(Command& command, Cluster& cluster, const Deadline& start) {
  command.attach(cluster);
  const Status status = command.run({cluster.executor(), start, show_progress});
  clear_progress();
  if (const std::vector<std::string> losses = cluster.losses(); !losses.empty()) {
    print_notes(
        {fmt::format("the run went on without {} of its workers; the first was lost because {}",
                     losses.size(), losses[0])});
  }
  return exit_status(status);
}

// Only the first rank reads the command line, so that help and errors are printed once.
int run_launched(const std::vector<std::string>& words, const Deadline& start) {
  return run_on_mpi_ranks(words, [&](Cluster& cluster) {
    const std::unique_ptr<Command> command = parse_command_line(words);
    if (!command) return kExitComplete;
    if (command->asks_for_jobs()) {
      print_notes({"--jobs is not used: each of the launcher's ranks takes one core"});
    }
    return run_command(*command, cluster, start);
  });
}

int run_locally(const std::vector<std::string>& words, const Deadline& start) {
  const std::unique_ptr<Command> command = parse_command_line(words);
  if (!command) return kExitComplete;
  LocalWorkers workers(this_program(), static_cast<int>(command->jobs()));
  return run_on_ranks(workers,
                      [&](Cluster& cluster) { return run_command(*command, cluster, start); });
}

int run_program(const std::vector<std::string>& words) {
  const Deadline start;
  keep_freed_memory();
  stop_on_signals();
  try {
    if (is_local_worker()) {
      serve_master();
      return kExitComplete;
    }
    return launched_with_others() ? run_launched(words, start) : run_locally(words, start);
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
