#pragma once

#include <optional>
#include <vector>

#include "frontrep/model/logic.hpp"
#include "model/presolve/exact_model.hpp"

namespace frontrep {

/// What holds at every solution of a model with logical constraints.
struct Implications {
  ExactModel model;  ///< Its columns have the implied bounds.
  /// For each variable, a number of which its value is a whole multiple, if one is known.
  std::vector<std::optional<Rational>> units;

  /// The extreme of a sum in this direction, if the bounds give one.
  [[nodiscard]] ExactBound extreme(const LinearForm& form, int direction) const;
  [[nodiscard]] bool is_binary(std::size_t variable) const;
};

/// The indicators' variables must be binary, and the bounds of semi-continuous ones must hold 0.
Implications implications_of(const Model& model, const LogicalConstraints& logic,
                             const DeadlineWatch& watch);

/// 1 for the largest operand, and -1 for the least.
inline int direction_of(const Extremum& extremum) {
  return extremum.sense == Sense::maximize ? 1 : -1;
}

}  // namespace frontrep
