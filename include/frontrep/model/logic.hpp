#pragma once

// Constraints that are not linear as they stand, but that linear ones can state exactly.
//
// Variables are indices into Model::variables. A `source`, such as "plan.lp:12", starts any message
// about its constraint.

#include <cstddef>
#include <string>
#include <vector>

#include "frontrep/core/control.hpp"
#include "frontrep/model/model.hpp"

namespace frontrep {

/// The constraint holds whenever the binary variable has this value.
struct Indicator {
  std::size_t variable = 0;
  bool value = true;
  Constraint constraint;
  std::string source{};
};

struct LinearExpression {
  std::vector<Term> terms;
  double constant = 0;
};

/// The result is the least or the largest operand. Over binary variables these are AND and OR, and
/// the larger of x and -x is the absolute value.
struct Extremum {
  std::size_t result = 0;
  Sense sense = Sense::maximize;
  std::vector<LinearExpression> operands;
  std::string source{};
};

/// The result is the product of two variables, of which at least one is binary.
struct Product {
  std::size_t result = 0;
  std::size_t first = 0;
  std::size_t second = 0;
  std::string source{};
};

/// The variable is 0, or else lies within its bounds. It may be an integer one.
struct SemiContinuous {
  std::size_t variable = 0;
  std::string source{};
};

struct LogicalConstraints {
  std::vector<Indicator> indicators{};
  std::vector<Extremum> extrema{};
  std::vector<Product> products{};
  std::vector<SemiContinuous> semi_continuous{};
};

/// The model with further rows and helper variables that state these constraints exactly. Its own
/// variables keep their indices. The rows need bounds, which are taken from what the whole model
/// implies, so it must lose no constraint afterwards. Throws InputError, which names the variable,
/// if a bound is missing or a variable is not binary where it must be.
FRONTREP_API Model linearise(Model model, const LogicalConstraints& logic,
                             const RunControl& control = {});

}  // namespace frontrep
