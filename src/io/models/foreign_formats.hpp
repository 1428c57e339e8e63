#pragma once

#include "io/models/readers.hpp"

namespace frontrep {

/// For a text that could not be read: throws an InputError that names its format, if it is in one
/// that frontrep does not read but that looks like one that it does.
void refuse_foreign_format(const ModelSource& source);

}  // namespace frontrep
