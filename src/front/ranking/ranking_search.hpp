#pragma once

#include "front/search.hpp"

namespace frontrep {

/// Works through the zones by ranking. It leaves open those for which ranking has taken more work
/// than the other engines would, and all that remain when the deadline passes or the budget is
/// spent.
void search_by_ranking(SolveSession& session, Search& search);

}  // namespace frontrep
