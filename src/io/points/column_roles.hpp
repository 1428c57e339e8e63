#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontrep/io/points.hpp"
#include "io/points/point_layout.hpp"

namespace frontrep {

/// What each column of a point file is. The numbers are indices of columns.
struct ColumnRoles {
  std::vector<std::size_t> objectives;
  std::vector<std::string> names;  ///< This and the next have one entry an objective.
  std::vector<Sense> senses;
  std::optional<std::size_t> id;
  std::vector<std::size_t> others;
  std::vector<std::string> notes;  ///< What was assumed.
};

/// Throws InputError, which names `file`, where the header and the choice leave a doubt.
ColumnRoles find_column_roles(const PointLayout& layout, const ColumnChoice& choice,
                              const std::string& file);

}  // namespace frontrep
