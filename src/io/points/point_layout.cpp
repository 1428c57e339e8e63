#include "io/points/point_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontrep/core/error.hpp"
#include "io/points/cell_number.hpp"
#include "io/points/csv_rows.hpp"
#include "io/text/scan.hpp"
#include "io/text/senses.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kSampleRows = 1000;
constexpr std::size_t kSampleCells = 200'000;
constexpr std::size_t kLeastSampleRows = 8;  // However wide they are.

struct SampleRow {
  std::size_t line = 0;
  std::vector<std::string> cells;
  std::size_t numbers = 0;
  std::size_t words = 0;  // Cells that are neither empty nor numbers.
  bool remark = false;

  [[nodiscard]] bool could_be_point() const { return numbers >= 2 && !remark; }
};
using SampleRows = std::vector<SampleRow>;

SampleRows sample_rows(const Text& text, char delimiter, Remarks remarks = Remarks()) {
  SampleRows rows;
  std::size_t cells = 0;
  for (Records records(text.content, delimiter);
       rows.size() < kSampleRows && (cells < kSampleCells || rows.size() < kLeastSampleRows) &&
       records.next();) {
    SampleRow& row = rows.emplace_back();
    row.line = records.line();
    row.cells.assign(records.cells().begin(), records.cells().end());
    row.remark = remarks.is_remark(records.cells());
    for (const std::string& cell : row.cells) {
      if (!cell.empty()) ++(cell_number(cell).is_number() ? row.numbers : row.words);
    }
    cells += row.cells.size();
  }
  return rows;
}

// The delimiter that gives the most points, and then the fewest words among their numbers.
char best_delimiter(const Text& text) {
  char best = ',';
  std::pair<std::ptrdiff_t, std::ptrdiff_t> best_score{0, 0};
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    std::pair<std::ptrdiff_t, std::ptrdiff_t> score{0, 0};
    for (const SampleRow& row : sample_rows(text, delimiter)) {
      // Between spaces, any sentence with two numbers would pass for a point.
      if (!row.could_be_point() || (delimiter == ' ' && row.words > row.numbers)) continue;
      ++score.first;
      score.second -= static_cast<std::ptrdiff_t>(row.words);
    }
    if (score > best_score) std::tie(best, best_score) = std::pair(delimiter, score);
  }
  return best;
}

// A point of the most common width, or none.
const SampleRow* typical_row(const SampleRows& rows) {
  std::map<std::size_t, std::size_t> counts;
  const SampleRow* typical = nullptr;
  for (const SampleRow& row : rows) {
    if (!row.could_be_point()) continue;
    const std::size_t count = ++counts[row.cells.size()];
    if (typical == nullptr || count >= counts[typical->cells.size()]) typical = &row;
  }
  return typical;
}

// Generous, so that a mistyped first point is reported, and not skipped as a title.
bool is_meant_as_point(const SampleRow& row, const SampleRow& typical) {
  std::size_t in_place = 0;
  for (std::size_t k = 0; k < std::min(row.cells.size(), typical.cells.size()); ++k) {
    if (cell_number(row.cells[k]).is_number() && cell_number(typical.cells[k]).is_number()) {
      ++in_place;
    }
  }
  return !row.remark && in_place >= (row.cells.size() == typical.cells.size() ? 1U : 2U);
}

// Splits "cost (min)", "cost [min]" or "min: cost".
PointColumn column_headed(std::string_view cell) {
  cell = unguarded(cell);
  const std::size_t open = cell.find_last_of("([");
  if (open != std::string_view::npos && (cell.ends_with(')') || cell.ends_with(']'))) {
    if (const auto sense = sense_named(trimmed(cell.substr(open + 1, cell.size() - open - 2)))) {
      return {std::string(trimmed(cell.substr(0, open))), sense};
    }
  }
  if (const std::size_t colon = cell.find(':'); colon != std::string_view::npos) {
    if (const auto sense = sense_named(trimmed(cell.substr(0, colon)))) {
      return {std::string(trimmed(cell.substr(colon + 1))), sense};
    }
  }
  return {std::string(cell), std::nullopt};
}

