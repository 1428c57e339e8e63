#pragma once

#include "io/models/readers.hpp"

namespace frontrep {

/// Replaces the model's objectives by those that the source's options name, and takes the named
/// rows out of its constraints. Throws InputError for a name that is unknown or ambiguous.
void take_named_objectives(Model& model, const ModelSource& source);

/// The cause to give for a model that has fewer than two objectives.
std::string too_few_objectives(const Model& model);

}  // namespace frontrep
