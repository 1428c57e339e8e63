#pragma once

// The methods of represent(). Each keeps its best result so far in `selection`, where it stays if
// Unfinished is thrown.

#include "front/solve_session.hpp"
#include "frontrep/select/represent.hpp"
#include "select/cover.hpp"
#include "select/reference/reference_points.hpp"
#include "surface/surface.hpp"

namespace frontrep {

struct MethodInput {
  SolveSession& session;
  const ReferencePoints& reference;
  const RepresentOptions& options;
  const PointSet& hypothetical;
  const std::vector<double>& weights;  ///< One a hypothetical point.
  bool wants_exact;  ///< FRRP's points must be the nearest, however long that takes.
  std::vector<ProblemSolution>& met;  ///< The solutions that the run's methods have met.
};

struct Selection {
  std::vector<ProblemSolution> solutions{};  ///< In the problem's units.
  std::optional<double> gap_bound;
  bool fewest_proven = false;
  /// No solution lies deeper below each of these points than its scaled distance.
  std::vector<std::pair<ProblemPoint, double>> distances{};
  std::vector<std::string> notes{};
};

void select_by_frrp(const MethodInput& input, Selection& selection);

void select_certified(const MethodInput& input, Selection& selection);
void select_greedily(const MethodInput& input, Selection& selection);

/// What a method chooses if it knows the whole front. `central` is the index of the central point.
using ListedChoice = Cover (*)(const CoverProblem& front, std::size_t central,
                               const RepresentOptions& options, const CoverLimits& limits);
Cover cover_fewest(const CoverProblem& front, std::size_t central, const RepresentOptions& options,
                   const CoverLimits& limits);
Cover cover_greedily(const CoverProblem& front, std::size_t central,
                     const RepresentOptions& options, const CoverLimits& limits);

/// Lists the front and chooses from it. Returns false, with nothing selected, if listing would not
/// pay, or takes too much work.
bool select_on_listed_front(const MethodInput& input, ListedChoice choose, Selection& selection);

/// Adds a solution unless its point is there already.
void add_if_new(std::vector<ProblemSolution>& solutions, const ProblemSolution& solution);

}  // namespace frontrep
