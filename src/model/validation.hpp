#pragma once

#include <string>
#include <vector>

#include "frontrep/model/model.hpp"

namespace frontrep {

/// A part of validate(), for terms and rows that are not in the model. `kind` and `name` say whose
/// they are.
void validate_terms(const Model& model, const std::vector<Term>& terms, const char* kind,
                    const std::string& name);
void validate_constraint(const Model& model, const Constraint& constraint);

}  // namespace frontrep
