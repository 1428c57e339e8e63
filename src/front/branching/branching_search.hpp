#pragma once

#include "front/search.hpp"

namespace frontrep {

/// Works through the zones with one tree for each group of neighbours. It leaves open those whose
/// tree fails, and all that remain when the deadline passes, the budget is spent, or the tuning
/// shows MIPs to be the faster.
void search_by_branching(SolveSession& session, Search& search);

}  // namespace frontrep
