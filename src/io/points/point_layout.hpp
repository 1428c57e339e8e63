#pragma once

// Finds the table in a point file: its delimiter, its header, its first row and its columns.

#include <optional>
#include <string>
#include <vector>

#include "frontrep/core/types.hpp"
#include "io/points/remarks.hpp"
#include "io/text/text.hpp"

namespace frontrep {

struct PointColumn {
  std::string name;  ///< Without the direction. Empty if the header gives none.
  std::optional<Sense> sense;
  bool filled = false;    ///< Some row has a value here.
  bool numeric = false;   ///< Most values look like numbers.
  bool counting = false;  ///< The values rise from 0 or 1 in steps of 1, over 3 rows or more.
};

struct PointLayout {
  char delimiter = ',';
  std::size_t header_line = 0;  ///< 0 without a header.
  std::size_t first_line = 0;   ///< Every row from here on is a point or a remark.
  std::size_t title_line = 0;   ///< The first line of other text above the points, or 0.
  /// The first row is 0, 1, 2, ..., which is how pandas heads columns without names.
  bool starts_as_pandas_header = false;
  std::vector<PointColumn> columns;

  [[nodiscard]] std::size_t top_line() const { return header_line != 0 ? header_line : first_line; }
  /// "column 'cost'", or "column 3".
  [[nodiscard]] std::string label(std::size_t column) const;
  [[nodiscard]] Remarks remarks() const { return Remarks(!columns[0].numeric); }
};

/// Goes by the first thousand rows. A first row that holds all the names is the header, even if
/// they are numbers. Throws InputError if the rows hold no table.
PointLayout find_point_layout(const Text& text, const std::vector<NamedObjective>& named = {});

/// A cell without the apostrophe that csv_cell puts before a formula.
std::string_view unguarded(std::string_view cell);

}  // namespace frontrep
