#pragma once

#include "model/prepare.hpp"

namespace frontrep {

/// prepare(), with a way back that may use the solver. Where rows were rounded to make a makespan
/// whole, it solves for the continuous variables again on the model's own rows.
PreparedModel prepare_for_search(const Model& model, const Deadline& deadline);

}  // namespace frontrep
