#include "io/models/lp/lp_file.hpp"

#include <fmt/format.h>

#include "io/models/lp/lp_expressions.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

LpKind mirrored(LpKind comparison) {
  if (comparison == LpKind::equal) return comparison;
  return comparison == LpKind::at_most ? LpKind::at_least : LpKind::at_most;
}

// Applies "x COMPARISON value" to a variable or a constraint.
template <class Bounded>
void set_bound(Bounded& bounded, LpKind comparison, double value) {
  if (comparison != LpKind::at_most) bounded.lower = as_bound(value);
  if (comparison != LpKind::at_least) bounded.upper = as_bound(value);
}

class LpParser {
 public:
  explicit LpParser(const ModelSource& source)
      : source_(source), lexer_(source), sums_(source, lexer_, file_) {}

  LpFile parse() {
    file_.objective_line = lexer_.peek().line;
    const std::optional<LpKeyword> first = sums_.section();
    if (!first || first->section > LpSection::maximize) lexer_.expected("Minimize or Maximize");
    while (const std::optional<LpKeyword> keyword = sums_.section()) {
      const std::size_t line = lexer_.peek().line;
      const bool has_lists = keyword->section == LpSection::general_constraints;
      lexer_.read_lists(has_lists ? &file_.variables : nullptr);
      lexer_.take(*keyword);
      if (keyword->section == LpSection::end) {
        if (!lexer_.at(LpKind::end)) lexer_.expected("nothing after End");
        return std::move(file_);
      }
      read_section(keyword->section, line);
    }
    sums_.fail("there is no End line, so the file may be cut short");
  }

 private:
  void read_section(LpSection section, std::size_t line) {
    const auto refuse = [&](const char* features) {
      if (sums_.in_section()) source_.fail(line, unsupported(features));
    };
    switch (section) {
      case LpSection::minimize:
      case LpSection::maximize:
        do {
          read_objective(section == LpSection::minimize ? Sense::minimize : Sense::maximize);
        } while (sums_.in_section());
        break;
      case LpSection::constraints:
        while (sums_.in_section()) read_constraint();
        break;
      case LpSection::bounds:
        while (sums_.in_section()) read_bound();
        break;
      case LpSection::semi_continuous:
      case LpSection::semi_integers:
        while (sums_.in_section()) read_semi_continuous(section);
        break;
      case LpSection::sos:
        return refuse("SOS constraints");
      case LpSection::general_constraints:
        while (sums_.in_section()) read_general_constraint();
        break;
      case LpSection::piecewise:
        return refuse("piecewise-linear functions");
      case LpSection::scenario:
        return refuse("scenarios");
      default:
        while (sums_.in_section()) read_integer(section);
    }
  }

  std::string read_label(char default_prefix, std::size_t index) {
    const std::string_view label = lexer_.at(LpKind::label) ? lexer_.take().text : "";
    return label.empty() ? fmt::format("{}{}", default_prefix, index + 1) : std::string(label);
  }

  LpKind read_comparison() {
    if (!sums_.at_comparison()) lexer_.expected("+, -, <=, >= or =");
    return lexer_.take().kind;
  }

  void read_objective(Sense sense) {
    std::vector<Objective>& objectives = file_.model.objectives;
    if (objectives.size() == kMaxObjectives) sums_.fail(over_limit("objectives", kMaxObjectives));
    std::string name = read_label('z', objectives.size());
    while (lexer_.at(LpKind::name) && lexer_.following() == '=') {
      if (!is_any_word(lexer_.peek().text, {"priority", "weight", "abstol", "reltol"})) {
        lexer_.expected("Priority, Weight, AbsTol or RelTol");
      }
      const bool is_weight = is_word(lexer_.take().text, "weight");
      lexer_.take();
      if (sums_.read_number() < 0 && is_weight) sense = reversed(sense);
    }
    LinearExpression expression = sums_.read_expression(false);
    if (const auto fault = coefficient_fault(expression.constant)) sums_.fail(*fault);
    objectives.push_back(
        {std::move(name), sense, std::move(expression.terms), expression.constant});
    if (sums_.at_comparison())
      sums_.fail("an objective has a comparison; is 'Subject To' missing above it?");
    if (sums_.in_section() && !lexer_.at(LpKind::label)) {
      lexer_.expected("+, -, the next objective's 'name:' or 'Subject To'");
    }
  }

  void read_constraint() {
    std::vector<Constraint>& rows = file_.model.constraints;
    if (rows.size() == kMaxConstraints) sums_.fail(over_limit("constraints", kMaxConstraints));
    const std::size_t line = lexer_.peek().line;
    const bool labelled = lexer_.at(LpKind::label);
    Constraint row = read_row(read_label('c', rows.size()), labelled);
    if (lexer_.at(LpKind::implies)) return read_indicator(row, line);
    require_end_of_row();
    file_.last_row_line = line;
    rows.push_back(std::move(row));
  }

  void require_end_of_row() const {
    if (!lexer_.peek().starts_line && sums_.in_section() && !lexer_.at(LpKind::label)) {
      lexer_.expected("the end of the row");
    }
  }

  // From the arrow of "b = 1 -> x + y <= 5" on.
  void read_indicator(const Constraint& condition, std::size_t line) {
    if (condition.terms.size() != 1 || condition.terms[0].coefficient != 1 ||
        condition.lower != condition.upper || (condition.lower != 0 && condition.lower != 1)) {
      source_.fail(line, "an indicator constraint must start with a variable and = 0 or = 1");
    }
    lexer_.take();
    source_.logic.indicators.push_back({condition.terms[0].variable, condition.lower == 1,
                                        read_row(condition.name, true), source_.place(line)});
    require_end_of_row();
  }

