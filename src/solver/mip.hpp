#pragma once

// The door to the MIP solver: one minimisation in, one checked answer out.

#include <cstdint>
#include <string>
#include <vector>

#include "core/deadline.hpp"
#include "model/linear.hpp"

namespace frontrep {

/// CBC is trusted up to these sizes. A MIP with larger numbers gets a slower search with safe
/// bounds.
inline constexpr double kLargestTrustedCoefficient = 1e5;
inline constexpr double kLargestTrustedCost = 1e7;
/// Further out, a double is too coarse for the tolerance by which CBC tells a whole value.
inline constexpr double kLargestTrustedInteger = 5e5;

struct Mip {
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<double> costs;  ///< One a column; minimised.
};

/// Integer columns are split in the order of this number, which grows with their range. Binary ones
/// tend to be the switches that govern the others, and a total in cents follows from the rest.
int branching_rank(const Column& column);

enum class MipEffort {
  adaptive,  ///< Bare branch and bound first, then cuts and heuristics if that takes many nodes.
  full,      ///< Cuts and heuristics from the start.
  stock      ///< The settings of CBC's own program. For baselines.
};

struct MipOptions {
  double cutoff = kInfinity;    ///< Only solutions that cost no more than this count.
  double tolerance = 0;         ///< A solution this close to the bound counts as optimal.
  std::vector<double> start{};  ///< A feasible solution, or empty.
  MipEffort effort = MipEffort::adaptive;
  /// After this many nodes, any solution counts as optimal, and the bound says how good it is.
  double patience = kInfinity;
  double node_limit = kInfinity;  ///< After so many nodes, the search counts as stopped.
};

enum class MipStatus {
  optimal,
  infeasible,  ///< Proven: there is no solution within the cutoff.
  unbounded,   ///< Proven: the relaxation is unbounded.
  stopped,     ///< By the deadline, or by the limit on nodes.
  failed
};

struct MipResult {
  MipStatus status = MipStatus::failed;
  /// Every incumbent, best first. Each satisfies() every row.
  std::vector<std::vector<double>> solutions;
  double cost = kInfinity;    ///< Of the first solution.
  double bound = -kInfinity;  ///< No solution costs less.
  std::int64_t solves = 0;    ///< Calls to branch and bound.
  std::string failure;
};

MipResult solve_mip(const Mip& mip, const MipOptions& options, const Deadline& deadline);

using MipSolver = MipResult (*)(const Mip&, const MipOptions&, const Deadline&);

/// Puts another solver behind solve_mip() in this process, and returns the one that it replaces.
MipSolver replace_mip_solver(MipSolver solver);

}  // namespace frontrep
