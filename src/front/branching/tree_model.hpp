#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace frontrep {

/// A problem with whole objectives and bounded columns, arranged for the branching engine. Its
/// *lines* are the objectives, and then the rows. Its *variables* are the columns, and then the
/// lines' sums.
struct TreeModel {
  struct Entry {
    std::size_t line;
    double coefficient;
  };

  struct Link {
    std::size_t column;
    double coefficient;
    double reach;  ///< The most that the column can change the sum by.
  };

  struct Line {
    std::vector<Link> links;  ///< By falling reach.
    double lower = -kInfinity;
    double upper = kInfinity;
    double magnitude = 0;   ///< No partial sum is larger, even with a side among its terms.
    bool is_exact = false;  ///< All such sums are whole numbers that a double holds.
  };

  /// Empty if a column is unbounded, or an objective's sums are too large to be exact.
  static std::optional<TreeModel> of(std::vector<Column> columns, std::span<const Row> rows,
                                     const std::vector<std::vector<Term>>& costs);

  [[nodiscard]] std::span<const Entry> entries_of(std::size_t column) const {
    return {entries.data() + starts[column], entries.data() + starts[column + 1]};
  }

  std::size_t objectives = 0;
  std::vector<Column> columns;
  std::vector<Line> lines;
  std::vector<Entry> entries;  ///< Column after column.
  std::vector<std::size_t> starts;
  Vector units;  ///< By variable: a power of two, which the tableau counts it in.
  Vector inverse_units;
};

}  // namespace frontrep
