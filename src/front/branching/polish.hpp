#pragma once

#include "front/branching/tree_model.hpp"

namespace frontrep {

/// Moves each integer column of wide range as far as the rows allow, in the direction that improves
/// an objective and harms none. Returns whether any moved; the caller checks the result.
///
/// An LP lowers all objectives by one depth, which a thin zone keeps small. Unpolished, a makespan
/// in cents can lead a tree through a million solutions that are each a little better.
bool polish(const TreeModel& model, std::vector<double>& values);

}  // namespace frontrep
