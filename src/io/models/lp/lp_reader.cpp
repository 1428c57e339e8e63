// Turns a parsed LP file into a model, by the conventions of CPLEX, Gurobi and moip_aira.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/models/lp/lp_file.hpp"
#include "io/models/lp/lp_lexer.hpp"
#include "io/models/named_objectives.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

double right_hand_side(const Constraint& row) {
  return std::isfinite(row.lower) ? row.lower : row.upper;
}

// The last right-hand side, if it can be a number of objectives.
std::optional<std::size_t> last_rows_count(const Model& model) {
  if (model.objectives.size() != 1 || model.constraints.empty()) return std::nullopt;
  const double count = right_hand_side(model.constraints.back());
  const auto most = static_cast<double>(std::min(model.constraints.size(), kMaxObjectives));
  if (!(count >= 2 && count <= most) || count != std::floor(count)) return std::nullopt;
  return static_cast<std::size_t>(count);
}

bool has_dummy_objective(const Model& model) {
  return std::ranges::all_of(model.objectives[0].terms,
                             [](const Term& term) { return term.coefficient == 0; });
}

bool last_rows_are_numbered(const Model& model, std::size_t count) {
  const std::size_t first = model.constraints.size() - count;
  for (std::size_t i = 0; i < count; ++i) {
    if (right_hand_side(model.constraints[first + i]) != static_cast<double>(i + 1)) return false;
  }
  return true;
}

std::string last_row_name(const std::vector<Constraint>& rows, std::size_t count, std::size_t i) {
  const std::size_t index = rows.size() - count + i;
  const bool unnamed = rows[index].name == fmt::format("c{}", index + 1);
  return unnamed ? fmt::format("z{}", i + 1) : rows[index].name;
}

void take_last_rows(Model& model, std::size_t count) {
  const Sense sense = model.objectives[0].sense;
  const std::size_t first = model.constraints.size() - count;
  model.objectives.clear();
  for (std::size_t i = 0; i < count; ++i) {
    model.objectives.push_back({last_row_name(model.constraints, count, i), sense,
                                std::move(model.constraints[first + i].terms)});
  }
  model.constraints.resize(first);
}

void refuse_division(const ModelSource& source, const LpFile& file, std::size_t index) {
  const std::string_view name = file.model.variables[index].name;
  const std::size_t slash = name.find('/');
  if (slash != std::string_view::npos && to_number(name.substr(slash + 1)) &&
      file.variables.contains(name.substr(0, slash))) {
    source.fail(file.columns[index].line,
                in_quotes(name) + ": there is no division; write the coefficient as a decimal");
  }
}

// Notes the first variable that `applies` to, and counts the rest.
template <class Predicate>
void note_variables(const ModelSource& source, const LpFile& file, Predicate applies,
                    std::string_view remark) {
  std::vector<std::size_t> found;
  for (std::size_t j = 0; j < file.columns.size(); ++j) {
    if (applies(file.columns[j], file.model.variables[j])) found.push_back(j);
  }
  if (found.empty()) return;
  source.note(
      file.columns[found[0]].line,
      fmt::format("{} {}{}", in_quotes(file.model.variables[found[0]].name), remark,
                  found.size() > 1 ? fmt::format(" ({} such variables)", found.size()) : ""));
}

// CPLEX, which the last-rows tools read with, gives the variables under "Integers" an upper bound
// of 1 by default. To other solvers, that section is the same as "Generals".
void settle_bounds(const ModelSource& source, LpFile& file, bool last_rows) {
  const auto is_open_integer = [](const LpFile::Column& column, const Variable&) {
    return column.under_integers && !column.binary && !column.has_lower && !column.has_upper;
  };
  note_variables(source, file, is_open_integer,
                 last_rows ? "is under 'Integers' without bounds, so it is binary, as in CPLEX; "
                             "'Generals' has no upper bound"
                           : "is under 'Integers' without bounds, so it has no upper bound; CPLEX "
                             "would make it binary");
  note_variables(
      source, file,
      [](const LpFile::Column& column, const Variable& variable) {
        return !column.has_lower && variable.upper < 0;
      },
      "has a negative upper bound, and still the default lower bound of 0");
  note_variables(
      source, file, [](const LpFile::Column& column, const Variable&) { return !column.used; },
      "is in no objective or constraint; is it misspelt?");
  for (std::size_t j = 0; j < file.columns.size(); ++j) {
    refuse_division(source, file, j);
    Variable& variable = file.model.variables[j];
    if (file.columns[j].binary || (last_rows && is_open_integer(file.columns[j], variable))) {
      variable.lower = std::max(variable.lower, 0.0);
      variable.upper = std::min(variable.upper, 1.0);
    }
  }
}

// Visits a reference to each index of a variable.
template <class Visit>
void for_each_variable(LogicalConstraints& logic, Visit visit) {
  for (Indicator& indicator : logic.indicators) {
    visit(indicator.variable);
    for (Term& term : indicator.constraint.terms) visit(term.variable);
  }
  for (Extremum& extremum : logic.extrema) {
    visit(extremum.result);
    for (LinearExpression& operand : extremum.operands) {
      for (Term& term : operand.terms) visit(term.variable);
    }
  }
  for (Product& product : logic.products) {
    visit(product.result);
    visit(product.first);
    visit(product.second);
  }
  for (SemiContinuous& semi : logic.semi_continuous) visit(semi.variable);
}

