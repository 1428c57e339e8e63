#pragma once

#include <string>
#include <vector>

#include "frontrep/core/point_table.hpp"
#include "io/points/column_roles.hpp"
#include "io/points/other_columns.hpp"
#include "io/text/text.hpp"

namespace frontrep {

/// A file's points. The objectives always have names.
struct PointFile : PointTable {
  std::vector<std::size_t> lines;  ///< One a point.
  OtherColumns others;
  std::size_t dominated = 0;       ///< Dropped by keep_front.
  std::size_t repeated = 0;        ///< Dropped by keep_front.
  std::vector<std::string> notes;  ///< For standard error; keep_front adds its counts.

  [[nodiscard]] std::vector<std::size_t> lines_of(const std::vector<std::size_t>& indices) const;
};

/// Every row, in the file's order; there is at least one. Throws InputError.
PointFile parse_points(const Text& text, const ColumnChoice& choice = {});

/// Drops and counts the dominated and the repeated points, and sorts the rest by rising values.
/// `file` is for the note.
void keep_front(PointFile& points, const std::string& file, const DeadlineWatch& watch = {});

/// "profit (max)": the heading of a column, from which the reader takes a name and a direction.
std::string objective_heading(const std::string& name, Sense sense);
std::vector<std::string> objective_headings(const PointTable& table);

}  // namespace frontrep
