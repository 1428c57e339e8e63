#pragma once

// Standard output. Every function here throws std::system_error if a write fails.

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontrep/core/types.hpp"
#include "io/text/json.hpp"
#include "io/text/table_cell.hpp"
#include "support/progress.hpp"

namespace frontrep {

/// A measure such as a gap: in full in CSV, and to four significant digits on a terminal.
TableCell measure_cell(double value);

/// Prints aligned columns on a terminal. Elsewhere it prints CSV, as the rows come.
class TablePrinter {
 public:
  explicit TablePrinter(const std::vector<std::string>& header);
  void add(TableRow row);
  /// Must follow the last row.
  void finish();

 private:
  std::vector<TableRow> rows_;  ///< On a terminal: all of them, from the header on.
  std::string pending_;         ///< Elsewhere: CSV that is not yet written.
};

/// Prints aligned columns on standard error.
void print_table_message(std::vector<TableRow> rows);

/// A cell for each value, to which more cells can be added.
TableRow point_row(const Point& point);

/// Prints one object: `status`, then the members.
void print_json(Status status, Json::Members members);

/// Prints the text as it is.
void print_text(std::string_view text);

}  // namespace frontrep
