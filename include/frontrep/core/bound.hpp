#pragma once

#include <string>
#include <string_view>

#include "frontrep/core/types.hpp"

namespace frontrep {

enum class Relation { at_most, at_least };

/// The worst value of an objective that is acceptable. It must be on the objective's bad side, so
/// that the points within it are nondominated among all.
struct Bound {
  std::string objective;  ///< Its name.
  Relation relation = Relation::at_most;
  double value = 0;

  bool operator==(const Bound&) const = default;
};

/// From "cost<=500" or "jobs >= 40". Throws InputError.
FRONTREP_API Bound parse_bound(std::string_view text);

/// "cost <= 500", which parse_bound reads back.
FRONTREP_API std::string to_string(const Bound& bound);

}  // namespace frontrep
