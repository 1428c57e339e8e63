#pragma once

#include <functional>
#include <string>
#include <vector>

#include "parallel/cluster.hpp"

namespace frontrep {

/// Whether a launcher such as mpirun or srun started this process, alone or not.
bool is_under_launcher();

/// Whether it started others too, and FRONTREP_NO_MPI does not keep them apart. Only then is MPI
/// needed.
bool launched_with_others();

/// run_on_ranks() over the launcher's ranks. If they were not all given the same `arguments`, the
/// master and each rank that differs from it throw InputError.
int run_on_mpi_ranks(const std::vector<std::string>& arguments,
                     const std::function<int(Cluster&)>& master_main);

std::string host_name();

}  // namespace frontrep