bool has_sense(const std::vector<PointColumn>& columns) {
  return std::ranges::any_of(columns, [](const PointColumn& one) { return one.sense.has_value(); });
}

// Between spaces, "total cost (min)" is three cells. Joins words to the direction that follows
// them, from the right, until there are `width` columns.
std::vector<PointColumn> joined_words(std::vector<PointColumn> words, std::size_t width) {
  std::vector<PointColumn> columns;
  std::size_t surplus = words.size() - std::min(width, words.size());
  std::ranges::reverse(words);
  for (PointColumn& word : words) {
    if (surplus > 0 && !word.sense && !columns.empty() && columns.back().sense) {
      std::string& name = columns.back().name;
      name.insert(0, name.empty() ? word.name : word.name + " ");
      --surplus;
    } else {
      columns.push_back(std::move(word));
    }
  }
  std::ranges::reverse(columns);
  return columns;
}

std::vector<PointColumn> header_columns(const SampleRow& row, char delimiter, std::size_t width) {
  std::vector<PointColumn> columns;
  for (std::string_view cell : row.cells) {
    // NumPy writes its header as a remark.
    if (columns.empty() && cell.starts_with("# ")) cell.remove_prefix(2);
    columns.push_back(column_headed(cell));
  }
  if (delimiter != ' ') return columns;
  if (row.cells[0] == "#" && (columns.size() > width || has_sense(columns))) {
    columns.erase(columns.begin());
  }
  return joined_words(std::move(columns), width);
}

// The last row above the points that has directions, or else the very last if it could be a header.
void find_header(PointLayout& layout, const SampleRows& above, const SampleRow& typical) {
  const std::size_t width = typical.cells.size();
  for (const SampleRow& row : above) {
    std::vector<PointColumn> columns = header_columns(row, layout.delimiter, width);
    const bool is_prose = layout.delimiter == ' ' || row.remark || row.line + 1 < layout.first_line;
    const bool fits = row.words + row.numbers >= 2 && (columns.size() == width || !is_prose);
    if (has_sense(columns) || (&row == &above.back() && fits && !has_sense(layout.columns))) {
      layout.header_line = row.line;
      layout.columns = std::move(columns);
    }
  }
  for (const SampleRow& row : above) {
    if (row.line == layout.header_line || row.remark || row.cells[0].starts_with("sep=")) continue;
    layout.title_line = row.line;
    break;
  }
}

// 0, 1, 2 and so on, perhaps after the empty heading of an index.
bool counts_its_columns(const SampleRow& row) {
  const std::size_t first = row.cells[0].empty() ? 1 : 0;
  for (std::size_t k = first; k < row.cells.size(); ++k) {
    if (row.cells[k] != std::to_string(k - first)) return false;
  }
  return true;
}

// Whether a first row of numbers is a header, by the user's names for it or by pandas' habits: an
// index below its empty cell, or whole numbers written as 9.0 in the other rows.
bool is_header_of_numbers(const SampleRow& first, const SampleRows& below,
                          const std::vector<NamedObjective>& named) {
  const auto is_here = [&](const NamedObjective& objective) {
    return std::ranges::count(first.cells, objective.name) > 0;
  };
  if (below.empty()) return false;
  if (!named.empty() && std::ranges::all_of(named, is_here)) return true;
  if (!counts_its_columns(first)) return false;
  if (first.cells[0].empty()) return !below[0].cells[0].empty();
  return std::ranges::any_of(below, [](const SampleRow& row) {
    return std::ranges::any_of(
        row.cells, [](const auto& cell) { return cell.ends_with(".0") || cell.ends_with(",0"); });
  });
}

// True of "12%" and "$5" too, so that such a column is refused and not passed over as text.
bool looks_numeric(std::string_view cell, bool could_be_id) {
  if (cell_number(cell).is_number()) return true;
  const auto* const digit = std::ranges::find_if(cell, is_digit);
  return digit != cell.end() && !cell.starts_with('#') &&
         std::none_of(cell.begin(), could_be_id ? cell.end() : digit, is_letter);
}

