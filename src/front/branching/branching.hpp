#pragma once

#include <memory>

#include "front/branching/tree_model.hpp"

namespace frontrep {

/// What the branching engine keeps of a problem from one tree to the next.
class Branching {
 public:
  /// Whether every objective takes whole values, and the tableau has at most so many cells.
  static bool takes(const Problem& problem, std::size_t most_cells);

  /// The problem must outlive it.
  explicit Branching(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// For the solutions that meet the further rows, and are at most the corner. Null if that leaves
  /// a column unbounded, or the numbers are too large.
  [[nodiscard]] std::shared_ptr<const TreeModel> model(const ProblemPoint& corner,
                                                       std::span<const Row> further = {}) const;

 private:
  const Problem& problem_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::shared_ptr<const TreeModel> whole_;
};

/// The least and the largest values that the columns' bounds allow the objectives.
ProblemPoint floor_of(const TreeModel& model);
ProblemPoint ceiling_of(const TreeModel& model);

/// The corner with the same solutions below it that is between those, or just below the first.
ProblemPoint within_range(ProblemPoint corner, const ProblemPoint& floor,
                          const ProblemPoint& ceiling);

}  // namespace frontrep
