#include "io/points/other_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/points/cell_number.hpp"
#include "io/points/csv_rows.hpp"
#include "io/points/point_layout.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

// A decimal comma becomes a point, as in the objectives. All else is left as it was written.
TableCell passed_cell(std::string_view text, const OtherColumns& file) {
  const CellNumber number = cell_number(text);
  if (file.has_decimal_comma && number.with_comma && number.with_comma != number.with_point) {
    if (file.is_mark_certain || text.find(',') != std::string_view::npos) return *number.with_comma;
    return std::string(text);
  }
  TableCell cell{std::string(unguarded(text))};
  cell.is_number = std::isfinite(to_number(text).value_or(kInfinity));
  return cell;
}

// Whether it is surely a quantity that a double holds, and no code such as 007 or 12E3.
bool is_quantity(const TableCell& cell) {
  if (!cell.is_number) return false;
  const std::string_view text = cell.text;
  return text.find_first_of(".-+", 1) != std::string_view::npos ||
         format_number(*to_number(text)) == text;
}

}  // namespace

OtherColumns other_columns(const PointLayout& layout, const ColumnRoles& roles) {
  OtherColumns others{{}, layout.delimiter};
  std::set<std::string> taken{"load"};
  if (roles.id) taken.insert("id");
  for (const std::size_t index : roles.others) {
    const std::string& own = layout.columns[index].name;
    if (own == "load" && roles.others.size() == 1 && index > 0 && layout.columns[index - 1].sense)
      continue;
    const std::string stem = own.empty() ? fmt::format("column {}", index + 1) : own;
    std::string name = stem;
    for (std::size_t k = index + 1; !taken.insert(name).second; ++k) {
      name = fmt::format("{}.{}", stem, k);
    }
    others.columns.push_back({index, std::move(name)});
  }
  return others;
}

std::vector<OtherColumn> OtherColumns::columns_at(const Text& text,
                                                  const std::vector<std::size_t>& lines) const {
  std::vector<OtherColumn> all;
  const std::vector<TableRow> rows = rows_at(text, lines);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const bool has_quantities = std::ranges::all_of(
        rows, [&](const TableRow& row) { return row[k].text.empty() || is_quantity(row[k]); });
    auto& cells = all.emplace_back(OtherColumn{columns[k].name, {}}).cells;
    for (const TableRow& row : rows) {
      if (has_quantities && row[k].is_number) {
        cells.emplace_back(*to_number(row[k].text));
      } else {
        cells.emplace_back(row[k].text);
      }
    }
  }
  return all;
}

std::vector<TableRow> OtherColumns::rows_at(const Text& text,
                                            const std::vector<std::size_t>& lines) const {
  std::vector<TableRow> rows(lines.size());
  if (columns.empty()) return rows;
  std::multimap<std::size_t, std::size_t> places;
  for (std::size_t k = 0; k < lines.size(); ++k) places.emplace(lines[k], k);
  for (Records records(text.content, delimiter); records.next();) {
    const std::vector<std::string_view>& cells = records.cells();
    for (auto [place, end] = places.equal_range(records.line()); place != end; ++place) {
      for (const Column& column : columns) {
        rows[place->second].push_back(
            passed_cell(column.index < cells.size() ? cells[column.index] : "", *this));
      }
    }
  }
  return rows;
}

}  // namespace frontrep
