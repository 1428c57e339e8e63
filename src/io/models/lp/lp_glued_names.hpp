#pragma once

#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"

namespace frontrep {

/// The words of an LP file, such as f_1-2, that hold an operator and yet are names. To Gurobi only
/// white space ends a name, while to CPLEX and to people x-y is a difference. The file's own habits
/// decide, and a note tells of a word that they leave in doubt.
NameIndex find_glued_names(const ModelSource& source);

}  // namespace frontrep
