#pragma once

// The writers behind write_model, which has made the names fit and merged repeated terms.

#include <ostream>
#include <string>
#include <string_view>

#include "frontrep/model/model.hpp"

namespace frontrep {

void write_lp(std::ostream& out, const Model& model);
/// The plain form has no directions, so its maximised objectives are written negated.
void write_mps(std::ostream& out, const Model& model, bool is_plain);

/// The comment in plain MPS, followed by an objective's name, from which read_mps turns it back.
inline constexpr const char* kNegatedRemark = "maximised, and so negated: ";

bool is_mps_name(std::string_view text);

/// Whether a right-hand side and a range give exactly this row's bounds.
bool is_mps_row(const Constraint& row);

inline bool is_binary(const Variable& variable) {
  return variable.type == VariableType::integer && variable.lower == 0 && variable.upper == 1;
}

/// 1, or -1 for an objective whose direction is not that of the first.
inline int written_weight(const Model& model, const Objective& objective) {
  return objective.sense == model.objectives[0].sense ? 1 : -1;
}

}  // namespace frontrep
