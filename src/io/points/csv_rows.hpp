#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace frontrep {

/// The rows of a delimited text, with CSV's quoting. A space as the delimiter means any run of
/// blanks. The text must outlive this.
class Records {
 public:
  Records(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// Moves to the next row that holds anything.
  bool next();

  /// Trimmed, and without the empty cells at the end. Valid until the next row is read.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }

  /// The line on which the row starts.
  [[nodiscard]] std::size_t line() const { return line_; }

  /// Cells past this many are dropped, so a row this wide may have been wider.
  static constexpr std::size_t kMaxCells = 1'000'000;

 private:
  void read_row();
  void skip_blanks(std::string_view& text) const;
  [[nodiscard]] bool ends_cell(char c) const;
  bool read_quoted(std::string_view& cell);

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unquoted_;
};

}  // namespace frontrep
