#include "model/classes/recognition.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "model/limits.hpp"
#include "model/prepare.hpp"

namespace frontrep {
namespace {

// A higher limit gives more models a ranker. But the more inequalities there are, the less the
// bound of one weighted sum of them prunes.
constexpr std::size_t kMaxKnapsackSides = 12;
// A higher limit gives larger assignments a ranker, whose tables grow with the square of the size
// and whose relaxation grows with the cube. CycleGraph numbers its nodes in 16 bits.
constexpr std::size_t kMaxAssignmentSize = 2000;

bool is_fixed_at_zero(const Column& column) { return column.lower == 0 && column.upper == 0; }

std::optional<Knapsack> as_knapsack(const Problem& problem) {
  Knapsack knapsack;
  std::vector<std::size_t> item_of(problem.columns.size());
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    const Column& column = problem.columns[j];
    if (!column.integer || !(column.upper - column.lower <= 1)) return std::nullopt;
    item_of[j] = knapsack.items.size();
    if (column.lower < column.upper) knapsack.items.push_back(j);
  }
  for (const Row& row : problem.rows) {
    if (!is_integral(row.terms, problem.columns)) return std::nullopt;
    for (const auto& [sign, limit] : {std::pair{1.0, row.upper}, std::pair{-1.0, -row.lower}}) {
      std::vector<double> weights(knapsack.items.size(), 0.0);
      double used = 0;
      double most = 0;
      double size = 0;
      for (const Term& term : row.terms) {
        const Column& column = problem.columns[term.variable];
        used += sign * term.coefficient * column.lower;
        size += std::abs(term.coefficient) * (std::abs(column.lower) + 1);
        if (column.lower == column.upper) continue;
        weights[item_of[term.variable]] = sign * term.coefficient;
        most += std::max(0.0, sign * term.coefficient);
      }
      if (size >= kExactIntegers / 4) return std::nullopt;
      if (used + most <= limit) continue;
      if (knapsack.weights.size() == kMaxKnapsackSides) return std::nullopt;
      knapsack.weights.push_back(std::move(weights));
      knapsack.capacities.push_back(std::max(limit - used, -size - 1));
    }
  }
  return knapsack;
}

// A column that has the coefficient 1 or -1 in exactly two rows.
struct Link {
  std::size_t column = 0;
  std::array<std::size_t, 2> rows{};
  std::array<double, 2> signs{};
};

// The problem as a network whose nodes are its rows. Each row has been given a sign, such that
// every link has +1 in its first row and -1 in its second.
struct Network {
  std::vector<Link> links;
  std::vector<double> row_signs;
  std::vector<std::size_t> components;  ///< Of each row.
};

std::optional<std::vector<Link>> links_of(const Problem& problem) {
  std::vector<Link> links(problem.columns.size());
  std::vector<std::size_t> degree(problem.columns.size(), 0);
  for (std::size_t r = 0; r < problem.rows.size(); ++r) {
    for (const auto& [j, coefficient] : problem.rows[r].terms) {
      if (is_fixed_at_zero(problem.columns[j])) continue;
      if (degree[j] == 2 || std::abs(coefficient) != 1) return std::nullopt;
      links[j].rows[degree[j]] = r;
      links[j].signs[degree[j]++] = coefficient;
    }
  }
  for (std::size_t j = 0; j < links.size(); ++j) {
    const Column& column = problem.columns[j];
    links[j].column = j;
    if (is_fixed_at_zero(column)) continue;
    if (degree[j] != 2 || !column.integer || column.lower != 0) return std::nullopt;
  }
  std::erase_if(links, [&](const Link& link) { return degree[link.column] == 0; });
  return links;
}

std::optional<Network> as_network(const Problem& problem) {
  auto links = links_of(problem);
  if (!links) return std::nullopt;
  const std::size_t count = problem.rows.size();
  Network network{std::move(*links), std::vector<double>(count, 0.0),
                  std::vector<std::size_t>(count, 0)};
  std::vector<std::vector<const Link*>> incident(count);
  for (const Link& link : network.links) {
    for (const std::size_t row : link.rows) incident[row].push_back(&link);
  }
  for (std::size_t start = 0; start < count; ++start) {
    if (network.row_signs[start] != 0) continue;
    network.row_signs[start] = 1;
    for (std::vector<std::size_t> stack{start}; !stack.empty();) {
      const std::size_t row = stack.back();
      stack.pop_back();
      network.components[row] = start;
      for (const Link* link : incident[row]) {
        const std::size_t other = link->rows[0] + link->rows[1] - row;
        const double sign = -network.row_signs[row] * link->signs[0] * link->signs[1];
        if (network.row_signs[other] == -sign) return std::nullopt;
        if (network.row_signs[other] == 0) stack.push_back(other);
        network.row_signs[other] = sign;
      }
    }
  }
  for (Link& link : network.links) {
    if (link.signs[0] * network.row_signs[link.rows[0]] < 0) std::swap(link.rows[0], link.rows[1]);
  }
  return network;
}

// The bounds of a row's outflow minus its inflow.
std::pair<double, double> supply_of(const Problem& problem, const Network& network, std::size_t r) {
  const Row& row = problem.rows[r];
  return network.row_signs[r] > 0 ? std::pair{row.lower, row.upper}
                                  : std::pair{-row.upper, -row.lower};
}

std::optional<Assignment> as_assignment(const Problem& problem, const Network& network) {
  const std::size_t count = problem.rows.size();
  std::vector<int> side(count, -1);
  for (const Link& link : network.links) {
    if (side[link.rows[0]] == 1 || side[link.rows[1]] == 0) return std::nullopt;
    side[link.rows[0]] = 0;
    side[link.rows[1]] = 1;
  }
  // Where the sides are of one size and one side must be matched in full, so must the other.
  std::vector<std::array<bool, 2>> has_slack(count, {false, false});
  std::vector<int> surplus(count, 0);
  std::vector<std::size_t> place(count);
  std::array<std::size_t, 2> sizes{};
  for (std::size_t r = 0; r < count; ++r) {
    if (side[r] < 0) return std::nullopt;
    const auto [lower, upper] = supply_of(problem, network, r);
    if ((side[r] == 0 ? upper : -lower) != 1) return std::nullopt;
    const auto own = static_cast<std::size_t>(side[r]);
    if (lower < upper) has_slack[network.components[r]][own] = true;
    surplus[network.components[r]] += side[r] == 0 ? 1 : -1;
    place[r] = sizes[own]++;
  }
  for (std::size_t r = 0; r < count; ++r) {
    if (surplus[r] != 0 || (has_slack[r][0] && has_slack[r][1])) return std::nullopt;
  }
  const std::size_t size = sizes[0];
  if (size == 0 || size > kMaxAssignmentSize) return std::nullopt;
  Assignment assignment{size, std::vector<std::size_t>(size * size, Assignment::kForbidden)};
  for (const Link& link : network.links) {
    std::size_t& column = assignment.columns[place[link.rows[0]] * size + place[link.rows[1]]];
    if (column != Assignment::kForbidden) return std::nullopt;
    column = link.column;
  }
  return assignment;
}

Arc arc_of_column(const Problem& problem, std::size_t column, std::size_t tail, std::size_t head) {
  Arc arc{tail, head, {}};
  for (std::size_t i = 0; i < problem.objective_count(); ++i)
    arc.costs.push_back(problem.cost(i, column));
  return arc;
}

std::optional<PathProblem> as_path(const Problem& problem, const Network& network) {
  std::vector<std::size_t> sources;
  std::vector<std::size_t> targets;
  for (std::size_t r = 0; r < problem.rows.size(); ++r) {
    const auto [lower, upper] = supply_of(problem, network, r);
    if (lower != upper || std::abs(lower) > 1) return std::nullopt;
    if (lower != 0) (lower > 0 ? sources : targets).push_back(r);
  }
  if (sources.size() != 1 || targets.size() != 1) return std::nullopt;
  PathProblem path{{problem.rows.size(), {}, std::vector(problem.costs.size(), Sense::minimize)},
                   {},
                   sources[0],
                   targets[0]};
  for (const Link& link : network.links) {
    path.graph.arcs.push_back(arc_of_column(problem, link.column, link.rows[0], link.rows[1]));
    path.columns.push_back(link.column);
  }
  if (a_cycle_could_pay(path.graph)) return std::nullopt;
  return path;
}

// Reads a graph off the places where tree_model() would have put it, and builds that model again.
std::optional<TreeProblem> as_tree(const Problem& problem) {
  if (problem.rows.empty()) return std::nullopt;
  const std::size_t edges = problem.rows[0].terms.size();
  const double chosen = problem.rows[0].upper;
  if (!(chosen >= 1 && chosen <= static_cast<double>(edges))) return std::nullopt;
  const std::size_t nodes = static_cast<std::size_t>(chosen) + 1;
  if (problem.columns.size() < 5 * edges || problem.rows.size() < 1 + 3 * edges + nodes) {
    return std::nullopt;
  }
  TreeProblem tree{{nodes, {}, std::vector(problem.costs.size(), Sense::minimize)}};
  for (std::size_t k = 0; k < edges; ++k)
    tree.graph.arcs.push_back(arc_of_column(problem, k, 0, 0));
  for (std::size_t node = 0; node < nodes; ++node) {
    for (const auto& [j, coefficient] : problem.rows[1 + edges + node].terms) {
      if (j < 3 * edges || j >= 5 * edges) return std::nullopt;
      Arc& edge = tree.graph.arcs[(j - 3 * edges) / 2];
      if ((j - 3 * edges) % 2 == 0) (coefficient > 0 ? edge.tail : edge.head) = node;
    }
  }
  const Problem rebuilt = problem_as_written(tree_model(tree.graph));
  if (rebuilt.columns != problem.columns || rebuilt.rows != problem.rows ||
      rebuilt.costs != problem.costs) {
    return std::nullopt;
  }
  return tree;
}

// Whether every sum of costs that a ranker can form is exact.
bool has_exact_sums(const Problem& problem) {
  return std::ranges::all_of(problem.costs, [&](const std::vector<Term>& costs) {
    double size = 0;
    for (const auto& [j, cost] : costs)
      size += std::abs(cost) * (std::abs(problem.columns[j].lower) + 1);
    return size < kExactIntegers / 64;
  });
}

}  // namespace

Structure recognise(const Problem& problem) {
  if (!problem.limits.empty()) return recognise(problem.without_limits());
  if (problem.contradictory || !problem.all_integral() || !has_exact_sums(problem)) return {};
  if (const auto network = as_network(problem)) {
    if (auto assignment = as_assignment(problem, *network)) return std::move(*assignment);
    if (auto path = as_path(problem, *network)) return std::move(*path);
  }
  if (auto knapsack = as_knapsack(problem)) return std::move(*knapsack);
  if (auto tree = as_tree(problem)) return std::move(*tree);
  return {};
}

std::string_view class_name(const Structure& structure) {
  constexpr std::array kNames{"general", "knapsack", "assignment", "path", "tree"};
  return kNames.at(structure.index());
}

}  // namespace frontrep
