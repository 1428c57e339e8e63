#pragma once

#include <string>
#include <vector>

#include "frontrep/io/read_model.hpp"
#include "io/text/text.hpp"

namespace frontrep {

/// What --format accepts, with "auto" first.
std::vector<std::string> model_format_names();

/// read_model, for a text that is already in memory.
Model parse_model(const Text& text, ReadOptions options = {},
                  std::vector<std::string>* notes = nullptr);

}  // namespace frontrep
