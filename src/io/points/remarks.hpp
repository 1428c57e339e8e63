#pragma once

#include <string_view>
#include <vector>

namespace frontrep {

/// Tells which rows of a point file are not part of its table. It must see them all, in order.
class Remarks {
 public:
  /// Where the first column holds text, a row that starts "#a1" may be a point.
  explicit Remarks(bool first_column_is_text = true) : first_is_text_(first_column_is_text) {}

  /// True of a remark that starts with '#', but not of a point that starts "#1" or "#N/A". Also
  /// true of a rule such as "---", and of the prose below one that follows the points.
  bool is_remark(const std::vector<std::string_view>& cells);

  /// Whether some row was passed over as such prose.
  [[nodiscard]] bool has_footer() const { return has_footer_; }

 private:
  bool first_is_text_;
  bool is_past_a_point_ = false;
  bool is_below_rule_ = false;
  bool has_footer_ = false;
};

}  // namespace frontrep
