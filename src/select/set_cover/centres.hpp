#pragma once

// Heuristics for the discrete p-centre problem: a first cover, and the location-allocation step,
// which assigns each point to its best chosen candidate and then moves that candidate to the best
// one for its points.

#include <span>
#include <vector>

#include "core/kd_tree.hpp"
#include "core/unfinished.hpp"
#include "core/work.hpp"
#include "select/cover.hpp"

namespace frontrep {

/// Candidates, by rising index, and the weighted gap that they leave.
struct CoverChoice {
  std::vector<std::size_t> chosen;
  double gap = 0;
};

inline double weight_at(const CoverProblem& problem, std::size_t point) {
  return problem.weights.empty() ? 1 : problem.weights[point];
}

/// Finds the candidates that stand best for a group of points.
class CentreFinder {
 public:
  CentreFinder(const CoverProblem& problem, WorkMeter& meter, const DeadlineWatch& watch);

  /// A cover within `gap`, from one pass over the points. Raises `gap` if no cover reaches it.
  /// A greedy start takes longer, and gives a much smaller cover.
  CoverChoice first_cover(double& gap, bool greedily = false);

  /// Moves each chosen candidate to the best one for the points that it represents, the first on a
  /// tie, for as long as the gap falls.
  CoverChoice polish(std::vector<std::size_t> chosen);

  /// For each chosen candidate, the `count` best for the points that it represents.
  std::vector<std::size_t> alternatives(const std::vector<std::size_t>& chosen, std::size_t count);

 private:
  /// The lowest corner of a group's points that have one weight. Its gap is the largest of theirs.
  struct Corner {
    double weight;
    ScaledPoint lowest;
  };
  using Group = std::vector<Corner>;

  static double group_gap(const Group& group, std::span<const double> candidate);
  std::vector<Group> groups_of(const std::vector<std::size_t>& chosen, double& gap);
  std::vector<std::size_t> best_for(const Group& group, std::size_t count);

  const CoverProblem& problem_;
  WorkMeter& meter_;
  DeadlineWatch watch_;
  KdTree candidates_;
};

}  // namespace frontrep
