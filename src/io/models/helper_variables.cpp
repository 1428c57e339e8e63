#include "io/models/helper_variables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/scan.hpp"

namespace frontrep {

std::size_t HelperVariables::add(const char* kind) {
  const std::size_t index = model_.variables.size();
  model_.variables.push_back({fmt::format("{}{}", kind, index + 1), VariableType::continuous,
                              -kInfinity, kInfinity, true});
  return index;
}

std::size_t HelperVariables::product(std::size_t first, std::size_t second,
                                     const std::string& source) {
  const auto [entry, is_new] = products_.try_emplace(std::minmax(first, second));
  if (is_new) {
    entry->second = add("product");
    logic_.products.push_back({entry->second, first, second, source});
  }
  return entry->second;
}

std::size_t HelperVariables::extremum(Sense sense, std::vector<LinearExpression> operands,
                                      const std::string& source) {
  const std::size_t result = add(sense == Sense::maximize ? "largest" : "least");
  logic_.extrema.push_back({result, sense, std::move(operands), source});
  return result;
}

std::optional<GeneralKind> general_kind(std::string_view word) {
  if (is_word(word, "max")) return GeneralKind::max;
  if (is_word(word, "min")) return GeneralKind::min;
  if (is_word(word, "abs")) return GeneralKind::abs;
  if (is_word(word, "and")) return GeneralKind::all_of;
  if (is_word(word, "or")) return GeneralKind::any_of;
  return std::nullopt;
}

std::optional<std::string> operand_fault(const GeneralConstraint& general) {
  const GeneralKind kind = general.kind;
  const std::vector<LinearExpression>& operands = general.operands;
  if (operands.empty()) return "a general constraint needs a result and an operand";
  if (kind == GeneralKind::abs && operands.size() > 1) return "ABS takes one operand";
  const auto is_variable = [](const LinearExpression& operand) {
    return operand.terms.size() == 1 && operand.terms[0].coefficient == 1 && operand.constant == 0;
  };
  if (kind >= GeneralKind::all_of && !std::ranges::all_of(operands, is_variable)) {
    return "the operands of AND and OR must be variables";
  }
  return std::nullopt;
}

Extremum as_extremum(GeneralConstraint general, Model& model) {
  const GeneralKind kind = general.kind;
  Extremum parts = std::move(static_cast<Extremum&>(general));
  const bool is_least = kind == GeneralKind::min || kind == GeneralKind::all_of;
  parts.sense = is_least ? Sense::minimize : Sense::maximize;
  if (kind == GeneralKind::abs) parts.operands.push_back(negated(parts.operands[0]));
  if (kind < GeneralKind::all_of) return parts;
  const auto make_binary = [&](std::size_t index) {
    Variable& variable = model.variables[index];
    variable.type = VariableType::integer;
    variable.lower = std::max(variable.lower, 0.0);
    variable.upper = std::min(variable.upper, 1.0);
  };
  make_binary(parts.result);
  for (const LinearExpression& operand : parts.operands) make_binary(operand.terms[0].variable);
  return parts;
}

LinearExpression negated(LinearExpression expression) {
  for (Term& term : expression.terms) term.coefficient = -term.coefficient;
  expression.constant = 0 - expression.constant;
  return expression;
}

}  // namespace frontrep
