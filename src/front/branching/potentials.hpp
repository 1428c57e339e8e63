#pragma once

#include "model/problem.hpp"

namespace frontrep {

/// The problem's columns. If those without an upper bound are potentials, such as start times or
/// the places on a tour, they get one that leaves every nondominated point a solution.
std::vector<Column> with_bounded_potentials(const Problem& problem);

}  // namespace frontrep
