#pragma once

#include <map>
#include <queue>
#include <vector>

#include "select/certified/leads.hpp"
#include "select/certified/solution_pool.hpp"

namespace frontrep {

/// A point that must be covered.
struct Witness {
  ProblemSolution solution;
  ScaledPoint scaled;
  double weight = 0;
  /// The point is one that could not be ruled out, and there is no solution.
  bool is_assumed = false;
};

struct Findings {
  double bound = 0;  ///< No nondominated point has a larger weighted gap.
  std::vector<Witness>
      witnesses;  ///< Beyond the threshold. If there are none, the bound is within it.
};

/// Bounds the weighted gap of a set of points without knowing the front.
///
/// A point's gap to the set is its greatest depth below one of the set's local upper bounds. So the
/// search has one lead for each such bound and each region of one weight. It follows the lead with
/// the highest bound: first by LP over the outer bound, and then by a subproblem. Where a short
/// solve can neither close a lead nor find a point in it, a witness is assumed there.
class GapSearch {
 public:
  /// The arguments must outlive it. An assumed witness can be covered within `least_gap`.
  GapSearch(SolveSession& session, Outline& outline, SolutionPool& pool, double least_gap);

  /// `known_gap` is that of the witnesses so far, and at most the threshold. If `assumes_first`,
  /// no lead is solved whose witness can be assumed.
  Findings run(const std::vector<ScaledPoint>& chosen, double known_gap, double threshold,
               bool assumes_first);

 private:
  /// A lead that is to get an assumed witness, and whether a solve has been tried on it.
  struct OpenLead {
    LeadZone* zone = nullptr;
    bool was_solved = false;
  };

  /// The first bound of each zone, with its index.
  using Queue = std::priority_queue<std::pair<double, std::size_t>>;

  std::vector<LeadZone*> zones_of(const std::vector<ScaledPoint>& chosen);
  std::vector<std::size_t> next_batch(Queue& queue, const std::vector<LeadZone*>& zones,
                                      std::size_t size, double known_gap, double threshold);
  void record(LeadZone& zone, const ChebyshevSubproblem& subproblem, const Answer& answer,
              double threshold, std::vector<Witness>& witnesses);
  void follow(const std::vector<LeadZone*>& zones, double threshold, bool assumes_first,
              std::vector<Witness>& witnesses);
  void assume_witnesses(const std::vector<OpenLead>& leads, double threshold,
                        std::vector<Witness>& witnesses);
  void try_listing(LeadZone& zone, double threshold, std::vector<Witness>& witnesses);

  SolveSession& session_;
  Outline& outline_;
  LeadBounds bounds_;
  SolutionPool& pool_;
  double least_gap_;
  std::map<ScaledPoint, LeadZone> zones_;  ///< Kept, since most come back with the next set.
};

}  // namespace frontrep
