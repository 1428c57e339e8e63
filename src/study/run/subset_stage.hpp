#pragma once

#include <vector>

#include "core/context.hpp"
#include "core/point_set.hpp"
#include "report/findings.hpp"

namespace frontrep {

/// The solves of the thesis's Tables 3.1 and 3.3 on a scaled front, in the tables' order. After the
/// deadline they prove nothing.
std::vector<SubsetRun> solve_subset_tables(const PointSet& front, const Context& context);

}  // namespace frontrep
