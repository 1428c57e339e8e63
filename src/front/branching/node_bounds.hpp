#pragma once

#include <algorithm>

#include "core/work.hpp"
#include "front/branching/tree_model.hpp"

namespace frontrep {

/// The bounds of a model's variables at the node in hand, with the range that each line's sum has
/// within them. It propagates through the exact lines alone, so nothing is rounded.
class NodeBounds {
 public:
  /// Of a line: with each column at its best end, at its worst, and at its lower bound.
  struct Sums {
    double least = 0;
    double most = 0;
    double base = 0;
  };

  /// A state to come back to.
  struct Mark {
    std::vector<Sums> sums;
    std::size_t changes = 0;
    std::size_t free_count = 0;
  };

  /// The model and the count of work must outlive it.
  NodeBounds(const TreeModel& model, Work& work);

  [[nodiscard]] double lower(std::size_t variable) const { return bounds_[variable].lower; }
  [[nodiscard]] double upper(std::size_t variable) const { return bounds_[variable].upper; }
  [[nodiscard]] const Sums& sums(std::size_t line) const { return sums_[line]; }
  /// Those that are not fixed. A change of bounds can reorder them.
  [[nodiscard]] std::span<const std::size_t> free_columns() const {
    return {order_.data(), free_count_};
  }
  /// How many changes of bounds the sums have been through.
  [[nodiscard]] std::size_t changes() const { return trail_.size(); }

  /// For an integer column. The bound must be whole, tighter, and no further than the other one.
  void raise_lower(std::size_t column, double lower);
  void cut_upper(std::size_t column, double upper);
  /// The bound of an objective in the LP. It is not propagated.
  void aim(std::size_t objective, double most) {
    if (most != upper(order_.size() + objective)) has_changed_[order_.size() + objective] = 1;
    bounds_[order_.size() + objective].upper = most;
  }

  /// Whether a column's bounds, an objective's aim or a row's sums are new since forget_changes().
  [[nodiscard]] bool has_changed(std::size_t variable) const { return has_changed_[variable] != 0; }
  void forget_changes() { std::ranges::fill(has_changed_, 0); }

  /// Returns false if no solution is left.
  bool propagate();

  void save(Mark& mark) const;
  void restore(const Mark& mark);

 private:
  struct Range {
    double lower;
    double upper;
  };

  /// A line can tighten a column only while its sums lie outside this.
  struct Watch {
    double least;
    double most;
  };

  void change(std::size_t column, Range range);
  void watch(std::size_t line);
  bool propagate_line(std::size_t line);

  const TreeModel& model_;
  Work& work_;
  std::vector<Range> bounds_;
  std::vector<Sums> sums_;
  std::vector<Watch> watches_;
  std::vector<std::size_t> order_;   ///< The free columns first.
  std::vector<std::size_t> places_;  ///< In that order, by column.
  std::size_t free_count_ = 0;
  std::vector<std::pair<std::size_t, Range>> trail_;
  std::vector<std::size_t> queue_;
  // Wider than a byte, which the compiler must take for an alias of everything.
  std::vector<std::uint16_t> is_queued_;
  std::vector<std::uint16_t> has_changed_;
};

}  // namespace frontrep
