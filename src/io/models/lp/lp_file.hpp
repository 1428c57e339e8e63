#pragma once

#include <deque>
#include <string>
#include <vector>

#include "io/models/helper_variables.hpp"
#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"

namespace frontrep {

/// An LP file as it is written, before the habits of each dialect are applied.
struct LpFile {
  struct Column {
    std::size_t line = 0;  ///< Of its first mention.
    bool used = false;     ///< In an objective or a constraint of any kind.
    bool has_lower = false;
    bool has_upper = false;
    bool binary = false;
    bool under_integers = false;
  };

  Model model;
  std::vector<Column> columns;       ///< One a variable.
  std::vector<std::size_t> bounded;  ///< The variables in the Bounds section, in its order.
  NameIndex variables;
  std::deque<std::string> helper_keys;  ///< They hold the helpers' numbers in `variables`.
  std::vector<GeneralConstraint> general_constraints;
  std::size_t objective_line = 1;
  std::size_t last_row_line = 1;
};

LpFile parse_lp_file(const ModelSource& source);

}  // namespace frontrep
