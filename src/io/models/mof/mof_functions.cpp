#include "io/models/mof/mof_functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

// It also ends a cycle of nodes.
constexpr std::size_t kMaxExpressionDepth = 500;

std::vector<const char*> term_keys(bool is_quadratic) {
  if (is_quadratic) return {"affine_terms", "quadratic_terms"};
  return {"terms"};
}

// The graph of a nonlinear function. Its operators refer to entries of a list of nodes.
class ExpressionGraph {
 public:
  ExpressionGraph(MofDocument& document, HelperVariables& helpers, const MofJson& function)
      : document_(document), helpers_(helpers), nodes_(document.list_at(function, "node_list")) {}

  LinearExpression read(const MofJson& node, std::size_t depth = 0) {
    if (depth > kMaxExpressionDepth) {
      document_.fail(over_limit("levels in an expression", kMaxExpressionDepth));
    }
    if (node.is_number()) return {{}, node.get<double>()};
    if (node.is_string()) return {{{document_.variable_named(node), 1}}};
    const std::string& type = document_.text_at(node, "type");
    if (type == "real") return {{}, node.at("value").get<double>()};
    if (type == "variable") return {{{document_.variable_named(node.at("name")), 1}}};
    if (type == "node") {
      const std::size_t index = document_.index_at(node, "index", nodes_.size());
      if (!known_.contains(index)) known_.emplace(index, read(nodes_[index], depth + 1));
      return known_.at(index);
    }
    if (!node.contains("args")) document_.fail(unsupported("nodes of the type " + in_quotes(type)));
    std::vector<LinearExpression> operands;
    for (const MofJson& operand : document_.list_at(node, "args")) {
      operands.push_back(read(operand, depth + 1));
    }
    return apply(type, std::move(operands));
  }

 private:
  LinearExpression apply(const std::string& symbol, std::vector<LinearExpression> operands) {
    if (operands.empty()) document_.fail(in_quotes(symbol) + " has no operand");
    const bool by_number = operands.size() == 2 && operands[1].terms.empty();
    if (symbol == "-") {
      const auto first = operands.begin() + (operands.size() == 1 ? 0 : 1);
      std::transform(first, operands.end(), first, negated);
    }
    if (symbol == "+" || symbol == "-") return sum(operands);
    if (symbol == "/" && by_number && operands[1].constant != 0) {
      return product(operands[0], {{}, 1 / operands[1].constant});
    }
    if (symbol == "^" && by_number && operands[1].constant == 2) {
      return product(operands[0], operands[0]);
    }
    if (symbol == "*") {
      for (std::size_t k = 1; k < operands.size(); ++k) {
        operands[0] = product(operands[0], operands[k]);
      }
      return std::move(operands[0]);
    }
    if (symbol == "&&" || symbol == "||") {
      return connect(symbol == "&&" ? Sense::minimize : Sense::maximize, std::move(operands));
    }
    if (symbol == "abs" && operands.size() == 1) {
      operands.push_back(negated(operands[0]));
    } else if (symbol != "min" && symbol != "max") {
      document_.fail(unsupported("nonlinear expressions with " + in_quotes(symbol)));
    }
    const Sense sense = symbol == "min" ? Sense::minimize : Sense::maximize;
    return {{{helpers_.extremum(sense, std::move(operands), document_.where()), 1}}};
  }

  // && and || are the least and the largest of operands that are 0 or 1: b, or 1 - b.
  LinearExpression connect(Sense sense, std::vector<LinearExpression> operands) {
    for (const LinearExpression& operand : operands) {
      if (operand.terms.size() != 1 || (operand.constant != 0 && operand.constant != 1) ||
          operand.terms[0].coefficient != 1 - 2 * operand.constant) {
        document_.fail("an operand of && or || must be a binary variable, or 1 minus one");
      }
      document_.truth_values.emplace_back(operand.terms[0].variable, document_.place);
    }
    const std::size_t result = helpers_.extremum(sense, std::move(operands), document_.where());
    Variable& variable = document_.model.variables[result];
    variable = {variable.name, VariableType::integer, 0, 1, true};
    return {{{result, 1}}};
  }

  [[nodiscard]] double checked(double value) const {
    if (const auto fault = coefficient_fault(value)) document_.fail(*fault);
    return value;
  }

