#pragma once

#include <optional>
#include <vector>

#include "front/outer_bound.hpp"
#include "select/certified/grouping.hpp"
#include "select/certified/solution_pool.hpp"

namespace frontrep {

/// A scaled point that is to be covered, with a positive weight.
struct Demand {
  ScaledPoint point;
  double weight = 1;
};

struct Placement {
  std::vector<ProblemSolution> solutions;  ///< They cover every demand. Empty if none were found.
  bool impossible = false;                 ///< Proven: so few solutions cannot.
};

/// Finds a few solutions that cover given demands. It groups the demands by what the relaxation
/// allows, which costs no MIP, and then asks for one solution a group. Where there is none, it has
/// learnt of an empty box, and groups again.
class Placer {
 public:
  enum class Aim {
    reach,   ///< Just meet the gap, with as much to spare as there is.
    mend,    ///< The same with less effort, for a part of a large set.
    lowest,  ///< Get as far below the gap as can be.
    refute   ///< Prove that it cannot be met, with no rule of thumb.
  };

  /// The arguments must outlive it.
  Placer(SolveSession& session, OuterBound& outer, SolutionPool& pool);

  /// `caution` rules out groups that the relaxation allows by less than this scaled distance.
  Placement place(const std::vector<Demand>& demands, std::size_t count, double gap, Aim aim,
                  double caution = 0);

 private:
  struct Plan {
    Grouping grouping;
    double gap = 0;  ///< The least at which it found the grouping.
  };

  Plan plan(const std::vector<Demand>& demands, std::size_t count, double gap, Aim aim,
            Attainable& attainable);
  bool learn_cuts(const std::vector<ScaledPoint>& corners, Attainable& attainable);
  Grouping group(const std::vector<Demand>& demands, double gap, std::size_t count,
                 const Attainable& attainable, Work work);

  SolveSession& session_;
  OuterBound& outer_;
  SolutionPool& pool_;
  std::vector<Halfspace> cuts_;  ///< Those of the outer bound that have mattered.
};

}  // namespace frontrep
