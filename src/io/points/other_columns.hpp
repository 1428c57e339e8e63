#pragma once

#include <string>
#include <vector>

#include "io/points/column_roles.hpp"
#include "io/text/table_cell.hpp"
#include "io/text/text.hpp"

namespace frontrep {

/// The columns of a point file that are neither objectives nor ids. There may be thousands, so
/// their cells are read only for the rows that are wanted.
struct OtherColumns {
  struct Column {
    std::size_t index = 0;
    std::string name;
  };

  std::vector<Column> columns;
  char delimiter = ',';
  bool has_decimal_comma = false;
  bool is_mark_certain = false;  ///< The objectives show it, and not the delimiter alone.

  /// Their cells in the row at each of these lines. A number keeps its digits.
  [[nodiscard]] std::vector<TableRow> rows_at(const Text& text,
                                              const std::vector<std::size_t>& lines) const;
  /// The same by columns. Those that hold only numbers have them as values, unless that would lose
  /// something, as it would of the code 007.
  [[nodiscard]] std::vector<OtherColumn> columns_at(const Text& text,
                                                    const std::vector<std::size_t>& lines) const;
};

/// The roles' other columns, under names that differ from each other and from those that `select`
/// adds. A column `load` alone is an earlier selection's, and is dropped.
OtherColumns other_columns(const PointLayout& layout, const ColumnRoles& roles);

}  // namespace frontrep
