#pragma once

// The reductions of the presolve. Each keeps the nondominated points, and an unbounded objective
// stays so. Each makes one pass, and returns whether it changed something that another could use.
//
// T. Achterberg, R. Bixby, Z. Gu, E. Rothberg and D. Weninger, "Presolve reductions in mixed
// integer programming", INFORMS Journal on Computing 32, 2020, describes their forms for one
// objective.

#include "model/presolve/exact_model.hpp"

namespace frontrep {

bool remove_fixed_columns(ExactModel& model);

/// Turns rows of one term into bounds, and rounds the sides of rows over integers.
bool simplify_rows(ExactModel& model);

/// Replaces a column by what an equation says of it, as with `cost = 3 x + 5 y`.
bool substitute_defined_columns(ExactModel& model);

/// Lets an integer column count the steps between the values that an equation leaves it.
bool step_by_congruences(ExactModel& model);

/// The bounds that each row implies, given the other columns' bounds.
bool propagate_bounds(ExactModel& model);
/// The same for one row, which need not be the model's.
bool propagate_row(ExactModel& model, const ExactRow& row);

/// Bounds a column that no objective wants larger at the value from which no row needs more of it.
bool bound_by_costs(ExactModel& model);

/// Removes rows that the bounds imply, or a parallel row, or rows that choose one of several.
bool remove_redundant_rows(ExactModel& model);

/// Cuts a coefficient that switches its row off down to what that takes.
bool tighten_big_m(ExactModel& model);

/// If every continuous column of the objectives is a whole multiple of some unit at each
/// nondominated point, makes them integer columns that count those units.
bool make_columns_whole(ExactModel& model);

/// Measures a column that lies far from 0 from its nearer bound.
void shift_far_columns(ExactModel& model);

}  // namespace frontrep
