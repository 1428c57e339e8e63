#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "io/text/table_cell.hpp"

namespace frontrep {

struct StudyTable {
  std::string name;   ///< Of its files, without the extension: "table_5_1".
  std::string title;  ///< "Table 5.1: weighted gaps of FRRP".
  std::string caption;
  std::vector<std::string> header;
  std::vector<TableRow> rows{};
};

using RowVisitor = std::function<void(const TableRow&)>;
/// Passes each row of a table to the visitor, as often as it is called.
using RowSource = std::function<void(const RowVisitor&)>;

/// Writes the rows of the source under the table's header: as CSV, as Markdown, and as a LaTeX
/// longtable with booktabs rules.
void write_table(const StudyTable& table, const RowSource& rows,
                 const std::filesystem::path& folder);

}  // namespace frontrep
