#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontrep/core/export.hpp"

namespace frontrep {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Sense { minimize, maximize };

/// A part of a file that is to be an objective. The direction may be left to a file that has one.
struct NamedObjective {
  std::string name;
  std::optional<Sense> sense{};
};

/// One value an objective, in the model's own units and directions.
using Point = std::vector<double>;

enum class Status {
  complete,    ///< All that was asked for is done and proven.
  incomplete,  ///< Cut short by a time limit, a signal or the solver; the notes say which.
  infeasible,
  unbounded
};

struct VariableValue {
  std::size_t variable = 0;  ///< Index into Model::variables.
  double value = 0;

  bool operator==(const VariableValue&) const = default;
};

/// A feasible solution and its objective values.
struct Solution {
  Point point;
  std::vector<VariableValue>
      nonzeros;         ///< By rising index. Every other variable is 0, or a helper.
  bool proven = false;  ///< The point is proven to be nondominated.
};

/// "min" or "max".
FRONTREP_API std::string_view to_string(Sense sense);

/// The enumerator's own name.
FRONTREP_API std::string_view to_string(Status status);

}  // namespace frontrep
