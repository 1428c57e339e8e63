#pragma once

#include "front/branching/node_bounds.hpp"

namespace frontrep {

/// A halfspace of objective space that holds every solution of a node. It is computed from the
/// model's own lines, with room for every rounding error, so it is true whatever the multipliers.
class Certificate {
 public:
  /// The model and the count of work must outlive it.
  Certificate(const TreeModel& model, Work& work);

  /// By line and with a place to spare, for the caller to set. A positive one goes with the upper
  /// side.
  [[nodiscard]] Vector& multipliers() { return multipliers_; }
  void derive(const NodeBounds& bounds);

  /// The weighted sum of any solution's objectives is at least level(), with room to spare for the
  /// rounding of such a sum at a corner within the objectives' magnitudes. No weight is negative.
  [[nodiscard]] const double* weights() const { return multipliers_.data(); }
  [[nodiscard]] double level() const { return level_; }

  /// Tightens the integer columns for the solutions whose sum exceeds the level by at most `room`.
  /// The bounds must be those of derive(). Returns whether any changed.
  bool tighten(NodeBounds& bounds, double room);

 private:
  struct Price {
    std::size_t column;
    double reduced_cost;
  };

  const TreeModel& model_;
  Work& work_;
  Vector multipliers_;
  std::vector<Price> prices_;      ///< Of the free columns.
  std::vector<std::size_t> used_;  ///< The lines with a multiplier.
  std::size_t priced_ = 0;
  double level_ = 0;
};

}  // namespace frontrep
