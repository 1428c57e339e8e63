#pragma once

// Finds the class of a problem from its rows and columns alone. Assignments and paths are found by
// signing the rows so that the matrix becomes a node-arc incidence matrix, which is the
// two-colouring in Heller and Tompkins's test for total unimodularity (Annals of Mathematics
// Studies 38, 1956). "Ranking" in docs/engines.md lists the classes.

#include <string_view>
#include <variant>

#include "model/classes/formulations.hpp"
#include "model/problem.hpp"

namespace frontrep {

struct GeneralProgram {};

/// Each item is a column that is at its lower bound or one above. The items' weights, of any sign,
/// must sum to no more than each capacity.
struct Knapsack {
  std::vector<std::size_t> items;
  Table weights;  ///< By constraint, then by item.
  std::vector<double> capacities;
};

/// A perfect matching between two sides of equal size.
struct Assignment {
  static constexpr std::size_t kForbidden = ~std::size_t{0};

  std::size_t size = 0;
  std::vector<std::size_t> columns;  ///< Of each pair, row by row.
};

/// Paths in a graph that has no cycle, or no negative cost.
struct PathProblem {
  Graph graph;
  std::vector<std::size_t> columns;  ///< Of each arc.
  std::size_t source = 0;
  std::size_t target = 0;
};

/// The rows and columns of tree_model(graph).
struct TreeProblem {
  Graph graph;
};

using Structure = std::variant<GeneralProgram, Knapsack, Assignment, PathProblem, TreeProblem>;

/// Knapsacks, assignments and paths are recognised whatever the order of rows and columns, and
/// trees in the order of tree_model(). All objectives must be integral, or the answer is general.
Structure recognise(const Problem& problem);

/// "general", "knapsack", "assignment", "path" or "tree".
std::string_view class_name(const Structure& structure);

}  // namespace frontrep
