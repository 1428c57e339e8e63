// MathOptFormat, as JuMP writes it.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/models/mof/mof_functions.hpp"
#include "io/text/scan.hpp"
#include "io/text/senses.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

bool is_semi_set(const std::string& type) {
  return type == "Semicontinuous" || type == "Semiinteger";
}

class MofParser : MofDocument {
 public:
  explicit MofParser(const ModelSource& model_source)
      : MofDocument(model_source), functions_(*this) {}

  Model parse() {
    try {
      if (const MofJson& major = root.at("version").at("major"); major != 0 && major != 1) {
        fail("only versions 0 and 1 of MathOptFormat are known");
      }
      for_each("variables", [&](const MofJson& variable) { read_variable(variable); });
      place = "objective";
      read_objectives(root.at("objective"));
      for_each("constraints", [&](const MofJson& constraint) { read_constraint(constraint); });
    } catch (const MofJson::exception& error) {
      fail(error);
    }
    require_binary_truth_values();
    return std::move(model);
  }

 private:
  // A product is binary if its factors are.
  void require_binary_truth_values() {
    std::map<std::size_t, const Product*> products;
    for (const Product& product : source.logic.products) products[product.result] = &product;
    for (std::size_t k = 0; k < truth_values.size(); ++k) {
      const std::size_t index = truth_values[k].first;
      place = truth_values[k].second;
      Variable& variable = model.variables[index];
      if (variable.type == VariableType::integer && variable.lower >= 0 && variable.upper <= 1)
        continue;
      if (!products.contains(index)) {
        fail((variable.is_helper ? "a min, max or abs" : in_quotes(variable.name)) +
             " is an operand of && or ||, which takes only binary variables");
      }
      variable = {variable.name, VariableType::integer, 0, 1, true};
      truth_values.emplace_back(products[index]->first, place);
      truth_values.emplace_back(products[index]->second, place);
    }
  }

  template <class Visit>
  void for_each(const char* key, Visit visit) {
    place = "the model";
    std::size_t index = 0;
    for (const MofJson& item : list_at(root, key)) {
      place = fmt::format("{}[{}]", key, index++);
      source.text.watch.spend(20);
      visit(item);
    }
  }

  void read_variable(const MofJson& variable) {
    const std::string& name = text_at(variable, "name");
    if (model.variables.size() == kMaxVariables) fail(over_limit("variables", kMaxVariables));
    if (!variables.add(name).second) {
      fail("there is already a variable " + in_quotes(name));
    }
    model.add_continuous(name, -kInfinity);
  }

  void read_objectives(const MofJson& objective) {
    if (text_at(objective, "sense") == "feasibility") return;
    const std::optional<Sense> sense = sense_named(text_at(objective, "sense"));
    if (!sense) fail("the sense must be min or max");
    for (LinearExpression& row : functions_.read(objective.at("function"))) {
      model.objectives.push_back({fmt::format("z{}", model.objectives.size() + 1), *sense,
                                  std::move(row.terms), row.constant});
    }
  }

  // The interval that the set allows the output `index`.
  [[nodiscard]] std::pair<double, double> interval_of(const MofJson& set, std::size_t index) const {
    const std::string& type = text_at(set, "type");
    const auto value = [&](const char* key) { return as_bound(set.at(key).get<double>()); };
    const auto entry = [&](const char* key) {
      return as_bound(set.at(key).at(index).get<double>());
    };
    if (type == "LessThan") return {-kInfinity, value("upper")};
    if (type == "GreaterThan") return {value("lower"), kInfinity};
    if (type == "EqualTo" || type == "Parameter") return {value("value"), value("value")};
    if (type == "Interval" || is_semi_set(type)) return {value("lower"), value("upper")};
    if (type == "HyperRectangle") return {entry("lower"), entry("upper")};
    if (type == "Nonnegatives") return {0, kInfinity};
    if (type == "Nonpositives") return {-kInfinity, 0};
    if (type == "Zeros") return {0, 0};
    if (type == "ZeroOne") return {0, 1};
    if (type == "Reals" || type == "Integer") return {-kInfinity, kInfinity};
    if (type.starts_with("SOS")) fail(unsupported("SOS constraints"));
    fail(unsupported("sets of the type " + in_quotes(type)));
  }