void describe_column(PointColumn& column, std::size_t index, const SampleRows& points) {
  std::size_t filled = 0;
  std::size_t numeric = 0;
  std::size_t from_zero = 0;
  std::size_t from_one = 0;
  for (const SampleRow& row : points) {
    if (index >= row.cells.size() || row.cells[index].empty()) continue;
    const std::optional<double> value = to_number(row.cells[index]);
    if (value == static_cast<double>(filled)) ++from_zero;
    if (value == static_cast<double>(filled + 1)) ++from_one;
    if (looks_numeric(row.cells[index], index == 0)) ++numeric;
    ++filled;
  }
  column.filled = filled > 0;
  column.numeric = filled > 0 && 2 * numeric >= filled;
  column.counting = filled >= 3 && std::max(from_zero, from_one) == points.size();
}

}  // namespace

std::string PointLayout::label(std::size_t column) const {
  const std::string& name = columns[column].name;
  return "column " + (name.empty() ? std::to_string(column + 1) : in_quotes(name));
}

std::string_view unguarded(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("' \t\n");
  const bool guarded = cell.starts_with('\'') && first != std::string_view::npos &&
                       std::string_view("=+-@").find(cell[first]) != std::string_view::npos;
  return cell.substr(guarded ? 1 : 0);
}

PointLayout find_point_layout(const Text& text, const std::vector<NamedObjective>& named) {
  PointLayout layout;
  layout.delimiter = best_delimiter(text);
  SampleRows rows = sample_rows(text, layout.delimiter);
  for (const SampleRow& row : rows) {
    if (row.cells.size() < Records::kMaxCells) continue;
    throw InputError(text.name, row.line,
                     fmt::format("a row must have fewer than {} columns", Records::kMaxCells));
  }
  const SampleRow* found = typical_row(rows);
  if (found != nullptr && cell_number(found->cells[0]).is_number()) {
    rows = sample_rows(text, layout.delimiter, Remarks(false));
    found = typical_row(rows);
  }
  if (found == nullptr) {
    throw InputError(text.name, rows.empty() ? 1 : rows.back().line,
                     "there are no points: no row has two or more numbers");
  }
  const SampleRow typical = *found;
  const auto first = std::ranges::find_if(
      rows, [&](const SampleRow& row) { return is_meant_as_point(row, typical); });
  layout.first_line = first->line;
  find_header(layout, SampleRows(rows.begin(), first), typical);
  if (has_sense(layout.columns)) layout.first_line = layout.header_line + 1;
  std::erase_if(rows,
                [&](const SampleRow& row) { return row.line < layout.first_line || row.remark; });

  if (layout.header_line == 0) {
    layout.starts_as_pandas_header = counts_its_columns(rows[0]);
    if (is_header_of_numbers(rows[0], SampleRows(rows.begin() + 1, rows.end()), named)) {
      layout.header_line = layout.first_line++;
      layout.columns = header_columns(rows[0], layout.delimiter, rows[0].cells.size());
      rows.erase(rows.begin());
    }
  }

  const std::size_t width = typical.cells.size();
  if (layout.header_line == 0) layout.columns.resize(width);
  if (layout.columns.size() + 1 == width) {
    // R leaves the row names' column out of the header.
    PointColumn names;
    describe_column(names, 0, rows);
    if (names.counting || !names.numeric) layout.columns.insert(layout.columns.begin(), names);
  }
  if (layout.columns.size() < width) {
    throw InputError(
        text.name, layout.header_line,
        fmt::format("the header has {} columns, but the rows below it have {}{}",
                    layout.columns.size(), width,
                    layout.delimiter == ',' ? "; a number with a comma needs quotes" : ""));
  }
  for (std::size_t index = 0; index < layout.columns.size(); ++index) {
    describe_column(layout.columns[index], index, rows);
  }
  return layout;
}

}  // namespace frontrep