  // With one term a variable, so that a node that is used twice does not double the terms.
  [[nodiscard]] LinearExpression sum(const std::vector<LinearExpression>& parts) const {
    std::map<std::size_t, double> coefficients;
    LinearExpression total;
    for (const LinearExpression& part : parts) {
      document_.source.text.watch.spend(10 * part.terms.size());
      total.constant = checked(decimal_sum(total.constant, part.constant));
      for (const auto& [variable, coefficient] : part.terms) {
        coefficients[variable] = checked(decimal_sum(coefficients[variable], coefficient));
      }
    }
    for (const auto& [variable, coefficient] : coefficients) {
      if (coefficient != 0) total.terms.push_back({variable, coefficient});
    }
    return total;
  }

  LinearExpression product(const LinearExpression& first, const LinearExpression& second) {
    if (document_.model.variables.size() + first.terms.size() * second.terms.size() >
        kMaxVariables) {
      document_.fail(over_limit("products", kMaxVariables));
    }
    LinearExpression expanded{{}, decimal_product(first.constant, second.constant)};
    const auto add = [&](std::size_t variable, double one, double other) {
      document_.source.text.watch.spend(50);
      expanded.terms.push_back({variable, decimal_product(one, other)});
    };
    for (const Term& term : second.terms) add(term.variable, term.coefficient, first.constant);
    for (const Term& term : first.terms) {
      add(term.variable, term.coefficient, second.constant);
      for (const Term& other : second.terms) {
        add(helpers_.product(term.variable, other.variable, document_.where()), term.coefficient,
            other.coefficient);
      }
    }
    return sum({expanded});
  }

  MofDocument& document_;
  HelperVariables& helpers_;
  const MofJson::array_t& nodes_;
  std::map<std::size_t, LinearExpression> known_;  // By node.
};

}  // namespace

// A quadratic function holds half of x'Qx, and lists only one of Q's two halves.
Term MofFunctions::read_term(const MofJson& term) {
  const auto coefficient = term.at("coefficient").get<double>();
  if (!term.contains("variable_1")) {
    return {document_.variable_named(term.at("variable")), coefficient};
  }
  const std::size_t first = document_.variable_named(term.at("variable_1"));
  const std::size_t second = document_.variable_named(term.at("variable_2"));
  return {helpers_.product(first, second, document_.where()),
          first == second ? coefficient / 2 : coefficient};
}

LinearExpression MofFunctions::read_scalar(const MofJson& function, bool is_quadratic) {
  LinearExpression row{{}, function.at("constant").get<double>()};
  for (const char* key : term_keys(is_quadratic)) {
    for (const MofJson& term : document_.list_at(function, key))
      row.terms.push_back(read_term(term));
  }
  return row;
}

std::vector<LinearExpression> MofFunctions::read_vector(const MofJson& function,
                                                        bool is_quadratic) {
  std::vector<LinearExpression> rows;
  for (const MofJson& constant : document_.list_at(function, "constants")) {
    rows.push_back({{}, constant.get<double>()});
  }
  for (const char* key : term_keys(is_quadratic)) {
    for (const MofJson& term : document_.list_at(function, key)) {
      rows[document_.index_at(term, "output_index", rows.size())].terms.push_back(
          read_term(term.at("scalar_term")));
    }
  }
  return rows;
}

std::vector<LinearExpression> MofFunctions::read(const MofJson& function) {
  const std::string& type = document_.text_at(function, "type");
  const auto alone = [&](const MofJson& name) {
    return LinearExpression{{{document_.variable_named(name), 1}}};
  };
  if (type == "Variable") return {alone(function.at("name"))};
  if (type == "SingleVariable") return {alone(function.at("variable"))};
  if (type == "ScalarAffineFunction") return {read_scalar(function, false)};
  if (type == "ScalarQuadraticFunction") return {read_scalar(function, true)};
  if (type == "VectorAffineFunction") return read_vector(function, false);
  if (type == "VectorQuadraticFunction") return read_vector(function, true);
  std::vector<LinearExpression> rows;
  if (type == "VectorOfVariables") {
    for (const MofJson& name : document_.list_at(function, "variables"))
      rows.push_back(alone(name));
  } else if (type == "ScalarNonlinearFunction") {
    rows.push_back(ExpressionGraph(document_, helpers_, function).read(function.at("root")));
  } else if (type == "VectorNonlinearFunction") {
    ExpressionGraph graph(document_, helpers_, function);
    for (const MofJson& row : document_.list_at(function, "rows")) rows.push_back(graph.read(row));
  } else {
    document_.fail(unsupported("functions of the type " + in_quotes(type)));
  }
  return rows;
}

}  // namespace frontrep
