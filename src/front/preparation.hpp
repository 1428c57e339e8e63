#pragma once

#include "core/bounds.hpp"
#include "core/context.hpp"
#include "frontrep/front/enumerate.hpp"
#include "model/prepare.hpp"

namespace frontrep {

/// Throws InputError if a bound does not suit the model.
ObjectiveBounds bounds_on(const Model& model, const std::vector<Bound>& bounds);

/// prepare(), with a way back that may use the solver. Where rows were rounded to make a makespan
/// whole, it solves for the continuous variables again on the model's own rows.
///
/// The bounds become the problem's limits. They come after the presolve, which keeps the whole
/// front, so they change neither the problem's class nor the units of its objectives.
PreparedModel prepare_for_search(const Model& model, const Deadline& deadline,
                                 const ObjectiveBounds& bounds = {});

/// Has a result name its bounds, and gives a value that passes one only by noise as that bound. If
/// it is infeasible, this looks for the first bound that cannot be met, and notes the best value
/// that can.
void note_bounds(const Model& model, const ObjectiveBounds& bounds, Engine engine,
                 const Context& context, Front& result);

}  // namespace frontrep
