#include "support/command.hpp"

#include "mpi/launcher.hpp"
#include "parallel/cores.hpp"

namespace frontrep {

void Command::declare_jobs(Options& options) {
  can_share_ = true;
  options.number("--jobs", "N",
                 "The cores to use: all that are allowed unless given, or 1 under a launcher",
                 jobs_, Range::between(1, kMaxJobs));
}

std::size_t Command::jobs() const {
  if (jobs_) return *jobs_;
  return can_share_ && !is_under_launcher() ? usable_cores() : 1;
}

}  // namespace frontrep
