#include "io/points/points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontrep/core/error.hpp"
#include "io/points/cell_number.hpp"
#include "io/points/csv_rows.hpp"
#include "io/points/point_layout.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

class PointReader {
 public:
  PointReader(const Text& text, const ColumnChoice& choice)
      : text_(text),
        layout_(find_point_layout(text, choice.objectives)),
        roles_(find_column_roles(layout_, choice, text.name)) {}

  PointFile read() {
    file_.notes = text_.notes;
    if (layout_.title_line != 0) {
      note(layout_.title_line, "the text above the table is taken for a title");
    }
    if (layout_.starts_as_pandas_header) note_pandas_header();
    file_.notes.insert(file_.notes.end(), roles_.notes.begin(), roles_.notes.end());
    file_.names = roles_.names;
    file_.senses = roles_.senses;
    Remarks remarks = layout_.remarks();
    for (Records records(text_.content, layout_.delimiter); records.next();) {
      const bool had_footer = remarks.has_footer();
      if (!remarks.is_remark(records.cells()) && records.line() >= layout_.first_line) {
        read_row(records.cells(), records.line());
      } else if (remarks.has_footer() && !had_footer) {
        note(records.line(), "the text below the rule is taken for a footer");
      }
    }
    if (file_.points.empty()) fail(layout_.top_line(), "there are no points below the header");
    file_.others = other_columns(layout_, roles_);
    settle_decimal_mark();
    return std::move(file_);
  }

 private:
  struct Sighting {
    std::size_t line = 0;
    std::string cell;
  };
  // A value such as 1.234, which is stored as if the decimal mark were a point.
  struct Doubt {
    std::size_t point;
    std::size_t objective;
    double with_comma;
  };

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError(text_.name, line, cause);
  }
  void note(std::size_t line, const std::string& remark) {
    file_.notes.push_back(fmt::format("{}:{}: {}", text_.name, line, remark));
  }

  void note_pandas_header() {
    note(layout_.top_line(),
         layout_.header_line != 0
             ? "this row is taken for the header that pandas gives columns without names"
             : "this row is taken for a point, but it may be the header that pandas gives columns "
               "without names; if so, give --objective 0:min --objective 1:min or the like");
  }

  void read_row(const std::vector<std::string_view>& cells, std::size_t line) {
    if (cells.size() > layout_.columns.size()) {
      fail(line, fmt::format("the row has {} columns, but the table has {}", cells.size(),
                             layout_.columns.size()));
    }
    const auto cell = [&](std::size_t index) { return index < cells.size() ? cells[index] : ""; };
    file_.lines.push_back(line);
    file_.points.emplace_back().reserve(roles_.objectives.size());
    for (const std::size_t index : roles_.objectives) read_value(cell(index), index, line);
    if (!roles_.id) return;
    const std::string_view id = unguarded(cell(*roles_.id));
    if (is_any_word(id, {"total", "sum", "mean", "average"})) {
      fail(line, "the row " + in_quotes(id) + " is a summary, not a point; remove it");
    }
    file_.ids.emplace_back(id);
  }

  void read_value(std::string_view cell, std::size_t column, std::size_t line) {
    if (cell.empty()) fail(line, layout_.label(column) + " has no value");
    const CellNumber number = cell_number(cell);
    const double value = number.with_point.value_or(number.with_comma.value_or(kInfinity));
    if (std::abs(value) > kLargestPointValue) {
      fail(line,
           fmt::format("{} holds {}, which is not a {}", layout_.label(column), in_quotes(cell),
                       number.is_number() ? "number within ±1e150" : "plain, finite number"));
    }
    const auto sight = [&](Sighting& first) {
      if (first.line == 0) first = {line, std::string(cell)};
    };
    Point& point = file_.points.back();
    if (!number.with_comma) {
      sight(first_point_);
    } else if (!number.with_point) {
      sight(first_comma_);
    } else if (number.with_comma != number.with_point) {
      sight(cell.find(',') == std::string_view::npos ? doubtful_point_ : doubtful_comma_);
      doubts_.push_back({file_.points.size() - 1, point.size(), *number.with_comma});
    }
    point.push_back(value);
  }

  // Any value that can be read in only one way decides for the whole file. Without one, the mark
  // that usually goes with the delimiter is accepted, and the other is ambiguous.
  void settle_decimal_mark() {
    if (first_point_.line != 0 && first_comma_.line != 0) {
      fail(std::max(first_point_.line, first_comma_.line),
           fmt::format("{} on line {} has a decimal point, but {} on line {} has a decimal comma",
                       in_quotes(first_point_.cell), first_point_.line,
                       in_quotes(first_comma_.cell), first_comma_.line));
    }
    bool comma = first_comma_.line != 0;
    if (!comma && first_point_.line == 0) {
      comma = layout_.delimiter == ';';
      if (const Sighting& odd = comma ? doubtful_point_ : doubtful_comma_; odd.line != 0) {
        fail(odd.line, in_quotes(odd.cell) +
                           " is ambiguous: its mark may be decimal or group thousands; save the "
                           "file with commas between columns, and numbers such as 1234.5");
      }
      if (comma && doubtful_comma_.line != 0) {
        note(doubtful_comma_.line, in_quotes(doubtful_comma_.cell) + " has a decimal comma");
      }
    }
    file_.others.has_decimal_comma = comma;
    file_.others.is_mark_certain = first_comma_.line != 0;
    if (!comma) return;
    for (const Doubt& doubt : doubts_)
      file_.points[doubt.point][doubt.objective] = doubt.with_comma;
  }

  const Text& text_;
  PointLayout layout_;
  ColumnRoles roles_;
  PointFile file_;
  Sighting first_point_;
  Sighting first_comma_;
  Sighting doubtful_point_;
  Sighting doubtful_comma_;
  std::vector<Doubt> doubts_;
};

}  // namespace

std::vector<std::size_t> PointFile::lines_of(const std::vector<std::size_t>& indices) const {
  std::vector<std::size_t> found;
  for (const std::size_t index : indices) found.push_back(lines.at(index));
  return found;
}

PointFile parse_points(const Text& text, const ColumnChoice& choice) {
  return PointReader(text, choice).read();
}

}  // namespace frontrep
