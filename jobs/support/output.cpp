#include "support/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "io/text/escape.hpp"
#include "support/terminal.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kCsvChunkBytes = 1 << 16;

bool prints_aligned() {
  static const bool aligned = is_terminal(Stream::output);
  return aligned;
}

/// A column that holds any number is aligned to the right.
std::string aligned_rows(const std::vector<TableRow>& rows) {
  std::vector<std::size_t> widths;
  std::vector<bool> to_the_right;
  for (const TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    to_the_right.resize(widths.size());
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(row[i].text));
      if (row[i].is_number) to_the_right[i] = true;
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i].text), ' ');
      line += (to_the_right[i] ? padding + row[i].text : row[i].text + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace

TableCell measure_cell(double value) {
  TableCell cell(value);
  if (prints_aligned()) cell.text = fmt::format("{:.4g}", value + 0.0);
  return cell;
}

TablePrinter::TablePrinter(const std::vector<std::string>& header) {
  add(TableRow(header.begin(), header.end()));
}

void TablePrinter::add(TableRow row) {
  if (prints_aligned()) {
    for (TableCell& cell : row) cell.text = terminal_text(cell.text);
    rows_.push_back(std::move(row));
    return;
  }
  pending_ += csv_line(row);
  if (pending_.size() >= kCsvChunkBytes) finish();
}

void TablePrinter::finish() {
  print_text(prints_aligned() ? aligned_rows(rows_) : pending_);
  rows_.clear();
  pending_.clear();
}

void print_table_message(std::vector<TableRow> rows) {
  for (TableRow& row : rows) {
    for (TableCell& cell : row) cell.text = terminal_text(cell.text);
  }
  print_message(aligned_rows(rows));
}

TableRow point_row(const Point& point) { return {point.begin(), point.end()}; }

void print_json(Status status, Json::Members members) {
  members.insert(members.begin(), {"status", to_string(status)});
  print_text(Json::object(members).text() + '\n');
}

void print_text(std::string_view text) {
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace frontrep