// GLPK writes the objective's constant in a comment.
void add_glpk_constant(const ModelSource& source, Model& model) {
  constexpr std::string_view kMark = "\n\\* constant term = ";
  const std::string_view text = source.text.content;
  if (model.objectives.size() != 1 || !text.starts_with("\\* Problem:")) return;
  const std::size_t mark = text.find(kMark);
  if (mark == std::string_view::npos) return;
  const std::string_view rest = text.substr(mark + kMark.size());
  double& constant = model.objectives[0].constant;
  constant = decimal_sum(constant, to_number(rest.substr(0, rest.find(' '))).value_or(0));
}

// Gurobi writes an objective's constant as a multiple of a variable that is fixed at 1. Returns
// which variables were of that kind, and are now in no row.
std::vector<bool> fold_gurobi_constants(Model& model, LogicalConstraints& logic) {
  std::vector<bool> folded;
  for (const Variable& variable : model.variables) {
    folded.push_back(is_gurobi_constant(variable.name) && variable.lower == 1 &&
                     variable.upper == 1 && variable.type == VariableType::continuous);
  }
  for (const Constraint& row : model.constraints) {
    for (const Term& term : row.terms) folded[term.variable] = false;
  }
  for_each_variable(logic, [&](std::size_t variable) { folded[variable] = false; });
  const auto is_folded = [&](const Term& term) -> bool { return folded[term.variable]; };
  for (Objective& objective : model.objectives) {
    for (const Term& term : objective.terms) {
      if (is_folded(term)) objective.constant = decimal_sum(objective.constant, term.coefficient);
    }
    std::erase_if(objective.terms, is_folded);
  }
  return folded;
}

// Keeps the variables in `order`, in that order.
void reorder_variables(Model& model, LogicalConstraints& logic,
                       const std::vector<std::size_t>& order) {
  if (order.size() == model.variables.size() && std::ranges::is_sorted(order)) return;
  std::vector<std::size_t> place(model.variables.size());
  std::vector<Variable> variables;
  variables.reserve(order.size());
  for (const std::size_t index : order) {
    place[index] = variables.size();
    variables.push_back(std::move(model.variables[index]));
  }
  model.variables = std::move(variables);
  const auto renumber = [&](auto& rows) {
    for (auto& row : rows) {
      for (Term& term : row.terms) term.variable = place[term.variable];
    }
  };
  renumber(model.objectives);
  renumber(model.constraints);
  for_each_variable(logic, [&](std::size_t& variable) { variable = place[variable]; });
}

Model finish_lp(const ModelSource& source, LpFile& file, std::optional<std::size_t> last_rows) {
  if (last_rows) take_last_rows(file.model, *last_rows);
  settle_bounds(source, file, last_rows.has_value());
  add_glpk_constant(source, file.model);
  for (GeneralConstraint& general : file.general_constraints) {
    source.logic.extrema.push_back(as_extremum(std::move(general), file.model));
  }
  // Bounds that name every variable give their order, which is how write_lp keeps it.
  std::vector<std::size_t> order = std::move(file.bounded);
  const bool is_given = order.size() + file.helper_keys.size() == file.columns.size();
  if (!is_given) order.clear();
  for (const bool helpers : {false, true}) {
    for (std::size_t j = 0; j < file.columns.size() && (helpers || !is_given); ++j) {
      if (file.model.variables[j].is_helper == helpers) order.push_back(j);
    }
  }
  const std::vector<bool> folded = fold_gurobi_constants(file.model, source.logic);
  std::erase_if(order, [&](std::size_t index) { return folded[index]; });
  reorder_variables(file.model, source.logic, order);
  return std::move(file.model);
}

}  // namespace

Model read_lp(const ModelSource& source) {
  LpFile file = parse_lp_file(source);
  const std::optional<std::size_t> count = last_rows_count(file.model);
  const bool is_last_rows =
      count && has_dummy_objective(file.model) && last_rows_are_numbered(file.model, *count);
  const auto is_last_row = [&](const NamedObjective& named) {
    const std::vector<Constraint>& rows = file.model.constraints;
    for (std::size_t i = 0; i < *count; ++i) {
      if (named.name == last_row_name(rows, *count, i)) return true;
    }
    return false;
  };
  const std::vector<NamedObjective>& named = source.options.objectives;
  if (!count || (!named.empty() && !(is_last_rows && std::ranges::all_of(named, is_last_row))))
    return finish_lp(source, file, std::nullopt);
  if (!is_last_rows) {
    source.fail(file.objective_line,
                fmt::format("{}; or, if its last {} constraints are the objectives, give --format "
                            "last-rows",
                            too_few_objectives(file.model), *count));
  }
  source.note(file.last_row_line,
              fmt::format("the last {} constraints are the objectives", *count));
  return finish_lp(source, file, count);
}

Model read_last_rows_lp(const ModelSource& source) {
  LpFile file = parse_lp_file(source);
  const std::optional<std::size_t> count = last_rows_count(file.model);
  if (!count) {
    source.fail(file.last_row_line,
                fmt::format("a last-rows file has one dummy objective, and its last right-hand "
                            "side is the number of rows that are objectives, from 2 to {}",
                            kMaxObjectives));
  }
  return finish_lp(source, file, count);
}

}  // namespace frontrep
