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
  const FittedSurface* surface;        ///< Null if the weights are equal, unless for FRRP.
  const std::vector<int>& categories;  ///< If there are any, FRRP takes them for the surface's.
  bool wants_exact;  ///< FRRP's points must be the nearest, however long that takes.
  std::vector<ProblemSolution>& met;  ///< The solutions that the run's methods have met.
  /// A method tells it how many points it needs, as soon as it knows of so many.
  std::function<void(std::size_t)> note_size;
  std::vector<ProblemSolution> kept{};  ///< Distinct solutions that the selection must contain.

  /// The weight of a nondominated point.
  [[nodiscard]] double weight_at(std::span<const double> scaled) const {
    return surface == nullptr ? options.weights[0] : surface->weight_at(scaled, options.weights);
  }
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

/// The certified method with many objectives. Returns false if it does not apply, or the engines
/// are too slow for it. The selection then holds what was proven.
bool select_on_sampled_front(const MethodInput& input, Selection& selection);

/// Adds a solution unless its point is there already.
void add_if_new(std::vector<ProblemSolution>& solutions, const ProblemSolution& solution);

}  // namespace frontrep
