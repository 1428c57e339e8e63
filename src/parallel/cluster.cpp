#include "parallel/cluster.hpp"

#include <exception>

#include "parallel/node.hpp"

namespace frontrep {

int Cluster::size() const { return node_.size(); }

Executor& Cluster::executor() { return node_; }

std::vector<std::string> Cluster::losses() { return node_.losses(); }

double Cluster::run_jobs(const JobKind& kind, JobDriver& driver) {
  return node_.run_jobs(kind, driver);
}

int run_on_ranks(Transport& transport, const std::function<int(Cluster&)>& master_main) {
  Node node(transport);
  if (transport.rank() == kMaster) {
    Cluster cluster(node);
    return master_main(cluster);
  }
  try {
    node.serve();
  } catch (const std::exception& error) {
    transport.abort(error.what());  // Before ~Node, which waits for the master to leave.
    throw;
  }
  return 0;
}

}  // namespace frontrep
