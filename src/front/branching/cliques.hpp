#pragma once

#include <vector>

#include "model/linear.hpp"

namespace frontrep {

/// Rows with the same whole solutions, in which those that allow at most one of some binary
/// columns, or of their complements, are merged into fewer and tighter ones.
std::vector<Row> with_merged_cliques(const std::vector<Row>& rows,
                                     const std::vector<Column>& columns);

}  // namespace frontrep
