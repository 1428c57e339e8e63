#pragma once

#include "io/models/helper_variables.hpp"
#include "io/models/lp/lp_file.hpp"
#include "io/models/lp/lp_lexer.hpp"

namespace frontrep {

/// Reads the numbers, variables and sums of an LP file, and adds each new variable to `file`. A
/// product of two variables becomes a helper variable.
class LpExpressions {
 public:
  LpExpressions(const ModelSource& source, LpLexer& lexer, LpFile& file)
      : source_(source), lexer_(lexer), file_(file), helpers_(file.model, source.logic) {}

  /// The keyword that opens a section here. A word such as "gen" or "end" may also be a variable.
  [[nodiscard]] std::optional<LpKeyword> section() const;
  [[nodiscard]] bool in_section() const { return !lexer_.at(LpKind::end) && !section(); }
  [[nodiscard]] bool at_sign() const { return lexer_.at(LpKind::plus) || lexer_.at(LpKind::minus); }
  [[nodiscard]] bool at_comparison() const;
  [[nodiscard]] bool at_number() const;

  std::size_t read_variable();
  double read_number();
  void read_term(LinearExpression& expression, bool one_line);
  /// A right-hand side keeps to one line, since nothing else marks the start of the next row.
  LinearExpression read_expression(bool one_line);

  /// Throws an InputError for the current token's line.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  double read_signs();
  std::size_t read_used_variable();
  std::size_t read_factors();
  void read_bracket(LinearExpression& expression, double factor);

  const ModelSource& source_;
  LpLexer& lexer_;
  LpFile& file_;
  HelperVariables helpers_;
  bool in_bracket_ = false;
};

}  // namespace frontrep