  // "r = MAX ( x , y , 0 )", or an indicator constraint.
  void read_general_constraint() {
    const std::size_t line = lexer_.peek().line;
    const std::string name = read_label('g', file_.general_constraints.size());
    const std::size_t result = sums_.read_variable();
    file_.columns[result].used = true;
    if (!lexer_.at(LpKind::equal)) lexer_.expected("=");
    lexer_.take();
    if (sums_.at_number()) {
      const double value = sums_.read_number();
      if (!lexer_.at(LpKind::implies)) lexer_.expected("->");
      return read_indicator({name, {{result, 1}}, value, value}, line);
    }
    const std::string_view function = lexer_.peek().text;
    const std::optional<GeneralKind> kind = general_kind(function);
    if (!kind) {
      sums_.fail(unsupported("general constraints other than MAX, MIN, ABS, AND and OR, such as " +
                             in_quotes(function) + ","));
    }
    lexer_.take();
    if (!lexer_.at(LpKind::open_list)) lexer_.expected("(");
    GeneralConstraint general{{result, {}, {}, source_.place(line)}, *kind};
    do {
      lexer_.take();
      if (lexer_.at(LpKind::label) || sums_.at_comparison()) lexer_.expected("an operand");
      general.operands.push_back(sums_.read_expression(false));
    } while (lexer_.at(LpKind::comma));
    if (!lexer_.at(LpKind::close_list)) lexer_.expected("a comma or )");
    lexer_.take();
    if (const auto fault = operand_fault(general)) source_.fail(line, *fault);
    require_end_of_row();
    file_.general_constraints.push_back(std::move(general));
  }

  Constraint read_row(std::string name, bool labelled) {
    Constraint row{std::move(name), {}};
    LinearExpression left = sums_.read_expression(false);
    const LpKind comparison = read_comparison();
    // The middle of "1 <= x + y <= 5" may run over lines, if a label shows where the row starts.
    LinearExpression right = sums_.read_expression(true);
    while (labelled && left.terms.empty() && !right.terms.empty() && sums_.at_sign())
      sums_.read_term(right, false);

    if (sums_.at_comparison() && !lexer_.peek().starts_line) {
      if (!left.terms.empty() || comparison == LpKind::equal || !lexer_.at(comparison)) {
        sums_.fail("a row with two comparisons must have the form 1 <= x + y <= 5");
      }
      lexer_.take();
      set_bound(row, mirrored(comparison), decimal_sum(left.constant, -right.constant));
      set_bound(row, comparison, decimal_sum(sums_.read_number(), -right.constant));
      row.terms = std::move(right.terms);
    } else {
      if (!right.terms.empty() && sums_.at_sign()) {
        sums_.fail(
            "this line may continue the row above or start a new one; give its row a 'name:', or "
            "move the variables to the left");
      }
      set_bound(row, comparison, decimal_sum(right.constant, -left.constant));
      row.terms = std::move(left.terms);
      for (const Term& term : right.terms) row.terms.push_back({term.variable, -term.coefficient});
    }
    return row;
  }

  void read_bound() {
    std::optional<std::pair<double, LpKind>> before;
    if (sums_.at_sign() || sums_.at_number()) {
      const double value = sums_.read_number();
      if (!sums_.at_comparison()) lexer_.expected("<=, >= or =, since a bound has no coefficient");
      before = {value, mirrored(lexer_.take().kind)};
    }
    const std::size_t index = sums_.read_variable();
    LpFile::Column& column = file_.columns[index];
    if (!column.has_lower && !column.has_upper) file_.bounded.push_back(index);
    const auto bound = [&](LpKind comparison, double value) {
      set_bound(file_.model.variables[index], comparison, value);
      column.has_lower |= comparison != LpKind::at_most;
      column.has_upper |= comparison != LpKind::at_least;
    };
    if (before) bound(before->second, before->first);
    if (sums_.at_comparison()) {
      if (before && !lexer_.at(mirrored(before->second))) {
        sums_.fail("two bounds must have the form 1 <= x <= 5");
      }
      const LpKind comparison = lexer_.take().kind;
      bound(comparison, sums_.read_number());
    } else if (!before) {
      if (!is_word(lexer_.peek().text, "free")) lexer_.expected("<=, >=, = or 'free' in a bound");
      lexer_.take();
      bound(LpKind::at_least, -kInfinity);
      bound(LpKind::at_most, kInfinity);
    }
  }

  void read_integer(LpSection section) {
    const std::size_t index = sums_.read_variable();
    file_.model.variables[index].type = VariableType::integer;
    file_.columns[index].binary |= section == LpSection::binaries;
    file_.columns[index].under_integers |= section == LpSection::integers;
  }

  void read_semi_continuous(LpSection section) {
    const std::string place = source_.place(lexer_.peek().line);
    const std::size_t index = sums_.read_variable();
    if (section == LpSection::semi_integers) {
      file_.model.variables[index].type = VariableType::integer;
    }
    source_.logic.semi_continuous.push_back({index, place});
  }

  const ModelSource& source_;
  LpLexer lexer_;
  LpFile file_;
  LpExpressions sums_;
};

}  // namespace

LpFile parse_lp_file(const ModelSource& source) { return LpParser(source).parse(); }

}  // namespace frontrep
