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

  /// Their cells in the row at each of these lines. A number keeps its digits.
  [[nodiscard]] std::vector<TableRow> rows_at(const Text& text,
                                              const std::vector<std::size_t>& lines) const;
  /// The same by columns, with numbers as values.
  [[nodiscard]] std::vector<OtherColumn> columns_at(const Text& text,
                                                    const std::vector<std::size_t>& lines) const;
};

/// The roles' other columns, under names that differ from each other and from those that `select`
/// adds. The loads of an earlier selection are not among them, since they no longer hold.
OtherColumns other_columns(const PointLayout& layout, const ColumnRoles& roles);

}  // namespace frontrep
