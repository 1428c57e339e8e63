#include "io/models/lp/lp_expressions.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {

void LpExpressions::fail(const std::string& cause) const {
  source_.fail(lexer_.peek().line, cause);
}

std::optional<LpKeyword> LpExpressions::section() const {
  const std::optional<LpKeyword> keyword = lexer_.keyword();
  const LpToken& token = lexer_.peek();
  if (!keyword || keyword->length > token.text.size()) return keyword;
  const char next = lexer_.following();
  if (next == '<' || next == '>' || next == '=') return std::nullopt;
  if (token.indented && (next == '+' || next == '-')) return std::nullopt;
  if ((token.indented || next != '\n') && file_.variables.contains(token.text)) return std::nullopt;
  return keyword;
}

bool LpExpressions::at_comparison() const {
  return lexer_.at(LpKind::at_most) || lexer_.at(LpKind::at_least) || lexer_.at(LpKind::equal);
}

bool LpExpressions::at_number() const {
  return lexer_.at(LpKind::number) ||
         (lexer_.at(LpKind::name) && is_any_word(lexer_.peek().text, {"inf", "infinity"}));
}

std::size_t LpExpressions::read_variable() {
  if (!lexer_.at(LpKind::name) || at_number() || is_word(lexer_.peek().text, "nan")) {
    lexer_.expected("a variable's name");
  }
  const LpToken token = lexer_.take();
  const auto [index, is_new] = file_.variables.add(token.text);
  if (is_new) {
    if (file_.columns.size() >= kMaxVariables) fail(over_limit("variables", kMaxVariables));
    file_.model.add_continuous(std::string(token.text));
    file_.columns.push_back({token.line});
  }
  return index;
}

std::size_t LpExpressions::read_used_variable() {
  const std::size_t index = read_variable();
  file_.columns[index].used = true;
  return index;
}

double LpExpressions::read_signs() {
  double sign = 1;
  while (at_sign()) sign *= lexer_.take().kind == LpKind::minus ? -1 : 1;
  return sign;
}

double LpExpressions::read_number() {
  const double sign = read_signs();
  if (!at_number()) lexer_.expected("a number");
  const LpToken token = lexer_.take();
  return sign * (token.kind == LpKind::number ? token.value : kInfinity);
}

// "x", "x * y" or "x ^ 2".
std::size_t LpExpressions::read_factors() {
  std::size_t variable = read_used_variable();
  while (lexer_.at(LpKind::times) || lexer_.at(LpKind::power)) {
    const LpToken symbol = lexer_.take();
    std::size_t other = variable;
    if (symbol.kind == LpKind::times) {
      if (at_number()) fail("a coefficient goes before its variable");
      other = read_used_variable();
    } else if (file_.model.variables[variable].is_helper || read_number() != 2) {
      source_.fail(symbol.line, unsupported("powers other than a variable's square"));
    }
    variable = helpers_.product(variable, other, source_.place(symbol.line));
    if (variable < file_.columns.size()) continue;
    // No name in a file starts with a space.
    file_.variables.add(file_.helper_keys.emplace_back(fmt::format(" {}", variable)));
    file_.columns.push_back({symbol.line, true, true, true});
  }
  return variable;
}

// "[ 2 x * y + z ^ 2 ] / 2".
void LpExpressions::read_bracket(LinearExpression& expression, double factor) {
  if (std::exchange(in_bracket_, true)) fail("square brackets cannot be nested");
  lexer_.take();
  LinearExpression inner;
  if (!lexer_.at(LpKind::close_square)) inner = read_expression(false);
  if (!lexer_.at(LpKind::close_square)) lexer_.expected("+, - or ]");
  if (inner.constant != 0) fail("a constant belongs outside the square brackets");
  in_bracket_ = false;
  factor /= lexer_.take().value;
  for (const Term& term : inner.terms) {
    expression.terms.push_back({term.variable, decimal_product(factor, term.coefficient)});
  }
}

void LpExpressions::read_term(LinearExpression& expression, bool one_line) {
  double value = read_signs();
  const std::size_t line = lexer_.peek().line;
  if (at_number()) {
    value *= read_number();
    const bool has_factor = lexer_.at(LpKind::name) || lexer_.at(LpKind::open_square);
    if (lexer_.at(LpKind::times)) {
      lexer_.take();
    } else if (!has_factor || section() || (one_line && lexer_.peek().starts_line)) {
      expression.constant = decimal_sum(expression.constant, value);
      return;
    }
  }
  if (const auto fault = coefficient_fault(value)) source_.fail(line, *fault);
  if (lexer_.at(LpKind::open_square)) return read_bracket(expression, value);
  if (!lexer_.at(LpKind::name) || (!lexer_.peek().indented && section())) {
    lexer_.expected("a number or a variable's name");
  }
  expression.terms.push_back({read_factors(), value});
}

LinearExpression LpExpressions::read_expression(bool one_line) {
  LinearExpression expression;
  if (!one_line && (at_comparison() || lexer_.at(LpKind::label) || !in_section())) return {};
  do {
    read_term(expression, one_line);
  } while (at_sign() && !(one_line && lexer_.peek().starts_line));
  return expression;
}

}  // namespace frontrep
