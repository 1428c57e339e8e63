// Clique merging, as in Achterberg, Bixby, Gu, Rothberg and Weninger, INFORMS Journal on Computing
// 32, 2020: each row is extended greedily to a maximal clique of the conflict graph, and a row
// within an earlier clique is dropped.

#include "front/branching/cliques.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <cmath>

namespace frontrep {
namespace {

// The graph takes the square of this in half bytes.
constexpr std::size_t kMostColumnsOfAGraph = 4000;

// Twice a column's index stands for its value, and one more for its complement.
using Literals = boost::dynamic_bitset<>;

// Empty unless the side in this direction says that at most one of them is 1.
std::vector<std::size_t> exclusive_literals(const Row& row, double direction,
                                            const std::vector<Column>& columns) {
  std::vector<std::size_t> literals;
  double most = direction > 0 ? row.upper : -row.lower;
  for (const auto& [j, coefficient] : row.terms) {
    if (columns[j] != Column{0, 1, true} || std::abs(coefficient) != 1) return {};
    const bool is_complement = direction * coefficient < 0;
    literals.push_back(2 * j + (is_complement ? 1 : 0));
    most += is_complement ? 1 : 0;
  }
  if (most != 1) literals.clear();
  return literals;
}

Row row_of(const Literals& clique) {
  Row row{{}, -kInfinity, 1};
  for (std::size_t k = clique.find_first(); k != Literals::npos; k = clique.find_next(k)) {
    row.terms.push_back({k / 2, k % 2 == 0 ? 1.0 : -1.0});
    row.upper -= static_cast<double>(k % 2);
  }
  return row;
}

// Adds, in turn, the candidate that leaves the most others.
Literals extended(const std::vector<std::size_t>& literals,
                  const std::vector<Literals>& conflicts) {
  Literals clique(conflicts.size());
  Literals candidates = ~clique;
  const auto add = [&](std::size_t literal) {
    clique.set(literal);
    candidates &= conflicts[literal];
  };
  std::ranges::for_each(literals, add);
  while (candidates.any()) {
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t k = candidates.find_first(); k != Literals::npos; k = candidates.find_next(k))
      best = std::max(best, {(candidates & conflicts[k]).count(), k});
    add(best.second);
  }
  return clique;
}

}  // namespace

std::vector<Row> with_merged_cliques(const std::vector<Row>& rows,
                                     const std::vector<Column>& columns) {
  if (columns.size() > kMostColumnsOfAGraph) return rows;
  std::vector<Literals> conflicts(2 * columns.size(), Literals(2 * columns.size()));
  std::vector<std::vector<std::size_t>> mergeable;
  std::vector<Row> merged;
  for (const Row& row : rows) {
    bool is_replaced = false;
    for (const double direction : {1.0, -1.0}) {
      std::vector<std::size_t> literals = exclusive_literals(row, direction, columns);
      for (const std::size_t first : literals) {
        for (const std::size_t second : literals) conflicts[first][second] |= first != second;
      }
      if (literals.size() < 2 || !std::isinf(row.upper - row.lower)) continue;
      mergeable.push_back(std::move(literals));
      is_replaced = true;
    }
    if (!is_replaced) merged.push_back(row);
  }
  std::ranges::stable_sort(mergeable, std::greater<>(), &std::vector<std::size_t>::size);
  std::vector<Literals> cliques;
  for (const std::vector<std::size_t>& literals : mergeable) {
    const auto holds_row = [&](const Literals& clique) {
      return std::ranges::all_of(literals, [&](std::size_t k) { return clique[k]; });
    };
    if (std::ranges::any_of(cliques, holds_row)) continue;
    merged.push_back(row_of(cliques.emplace_back(extended(literals, conflicts))));
  }
  return merged;
}

}  // namespace frontrep
