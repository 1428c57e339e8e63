#pragma once

// The door to the MIP solver: one minimisation in, one checked answer out.

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/deadline.hpp"
#include "core/work.hpp"
#include "model/linear.hpp"

namespace frontrep {

struct Mip {
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<double> costs;  ///< One a column; minimised.
};

/// Integer columns are split in the order of this number, which grows with their range. Binary ones
/// tend to be the switches that govern the others, and a total in cents follows from the rest.
int branching_rank(const Column& column);

/// Where a simplex solve ended, as a start for a like one. It is only a hint, so the lists may be
/// longer or shorter than those of the LP that it is given to.
struct Basis {
  enum Place : std::uint8_t { basic, at_lower, at_upper };

  std::vector<Place> columns;
  std::vector<Place> rows;
  std::vector<Place> cuts{};
};

enum class MipEffort {
  adaptive,  ///< Bare branch and bound first, then cuts and heuristics if that takes many nodes.
  strong,    ///< Reliability branching from the start.
  full       ///< That, and cuts and heuristics.
};

struct MipOptions {
  double cutoff = kInfinity;    ///< Only solutions that cost no more than this count.
  double tolerance = 0;         ///< A solution this close to the bound counts as optimal.
  std::vector<double> start{};  ///< A feasible solution, or empty.
  MipEffort effort = MipEffort::adaptive;
  /// After this many nodes, any solution counts as optimal, and the bound says how good it is.
  double patience = kInfinity;
  double node_limit = kInfinity;  ///< After so many nodes, the search counts as stopped.
  /// After about this much, the search ends as unsettled. The relaxation is solved in any case.
  Work work_limit = kUnlimitedWork;
  bool seeks_solutions = false;  ///< Part of the work goes into a search near the relaxed optimum.
  /// Inequalities that every solution meets, and that tighten the relaxation.
  std::span<const Row> cuts{};
  Basis basis{};
};

enum class MipStatus {
  optimal,
  infeasible,  ///< Proven: there is no solution within the cutoff.
  unbounded,   ///< Proven: the relaxation is unbounded.
  stopped,     ///< By the deadline, or by the limit on nodes.
  unsettled,   ///< The work ran out. The solutions and the bound hold.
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
  Work work = 0;
  Basis basis{};  ///< Of the relaxation, if the search sought solutions.
};

class Incumbents;

/// A branch and bound. The integer columns must be bounded, by their own bounds or by the rows. It
/// offers each solution to the incumbents, which check it and make the result.
using BoundedSearch =
    std::function<MipResult(const Mip&, const MipOptions&, Incumbents&, const Deadline&)>;

/// Inequalities that every solution of a MIP meets, and that raise the bound of its relaxation
/// under some of the given costs. A difference of 1 in those costs is the whole range of interest.
using CutFinder = std::function<std::vector<Row>(
    const Mip&, const std::vector<std::vector<double>>&, const Deadline&, Work& work)>;

/// The largest numbers on which a back end's proofs are believed. Lower limits send more MIPs to
/// the slower fallback, and higher ones let the back end's tolerances hide a unit.
struct TrustLimits {
  double coefficient = kInfinity;
  double cost = kInfinity;
  double integer = kInfinity;     ///< A bound of an integer column.
  double whole_side = kInfinity;  ///< A side of a row over integers.
  double amount = kInfinity;  ///< Any other side or bound, whose last digits no rounding restores.
};

struct MipSolver {
  std::string name;  ///< A result's `engine`, and how other ranks find the solver.
  TrustLimits trust;
  BoundedSearch search;
  /// Takes over a MIP that is beyond the limits, or on which `search` fails. Unless one is given,
  /// it is search_safely().
  BoundedSearch fallback{};
  CutFinder find_cuts{};  ///< May be empty. Like `search`, it is believed within the limits.
};

bool exceeds_trust(const Mip& mip, const TrustLimits& trust);

/// Every back end. The first is the default.
const std::vector<MipSolver>& mip_solvers();
inline const MipSolver& default_solver() { return mip_solvers().front(); }

MipResult solve_mip(const Mip& mip, const MipOptions& options, const Deadline& deadline,
                    const MipSolver& solver = default_solver());

}  // namespace frontrep
