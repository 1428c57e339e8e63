#include "frontrep/model/model.hpp"

#include <fmt/format.h>

#include <cmath>

#include "frontrep/core/error.hpp"
#include "model/limits.hpp"
#include "model/validation.hpp"

namespace frontrep {
namespace {

void validate_bounds(double lower, double upper, const char* kind, const std::string& name) {
  if (!(lower < kLargestNumber) || !(upper > -kLargestNumber)) {
    throw InputError(fmt::format("{} '{}' has the bounds {} and {}, which no number can meet", kind,
                                 name, lower, upper));
  }
}

}  // namespace

void validate_terms(const Model& model, const std::vector<Term>& terms, const char* kind,
                    const std::string& name) {
  for (const Term& term : terms) {
    if (term.variable >= model.variables.size()) {
      throw InputError(fmt::format("{} '{}' uses variable {}, but the model has {} variables", kind,
                                   name, term.variable, model.variables.size()));
    }
    if (!(std::abs(term.coefficient) < kLargestNumber)) {
      throw InputError(fmt::format("{} '{}' gives '{}' the coefficient {}; it must lie within ±{}",
                                   kind, name, model.variables[term.variable].name,
                                   term.coefficient, kLargestNumber));
    }
  }
}

void validate_constraint(const Model& model, const Constraint& constraint) {
  validate_terms(model, constraint.terms, "constraint", constraint.name);
  validate_bounds(constraint.lower, constraint.upper, "constraint", constraint.name);
}

std::size_t Model::add_binary(std::string name) { return add_integer(std::move(name), 0, 1); }

std::size_t Model::add_integer(std::string name, double lower, double upper) {
  variables.push_back({std::move(name), VariableType::integer, lower, upper});
  return variables.size() - 1;
}

std::size_t Model::add_continuous(std::string name, double lower, double upper) {
  variables.push_back({std::move(name), VariableType::continuous, lower, upper});
  return variables.size() - 1;
}

void validate(const Model& model) {
  const std::size_t count = model.objectives.size();
  if (count == 1) {
    throw InputError(
        "the model has only one objective, so it has an optimum and no front; frontrep needs at "
        "least 2 objectives");
  }
  if (count < 2 || count > kMaxObjectives) {
    throw InputError(
        fmt::format("the model has {} objectives; it needs from 2 to {}", count, kMaxObjectives));
  }
  if (model.variables.size() > kMaxVariables || model.constraints.size() > kMaxConstraints) {
    throw InputError(fmt::format(
        "the model has {} variables and {} constraints; the limits are {} and {}",
        model.variables.size(), model.constraints.size(), kMaxVariables, kMaxConstraints));
  }
  for (const Variable& variable : model.variables) {
    validate_bounds(variable.lower, variable.upper, "variable", variable.name);
  }
  for (const Constraint& constraint : model.constraints) validate_constraint(model, constraint);
  for (const Objective& objective : model.objectives) {
    validate_terms(model, objective.terms, "objective", objective.name);
    if (!(std::abs(objective.constant) < kLargestNumber)) {
      throw InputError(fmt::format("objective '{}' has the constant {}; it must lie within ±{}",
                                   objective.name, objective.constant, kLargestNumber));
    }
  }
}

}  // namespace frontrep
