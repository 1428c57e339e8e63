// Lokman and Köksalan's instances: rows of numbers, with no header.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontrep/core/error.hpp"
#include "io/models/benchmarks/graph_file.hpp"
#include "io/models/numbers.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

// Calls `visit` with a scanner for each line that is not blank. Returns the last such line.
template <class Visit>
std::size_t for_each_lokman_line(const ModelSource& source, Visit visit) {
  std::size_t last = 0;
  for (Lines lines(source.text); lines.next();) {
    NumberScanner words(source, lines.line(), lines.number());
    if (words.peek().empty()) continue;
    visit(words);
    words.require_end();
    last = lines.number();
  }
  if (last == 0) source.fail(1, "the file is empty");
  return last;
}

std::vector<double> rest_of_lokman_line(NumberScanner& words) {
  std::vector<double> values;
  while (!words.peek().empty()) values.push_back(words.coefficient("a number"));
  return values;
}

void require_lokman_objectives(const ModelSource& source, std::size_t line, std::size_t count) {
  if (count > kMaxObjectives) source.fail(line, over_limit("objectives", kMaxObjectives));
}

}  // namespace

Model read_lokman_knapsack(const ModelSource& source) {
  Table profits;
  Table weights;
  std::vector<double> capacities;
  const std::size_t last = for_each_lokman_line(source, [&](NumberScanner& words) {
    if (weights.size() > capacities.size()) {
      capacities.push_back(words.coefficient("a capacity"));
      return;
    }
    std::vector<double> row = rest_of_lokman_line(words);
    if (weights.empty() && row.size() == 1 && profits.size() >= 2 && profits[0].size() > 1) {
      weights.push_back(std::move(profits.back()));
      profits.pop_back();
      capacities.push_back(row[0]);
    } else if (!profits.empty() && row.size() != profits[0].size()) {
      source.fail(words.line(), fmt::format("the line has {} numbers, but there are {} items",
                                            row.size(), profits[0].size()));
    } else {
      require_lokman_objectives(source, words.line(), profits.size());
      (weights.empty() ? profits : weights).push_back(std::move(row));
    }
  });
  if (weights.empty() || weights.size() > capacities.size()) {
    source.fail(last, "expected a line with a capacity after this one");
  }
  return knapsack_model(profits, weights, capacities);
}

Model read_lokman_tree(const ModelSource& source) {
  Graph graph;
  std::size_t rows = 0;
  const std::size_t last = for_each_lokman_line(source, [&](NumberScanner& words) {
    const std::vector<double> costs = rest_of_lokman_line(words);
    if (rows == 0) graph.node_count = costs.size();
    const std::size_t nodes = graph.node_count;
    if (costs.size() != nodes || nodes < 2) {
      source.fail(words.line(), fmt::format("the line has {} costs, but a tree needs one for each "
                                            "of its {} nodes",
                                            costs.size(), std::max<std::size_t>(nodes, 2)));
    }
    const std::size_t objective = rows / nodes;
    const std::size_t node = rows++ % nodes;
    require_lokman_objectives(source, words.line(), objective + 1);
    const auto edge = [&](std::size_t low, std::size_t high) -> Arc& {
      return graph.arcs[low * (2 * nodes - low - 1) / 2 + high - low - 1];
    };
    for (std::size_t other = 0; other < node; ++other) {
      if (edge(other, node).costs[objective] == costs[other]) continue;
      source.fail(words.line(), fmt::format("the costs from {0} to {1} and from {1} to {0} differ, "
                                            "but a tree's matrix is symmetric",
                                            node + 1, other + 1));
    }
    for (std::size_t other = node + 1; other < nodes; ++other) {
      if (objective == 0) graph.arcs.push_back({node, other, {}});
      edge(node, other).costs.push_back(costs[other]);
    }
  });
  if (rows % graph.node_count != 0) source.fail(last, "the last cost matrix is cut short");
  finish_graph(source, last, graph, true);
  return tree_model(graph);
}

Model read_lokman_path(const ModelSource& source) {
  Graph graph;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> arc_index;
  std::vector<std::size_t> first_lines;
  std::size_t objectives = 0;
  const std::size_t last = for_each_lokman_line(source, [&](NumberScanner& words) {
    const std::size_t tail = words.count("a node", 1, kMaxConstraints) - 1;
    const std::size_t head = words.count("a node", 1, kMaxConstraints) - 1;
    const std::size_t objective = words.count("an objective", 1, kMaxObjectives) - 1;
    const auto [entry, is_new] = arc_index.try_emplace({tail, head}, graph.arcs.size());
    if (is_new) {
      graph.arcs.push_back({tail, head, {}});
      first_lines.push_back(words.line());
    }
    std::vector<double>& costs = graph.arcs[entry->second].costs;
    costs.resize(std::max(costs.size(), objective + 1), kInfinity);
    if (costs[objective] != kInfinity) source.fail(words.line(), "the arc has this cost already");
    costs[objective] = words.coefficient("a cost");
    graph.node_count = std::max({graph.node_count, tail + 1, head + 1});
    objectives = std::max(objectives, objective + 1);
  });
  for (std::size_t k = 0; k < graph.arcs.size(); ++k) {
    const std::vector<double>& costs = graph.arcs[k].costs;
    const auto given =
        static_cast<std::size_t>(std::ranges::find(costs, kInfinity) - costs.begin());
    if (given == objectives) continue;
    source.fail(first_lines[k], fmt::format("the arc has no cost for objective {}", given + 1));
  }
  finish_graph(source, last, graph, false);
  return path_model(graph, 0, graph.node_count - 1);
}

Model read_lokman(const ModelSource& source) {
  std::vector<Model> fitting;
  std::string faults;
  for (const auto& [format, read] :
       {std::pair{"lokman-knapsack", &read_lokman_knapsack},
        std::pair{"lokman-tree", &read_lokman_tree}, std::pair{"lokman-path", &read_lokman_path}}) {
    try {
      fitting.push_back(read(source));
    } catch (const InputError& error) {
      faults += fmt::format("\n  as {}: {}", format, error.what());
    }
  }
  if (fitting.size() == 1) return std::move(fitting[0]);
  source.fail(1, fmt::format("these rows of numbers fit {} of the formats without a header; give "
                             "--format lokman-knapsack, lokman-tree or lokman-path{}",
                             fitting.empty() ? "none" : "more than one", faults));
}

}  // namespace frontrep
