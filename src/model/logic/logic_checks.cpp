#include "model/logic/logic_checks.hpp"

#include <fmt/format.h>

#include <cmath>

#include "frontrep/core/error.hpp"
#include "model/limits.hpp"
#include "model/validation.hpp"

namespace frontrep {
namespace {

// Runs `check` on each constraint, and puts its source in front of what that throws.
template <class Logical, class Check>
void check_each(const std::vector<Logical>& constraints, Check check) {
  for (const Logical& constraint : constraints) {
    try {
      check(constraint);
    } catch (const InputError& error) {
      refuse_logic(constraint.source, error.what());
    }
  }
}

}  // namespace

void refuse_logic(const std::string& source, const std::string& cause) {
  throw InputError(source.empty() ? cause : source + ": " + cause);
}

void validate_logic(const Model& model, const LogicalConstraints& logic) {
  const auto require = [&](std::size_t variable) {
    if (variable < model.variables.size()) return;
    throw InputError(
        fmt::format("a logical constraint uses variable {}, but the model has {} variables",
                    variable, model.variables.size()));
  };
  check_each(logic.indicators, [&](const Indicator& indicator) {
    require(indicator.variable);
    validate_constraint(model, indicator.constraint);
  });
  check_each(logic.extrema, [&](const Extremum& extremum) {
    require(extremum.result);
    const std::string& name = model.variables[extremum.result].name;
    if (extremum.operands.empty()) throw InputError(fmt::format("'{}' has no operand", name));
    for (const LinearExpression& operand : extremum.operands) {
      validate_terms(model, operand.terms, "an operand of", name);
      if (std::abs(operand.constant) < kLargestNumber) continue;
      throw InputError(fmt::format("an operand of '{}' has the constant {}; it must lie within ±{}",
                                   name, operand.constant, kLargestNumber));
    }
  });
  check_each(logic.products, [&](const Product& product) {
    for (const std::size_t variable : {product.result, product.first, product.second}) {
      require(variable);
    }
  });
  check_each(logic.semi_continuous, [&](const SemiContinuous& semi) { require(semi.variable); });
}

}  // namespace frontrep
