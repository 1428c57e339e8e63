#pragma once

// The methods of represent(). Each keeps its best result so far in `selection`, where it stays if
// Unfinished is thrown.

#include "select/survey.hpp"
#include "surface/surface.hpp"

namespace frontrep {

struct MethodInput {
  Inquiry& inquiry;
  const Survey& survey;
  const RepresentOptions& options;
  const PointSet& hypothetical;
  const std::vector<double>& weights;  ///< One a hypothetical point.
};

struct Selection {
  std::vector<Solution> solutions;  ///< Nondominated, in the problem's units.
  std::optional<double> gap_bound;
  bool fewest_proven = false;
  std::vector<std::string> notes;
};

void select_by_frrp(const MethodInput& input, Selection& selection);

/// The certified method, or the greedy one, as the options say.
void select_with_proof(const MethodInput& input, Selection& selection);

/// Either of those on the listed front. Returns false, with nothing selected, if listing would not
/// pay, or takes too much work.
bool select_on_listed_front(const MethodInput& input, Selection& selection);

/// Adds a solution unless its point is there already.
void add_if_new(std::vector<Solution>& solutions, const Solution& solution);

}  // namespace frontrep
