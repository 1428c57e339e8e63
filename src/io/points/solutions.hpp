#pragma once

// Points with their decision variables, by name.

#include <string>
#include <vector>

#include "frontrep/io/write_solutions.hpp"
#include "io/text/json.hpp"

namespace frontrep {

/// "profit (max)", for each objective.
std::vector<std::string> objective_headings(const Model& model);

/// A list of {name, sense}.
Json objectives_json(const Model& model);

}  // namespace frontrep