  [[nodiscard]] Constraint row_in(const MofJson& set, std::size_t index, LinearExpression sum,
                                  const std::string& name) const {
    const auto [lower, upper] = interval_of(set, index);
    return {name.empty() ? fmt::format("c{}", model.constraints.size() + 1) : name,
            std::move(sum.terms), decimal_sum(lower, -sum.constant),
            decimal_sum(upper, -sum.constant)};
  }

  // The function's first output is the binary variable, and its second lies in the inner set.
  void read_indicator(const MofJson& constraint) {
    const MofJson& set = constraint.at("set");
    std::vector<LinearExpression> rows = functions_.read(constraint.at("function"));
    if (rows.size() != 2 || rows[0].terms.size() != 1 || rows[0].terms[0].coefficient != 1 ||
        rows[0].constant != 0) {
      fail("an indicator constraint has two outputs, of which the first is a variable");
    }
    const std::string& value = text_at(set, "activate_on");
    if (value != "one" && value != "zero") fail("'activate_on' must be one or zero");
    const std::string& inner = text_at(set.at("set"), "type");
    if (is_semi_set(inner) || inner == "Integer" || inner == "ZeroOne") {
      fail(unsupported("indicator constraints for the set " + in_quotes(inner)));
    }
    source.logic.indicators.push_back(
        {rows[0].terms[0].variable, value == "one",
         row_in(set.at("set"), 0, std::move(rows[1]), constraint.value("name", "")), where()});
  }

  // The variable may have bounds of its own, which hold at 0 too. So it equals a helper.
  void read_semi_continuous(const MofJson& constraint) {
    const MofJson& set = constraint.at("set");
    const std::vector<LinearExpression> rows = functions_.read(constraint.at("function"));
    if (rows.size() != 1) fail("a semi-continuous set holds one value");
    const auto [lower, upper] = interval_of(set, 0);
    const bool is_integer = text_at(set, "type") == "Semiinteger";
    const std::size_t helper = model.variables.size();
    Constraint row{fmt::format("semi{}", helper + 1), rows[0].terms, 0 - rows[0].constant,
                   0 - rows[0].constant};
    model.variables.push_back(
        {row.terms.size() == 1 ? model.variables[row.terms[0].variable].name : row.name,
         is_integer ? VariableType::integer : VariableType::continuous, lower, upper, true});
    if (is_integer && text_at(constraint.at("function"), "type").ends_with("Variable"))
      model.variables[row.terms[0].variable].type = VariableType::integer;
    row.terms.push_back({helper, -1});
    model.constraints.push_back(std::move(row));
    source.logic.semi_continuous.push_back({helper, where()});
  }

  void read_constraint(const MofJson& constraint) {
    const MofJson& set = constraint.at("set");
    if (text_at(set, "type").starts_with("Indicator")) return read_indicator(constraint);
    if (is_semi_set(text_at(set, "type"))) return read_semi_continuous(constraint);
    const bool is_bound =
        text_at(constraint.at("function"), "type").find("Variable") != std::string::npos;
    const bool is_integer = text_at(set, "type") == "Integer" || text_at(set, "type") == "ZeroOne";
    if (is_integer && !is_bound) fail("only a variable can be declared integer");
    std::vector<LinearExpression> rows = functions_.read(constraint.at("function"));
    const std::string name = constraint.value("name", "");
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (!is_bound) {
        model.constraints.push_back(
            row_in(set, k, std::move(rows[k]), rows.size() > 1 ? "" : name));
        continue;
      }
      const auto [lower, upper] = interval_of(set, k);
      Variable& variable = model.variables[rows[k].terms[0].variable];
      variable.lower = std::max(variable.lower, lower);
      variable.upper = std::min(variable.upper, upper);
      if (is_integer) variable.type = VariableType::integer;
    }
  }

  MofFunctions functions_;
};

}  // namespace

Model read_mof(const ModelSource& source) { return MofParser(source).parse(); }

}  // namespace frontrep
