#pragma once

#include <string>

#include "frontrep/model/logic.hpp"

namespace frontrep {

/// Throws InputError, with the constraint's source in front if it has one.
[[noreturn]] void refuse_logic(const std::string& source, const std::string& cause);

/// Throws InputError for a variable that the model does not have, or a number that is out of range.
void validate_logic(const Model& model, const LogicalConstraints& logic);

}  // namespace frontrep
