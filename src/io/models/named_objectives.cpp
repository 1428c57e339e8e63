#include "io/models/named_objectives.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "frontrep/core/error.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMostSuggestions = 5;

template <class Named>
std::vector<std::size_t> indices_named(const std::vector<Named>& all, const std::string& name) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (all[k].name == name) found.push_back(k);
  }
  return found;
}

class ObjectiveFinder {
 public:
  ObjectiveFinder(const Model& model, const ModelSource& source)
      : model_(model), source_(source), is_taken_(model.constraints.size(), false) {}

  Objective find(const NamedObjective& named) {
    const std::vector<std::size_t> own = indices_named(model_.objectives, named.name);
    const std::vector<std::size_t> rows = indices_named(model_.constraints, named.name);
    std::vector<std::size_t> variables = indices_named(model_.variables, named.name);
    std::erase_if(variables, [&](std::size_t j) { return model_.variables[j].is_helper; });
    if (own.size() == 1) {
      Objective objective = model_.objectives[own[0]];
      objective.sense = named.sense.value_or(objective.sense);
      if (!rows.empty() || !variables.empty()) note(named, "the file's own objective");
      return objective;
    }
    if (own.empty() && rows.empty() && variables.empty()) refuse_unknown(named.name);
    const bool row_defines_variable = rows.size() == 1 && variables.size() == 1 &&
                                      holds(model_.constraints[rows[0]], variables[0]);
    if (own.size() + rows.size() + variables.size() > 1 && !row_defines_variable) {
      refuse(fmt::format("more than one objective, variable or row is named {}; rename one",
                         in_quotes(named.name)));
    }
    if (!named.sense) {
      refuse(fmt::format("the objective {} needs a direction; add :min or :max to its name",
                         in_quotes(named.name)));
    }
    if (row_defines_variable) note(named, "the variable; the row of that name stays a constraint");
    if (!variables.empty()) return {named.name, *named.sense, {{variables[0], 1}}};
    is_taken_[rows[0]] = true;
    return {named.name, *named.sense, terms_of(model_.constraints[rows[0]])};
  }

  [[nodiscard]] bool has_taken(std::size_t row) const { return is_taken_[row]; }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(source_.text.name + ": " + cause);
  }

  void note(const NamedObjective& named, const char* meaning) const {
    source_.notes.push_back(fmt::format("{}: --objective {} is taken to mean {}", source_.text.name,
                                        in_quotes(named.name), meaning));
  }

  static bool holds(const Constraint& row, std::size_t variable) {
    return std::ranges::find(row.terms, variable, &Term::variable) != row.terms.end();
  }

  // In LP, GLPK and Gurobi write a row with two sides as an equation with a variable for the range.
  [[nodiscard]] std::vector<Term> terms_of(const Constraint& row) const {
    std::vector<Term> terms = row.terms;
    std::erase_if(terms, [&](const Term& term) {
      const std::string& name = model_.variables[term.variable].name;
      return row.lower == row.upper && (name.starts_with("~r_") || name == "Rg" + row.name);
    });
    return terms;
  }

  // Modelling tools wrap names, as Pyomo does in c_u_cost_, or replace their brackets and spaces.
  [[nodiscard]] std::vector<std::string> names_like(const std::string& wanted) const {
    const auto letters_of = [](const std::string& name) {
      std::string letters = lower_case(name);
      std::erase_if(letters, [](char c) { return !is_letter_or_digit(c); });
      return letters;
    };
    const std::string letters = letters_of(wanted);
    std::vector<std::string> alike;
    const auto look_in = [&](const auto& all) {
      for (const auto& named : all) {
        if (alike.size() == kMostSuggestions || letters.empty()) return;
        if (letters_of(named.name).find(letters) != std::string::npos) {
          alike.push_back(in_quotes(named.name));
        }
      }
    };
    look_in(model_.objectives);
    look_in(model_.constraints);
    look_in(model_.variables);
    return alike;
  }

  [[noreturn]] void refuse_unknown(const std::string& name) const {
    for (const Indicator& indicator : source_.logic.indicators) {
      if (indicator.constraint.name != name) continue;
      refuse(in_quotes(name) + " is an indicator constraint, and cannot be an objective");
    }
    std::string cause = "no objective, variable or row is named " + in_quotes(name);
    if (name.find(':') != std::string::npos) cause += "; a direction is :min or :max";
    if (const std::vector<std::string> alike = names_like(name); !alike.empty()) {
      cause += fmt::format("; did you mean {}?", fmt::join(alike, " or "));
    } else if (!model_.objectives.empty()) {
      cause += "; the file's first objective is " + in_quotes(model_.objectives[0].name);
    }
    refuse(cause);
  }

  const Model& model_;
  const ModelSource& source_;
  std::vector<bool> is_taken_;  // By row.
};

// A product that only a dropped objective held need not be made linear.
void drop_unused_products(Model& model, LogicalConstraints& logic) {
  std::vector<bool> is_used(model.variables.size(), false);
  const auto mark = [&](const auto& holder) {
    for (const Term& term : holder.terms) is_used[term.variable] = true;
  };
  std::ranges::for_each(model.objectives, mark);
  std::ranges::for_each(model.constraints, mark);
  for (const Indicator& indicator : logic.indicators) mark(indicator.constraint);
  for (const Extremum& extremum : logic.extrema) std::ranges::for_each(extremum.operands, mark);
  for (const Product& product : logic.products) {
    is_used[product.first] = is_used[product.second] = true;
  }
  std::erase_if(logic.products, [&](const Product& product) { return !is_used[product.result]; });
}

}  // namespace

void take_named_objectives(Model& model, const ModelSource& source) {
  ObjectiveFinder finder(model, source);
  std::vector<Objective> objectives;
  for (const NamedObjective& named : source.options.objectives) {
    objectives.push_back(finder.find(named));
  }
  std::vector<Constraint> rows;
  for (std::size_t r = 0; r < model.constraints.size(); ++r) {
    if (!finder.has_taken(r)) rows.push_back(std::move(model.constraints[r]));
  }
  model.objectives = std::move(objectives);
  model.constraints = std::move(rows);
  drop_unused_products(model, source.logic);
}

std::string too_few_objectives(const Model& model) {
  const std::string own = model.objectives.empty()
                              ? "no objective"
                              : "only one objective, " + in_quotes(model.objectives[0].name);
  return fmt::format(
      "the model has {}, and frontrep needs at least 2; name each with --objective NAME:min or "
      "NAME:max, where NAME is a variable, a row or the file's own objective",
      own);
}

}  // namespace frontrep
