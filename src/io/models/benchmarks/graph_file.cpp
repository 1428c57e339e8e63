#include "io/models/benchmarks/graph_file.hpp"

#include <fmt/format.h>

#include "io/text/scan.hpp"
#include "io/text/senses.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

// A path's rows depend on the directions, since a cycle may pay.
std::vector<Sense> graph_senses(const ModelSource& source, std::size_t line, std::size_t count) {
  const std::vector<Sense>& given = source.options.senses;
  std::vector<Sense> senses =
      senses_for(count, given.empty() ? std::vector{Sense::minimize} : given, source.text.name);
  for (const NamedObjective& named : source.options.objectives) {
    std::size_t i = 0;
    while (i < count && named.name != fmt::format("z{}", i + 1)) ++i;
    if (i == count) {
      source.fail(line, fmt::format("a graph's objectives are its costs, z1 to z{}, and not {}",
                                    count, in_quotes(named.name)));
    }
    senses[i] = named.sense.value_or(Sense::minimize);
  }
  return senses;
}

}  // namespace

void finish_graph(const ModelSource& source, std::size_t line, Graph& graph, bool is_tree) {
  // A node without an edge makes a tree problem infeasible, so there it is no more than a slip.
  const std::size_t spare_nodes = is_tree ? 100 : 100'000;
  constexpr std::size_t kMaxTreeEdges = kMaxVariables / 5;
  const std::size_t arcs = graph.arcs.size();
  if (graph.node_count > 2 * arcs + spare_nodes) {
    source.fail(line, fmt::format("there are {} nodes, but the {} arcs touch at most {}; number "
                                  "the nodes from 1 without large gaps",
                                  graph.node_count, arcs, 2 * arcs));
  }
  if (is_tree && arcs > kMaxTreeEdges) source.fail(line, over_limit("edges", kMaxTreeEdges));
  graph.senses = graph_senses(source, line, graph.arcs[0].costs.size());
}

}  // namespace frontrep
