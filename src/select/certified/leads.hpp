#pragma once

#include "select/certified/outline.hpp"

namespace frontrep {

/// A part of a zone in which all points have one weight, or at most that.
struct Lead {
  double bound = kInfinity;  ///< On weight times depth.
  double weight = 0;
  const WeightRegions::Cell* cell = nullptr;  ///< Null for the whole zone.
  bool settled = false;                       ///< LP can lower the bound no further.
  int tied_solves = 0;  ///< Solves that found a solution at the very threshold.
  int tries = 0;        ///< How often a witness was to be assumed in it.

  [[nodiscard]] bool is_capped() const { return cell != nullptr && !cell->cap.empty(); }
  bool operator<(const Lead& other) const { return bound < other.bound; }
};
/// What lies below a local upper bound of the chosen set.
struct LeadZone {
  ScaledPoint upper;
  std::vector<Lead> leads;  ///< A heap, never empty.
  std::size_t misses = 0;   ///< Subproblems that found nothing.
};

double depth_below(const ScaledPoint& upper, const ScaledPoint& point);

/// What the outer bound says of leads, by LPs in objective space.
class LeadBounds {
 public:
  /// The arguments must outlive it.
  LeadBounds(const SolveSession& session, Outline& outline);

  /// With one lead, of the largest weight.
  [[nodiscard]] LeadZone zone_below(const ScaledPoint& upper) const;

  struct Deepest {
    ScaledPoint point;  ///< Empty if the lead holds none.
    double depth = 0;
  };
  [[nodiscard]] Deepest deepest_in(const LeadZone& zone, const Lead& lead) const;

  /// One step on the zone's first lead: it is bounded anew, or gets a cut, or is split by weight.
  void advance(LeadZone& zone);

  /// Asks for the deepest point of the zone's first lead. Its excess is minus its depth, or under a
  /// cap at least that.
  [[nodiscard]] ChebyshevSubproblem subproblem_for(const LeadZone& zone, double least_gap) const;

 private:
  [[nodiscard]] const ScaledPoint& top_of(const Lead& lead) const;
  [[nodiscard]] bool is_beyond_top(const LeadZone& zone, const Lead& lead,
                                   std::size_t objective) const;
  /// Variables are the scaled point, then its depth. The cuts that hold are the first rows.
  [[nodiscard]] SmallLp depth_program(const LeadZone& zone, const Lead& lead, Vector costs,
                                      double least_depth) const;
  void split_by_weight(LeadZone& zone) const;
  void add_cell(ChebyshevSubproblem& subproblem, const LeadZone& zone, double least_depth) const;

  const SolveSession& session_;
  const Scale& scale_;
  const ScaledPoint& top_;
  OuterBound& outer_;
  const WeightRegions& regions_;
};

}  // namespace frontrep
