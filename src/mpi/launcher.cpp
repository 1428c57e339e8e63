#include "mpi/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <string_view>

#include "frontrep/core/error.hpp"
#include "mpi/mpi_transport.hpp"
#include "parallel/message.hpp"

namespace frontrep {
namespace {

// The ranks that were asked for other work than the master. Only the master opens files, so
// folders may differ between nodes; on one node, another folder means another model.
std::vector<int> ranks_with_other_work(MpiTransport& transport,
                                       const std::vector<std::string>& arguments) {
  std::string line;
  for (const std::string& word : arguments) line += word + '\0';
  std::error_code ignored;
  const std::hash<std::string> hash;
  const std::vector<std::size_t> all = transport.gather(
      {hash(line), hash(host_name()), hash(std::filesystem::current_path(ignored).string())});
  std::vector<int> ranks;
  std::map<std::size_t, std::size_t> folder_of_host;
  for (std::size_t at = 0; at < all.size(); at += 3) {
    const std::size_t folder = folder_of_host.try_emplace(all[at + 1], all[at + 2]).first->second;
    if (all[at] != all[0] || all[at + 2] != folder) ranks.push_back(static_cast<int>(at / 3));
  }
  return ranks;
}

}  // namespace

bool is_under_launcher() {
  return std::ranges::any_of(
      std::array{"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK", "PMI_RANK"},
      [](const char* name) { return std::getenv(name) != nullptr; });
}

bool launched_with_others() {
  const char* apart = std::getenv("FRONTREP_NO_MPI");
  if (apart != nullptr && *apart != '\0' && std::string_view(apart) != "0") return false;
  if (!is_under_launcher()) return false;
  // An mpirun within a step of Slurm knows best, so it comes first.
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* size = std::getenv(name)) return std::string_view(size) != "1";
  }
  return true;
}

int run_on_mpi_ranks(const std::vector<std::string>& arguments,
                     const std::function<int(Cluster&)>& master_main) {
  MpiTransport transport;
  const std::vector<int> others = ranks_with_other_work(transport, arguments);
  if (others.empty()) return run_on_ranks(transport, master_main);
  if (transport.rank() != kMaster && !std::ranges::binary_search(others, transport.rank()))
    return 0;
  throw InputError(fmt::format(
      "rank {} has other arguments or another working folder than rank 0, but a launcher's ranks "
      "share one command; to let each run its own, set FRONTREP_NO_MPI=1",
      transport.rank() == kMaster ? others.front() : transport.rank()));
}

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

}  // namespace frontrep
