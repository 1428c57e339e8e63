#pragma once

#include "front/branching/blocks.hpp"
#include "front/branching/node_bounds.hpp"

namespace frontrep {

/// The engine looks at the clock after so much work.
inline constexpr Work kWorkBetweenLooks = 2'000'000;

/// The LP of a node, for the dual simplex method: minimise t, where each objective less t times its
/// direction is within the bound aimed at. Nothing that it says is trusted. It only proposes
/// multipliers, which a Certificate checks, and values to branch on.
class Tableau {
 public:
  enum class Outcome {
    optimal,  ///< With t small enough, within a tolerance.
    beyond,   ///< The LP has no such solution.
    stalled
  };

  /// A basic variable, in the model's units.
  struct Basic {
    std::size_t variable;
    double value;
  };

  /// The model and the count of work must outlive it.
  Tableau(const TreeModel& model, const LaneLoops& loops, Work& work)
      : model_(&model), loops_(&loops), work_(&work) {}

  /// Starts from the basis of the lines. Some objective must have a positive direction.
  void start(const NodeBounds& bounds, const Vector& direction);
  void copy(const Tableau& other);

  /// That it has memory for.
  [[nodiscard]] std::int64_t cells() const { return static_cast<std::int64_t>(cells_.capacity()); }

  /// Takes over the bounds that have changed, and drops the columns and lines that they have
  /// settled.
  void follow(NodeBounds& bounds);
  /// Stalls at a limit on pivots, at the deadline, or once the count of work reaches `end`. It
  /// seeks no t above `most`.
  Outcome solve(const Deadline& deadline, Work end, double most = 0);

  /// By line, those of the last solve. A positive one goes with the upper side. There must be one
  /// place more.
  void multipliers(Vector& by_line) const;
  [[nodiscard]] double excess() const { return values_[0]; }
  /// Basic variables have the rows from 1 on.
  [[nodiscard]] std::size_t rows() const { return basics_.size(); }
  [[nodiscard]] Basic basic(std::size_t row) const {
    return {basics_[row].variable, values_[row] * model_->units[basics_[row].variable]};
  }
  /// At least this much is added to t for each unit by which the row's variable is moved in this
  /// direction.
  [[nodiscard]] double penalty(std::size_t row, double direction);
  /// Sets the values of the columns that it has not dropped.
  void read_values(std::vector<double>& values) const;

 private:
  struct Bounded {
    std::size_t variable;
    double lower;
    double upper;
  };

  [[nodiscard]] double* row(std::size_t r) { return cells_.data() + r * stride_; }
  [[nodiscard]] const double* row(std::size_t r) const { return cells_.data() + r * stride_; }
  [[nodiscard]] std::size_t width() const { return in_whole_blocks(nonbasics_.size()); }
  [[nodiscard]] double resting_value(std::size_t column) const {
    return directions_[column] < 0 ? nonbasics_[column].upper : nonbasics_[column].lower;
  }
  [[nodiscard]] Bounded bounded(std::size_t variable, const NodeBounds& bounds) const;

  void move(std::size_t column, double step);
  void drop_row(std::size_t r);
  void drop_column(std::size_t column);
  void follow_in_rows(const NodeBounds& bounds);
  void follow_in_columns(const NodeBounds& bounds);
  std::size_t leaving_row();
  bool pivot_out(std::size_t r);
  void pivot(std::size_t r, std::size_t column, double step);

  const TreeModel* model_;
  const LaneLoops* loops_;
  Work* work_;
  /// How each basic variable changes with each nonbasic one. Row 0 is that of t.
  Blocks cells_;
  std::size_t stride_ = 0;
  std::vector<Bounded> basics_;
  std::vector<Bounded> nonbasics_;
  Vector values_;      ///< Of the basic variables.
  Blocks directions_;  ///< In which the nonbasic ones can move: 1, -1 or 0.
  Blocks scratch_;
  std::vector<std::size_t> missing_;
  std::size_t proving_row_ = 0;  ///< Of t, or of a variable that cannot reach its bounds.
};

}  // namespace frontrep
