#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "frontrep/core/types.hpp"

namespace frontrep {

/// A binary variable is an integer one between 0 and 1.
enum class VariableType { continuous, integer };

struct Variable {
  std::string name;
  VariableType type = VariableType::continuous;
  double lower = 0;
  double upper = kInfinity;
  bool is_helper = false;  ///< It serves only to state a constraint, and no solution lists it.

  bool operator==(const Variable&) const = default;
};

/// Terms may come in any order, and those of one variable add up. A coefficient stands for the
/// decimal number that it prints as, so 0.1 is exactly one tenth.
struct Term {
  std::size_t variable = 0;  ///< Index into Model::variables.
  double coefficient = 0;

  bool operator==(const Term&) const = default;
};

/// lower <= sum of terms <= upper.
struct Constraint {
  std::string name;
  std::vector<Term> terms;
  double lower = -kInfinity;
  double upper = kInfinity;

  bool operator==(const Constraint&) const = default;
};

struct Objective {
  std::string name;
  Sense sense = Sense::minimize;
  std::vector<Term> terms;
  double constant = 0;

  bool operator==(const Objective&) const = default;
};

/// A mixed-integer linear program with two or more objectives.
struct FRONTREP_API Model {
  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
  std::vector<Objective> objectives;

  /// Each of these returns the new variable's index.
  std::size_t add_binary(std::string name);
  std::size_t add_integer(std::string name, double lower = 0, double upper = kInfinity);
  std::size_t add_continuous(std::string name, double lower = 0, double upper = kInfinity);

  bool operator==(const Model&) const = default;
};

/// Throws InputError if the model has too few or too many objectives, a term with an unknown
/// variable, or a number that is not finite where it must be. Crossed bounds are no error: they
/// make the model infeasible.
FRONTREP_API void validate(const Model& model);

}  // namespace frontrep
