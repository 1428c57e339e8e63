#include "io/points/remarks.hpp"

#include <algorithm>

#include "io/points/cell_number.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

bool is_rule(const std::vector<std::string_view>& cells) {
  const auto is_dashes = [](std::string_view cell) {
    return cell.find_first_not_of("-=:|+ ") == std::string_view::npos;
  };
  const auto is_long = [](std::string_view cell) {
    return cell.find("---") != std::string_view::npos || cell.find("===") != std::string_view::npos;
  };
  return std::ranges::all_of(cells, is_dashes) && std::ranges::any_of(cells, is_long);
}

std::size_t numbers_among(const std::vector<std::string_view>& cells) {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](auto cell) { return cell_number(cell).is_number(); }));
}

bool has_small_letter(std::string_view cell) {
  return std::ranges::any_of(cell, [](char c) { return c >= 'a' && c <= 'z'; });
}

}  // namespace

bool Remarks::is_remark(const std::vector<std::string_view>& cells) {
  const std::string_view first = cells[0];
  if (first.starts_with('#')) {
    if (first == "#" || first.starts_with("# ")) return true;
    // A spreadsheet's error codes are in capitals.
    const std::size_t numbers = numbers_among(cells);
    if (numbers == 0 || (has_small_letter(first) && (numbers < 2 || !first_is_text_))) return true;
  }
  if (is_rule(cells)) {
    is_below_rule_ = is_past_a_point_;
    return true;
  }
  if (!is_past_a_point_) is_past_a_point_ = numbers_among(cells) >= 2;
  if (!is_below_rule_) return false;
  // Points may go on below a rule, and a mistyped one must be reported.
  const std::size_t numbers = numbers_among(cells);
  const auto words = std::ranges::count_if(
      cells, [](std::string_view cell) { return !cell.empty() && is_letter(cell[0]); });
  const bool is_prose = numbers < 2 ? words > 0 || cells.size() == 1
                                    : static_cast<std::size_t>(words) >= numbers && !first_is_text_;
  has_footer_ |= is_prose;
  return is_prose;
}

}  // namespace frontrep
