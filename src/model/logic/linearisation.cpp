// Logical constraints as big-M rows (H. P. Williams, Model Building in Mathematical Programming,
// chapter 9). See "Logical constraints" in docs/numbers.md.
//
// A row that is switched on is the constraint itself, whatever its M. A row that is switched off
// follows from bounds that hold at every solution. So no solution is gained, and none is lost.

#include "model/logic/linearisation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "model/logic/implications.hpp"
#include "model/logic/logic_checks.hpp"
#include "model/presolve/long_numbers.hpp"
#include "parallel/library_call.hpp"

namespace frontrep {
namespace {

// A larger bound counts as none, since a double could not hold an M beside the row's other numbers.
constexpr double kLargestBigM = 1e15;
// A variable with more steps than this in its range stays continuous.
constexpr double kMostCountedSteps = 1e12;

// A binary variable, at one of its values.
struct Switch {
  std::size_t variable = 0;
  bool value = true;

  Switch operator!() const { return {variable, !value}; }
};

std::vector<Term> terms_times(int sign, std::vector<Term> terms) {
  for (Term& term : terms) term.coefficient *= sign;
  return terms;
}

std::vector<Term> result_minus(std::size_t result, const LinearExpression& operand) {
  std::vector<Term> terms = terms_times(-1, operand.terms);
  terms.insert(terms.begin(), {result, 1});
  return terms;
}

// A number of few digits that is no smaller.
Rational short_above(const Rational& value) {
  const double size = std::abs(value.get_d());
  return multiple_towards(1, value, size == 0 || size >= 1 ? 1 : power_of_ten_below(size));
}

class Lineariser {
 public:
  Lineariser(Model& model, const LogicalConstraints& logic, const DeadlineWatch& watch)
      : model_(model), logic_(logic), declared_(model.variables), known_(propagate(watch)) {}

  void run() {
    if (known_.model.contradictory) {
      model_.constraints.push_back({"contradiction", {}, 1, 1});
      return;
    }
    for (const SemiContinuous& semi : logic_.semi_continuous) add_semi_continuous(semi);
    for (const Product& product : logic_.products) add_product(product);
    for (const Extremum& extremum : logic_.extrema) add_extremum(extremum);
    for (const Indicator& indicator : logic_.indicators) add_indicator(indicator);
    if (helper_fault_) refuse_logic(helper_fault_->first, helper_fault_->second);
    declare_units();
  }

 private:
  // Adds what needs no bounds, and finds the bounds.
  Implications propagate(const DeadlineWatch& watch) {
    for (const SemiContinuous& semi : logic_.semi_continuous) {
      Variable& variable = model_.variables[semi.variable];
      if (variable.lower > variable.upper) variable.lower = variable.upper = 0;
      variable.lower = std::min(variable.lower, 0.0);
      variable.upper = std::max(variable.upper, 0.0);
    }
    for (const Extremum& extremum : logic_.extrema) {
      const int sign = -direction_of(extremum);
      begin(extremum.source, "", declared_[extremum.result].name);
      for (const LinearExpression& operand : extremum.operands) {
        add_row(terms_times(sign, result_minus(extremum.result, operand)), sign * operand.constant);
      }
    }
    require_binary_switches(watch);
    return implications_of(model_, logic_, watch);
  }

  // It comes first, since the indicators' own implications take it for granted.
  void require_binary_switches(const DeadlineWatch& watch) const {
    std::optional<Implications> without_indicators;
    for (const Indicator& indicator : logic_.indicators) {
      const Variable& variable = model_.variables[indicator.variable];
      if (variable.type == VariableType::integer && variable.lower >= 0 && variable.upper <= 1)
        continue;
      if (!without_indicators) {
        without_indicators = implications_of(model_, {{}, logic_.extrema, logic_.products}, watch);
      }
      if (without_indicators->is_binary(indicator.variable)) continue;
      refuse_logic(indicator.source,
                   fmt::format("'{}' switches an indicator constraint, so it must be binary",
                               variable.name));
    }
  }

  // The constraint that the next rows and messages are about.
  void begin(const std::string& source, const char* kind, const std::string& name) {
    source_ = source;
    kind_ = kind;
    name_ = name;
  }

  void add_row(std::vector<Term> terms, double upper) {
    model_.constraints.push_back({fmt::format("{}_{}", name_, model_.constraints.size() + 1),
                                  std::move(terms), -kInfinity, upper + 0.0});
  }

  std::size_t add_helper(double lower = 0, double upper = 1) {
    model_.variables.push_back({fmt::format("{}_helper{}", name_, model_.variables.size() + 1),
                                VariableType::integer, lower, upper, true});
    return model_.variables.size() - 1;
  }

  // A helper's fault goes back to some variable of the user's, which a later message may name.
  void refuse(bool blames_helper, const std::string& cause) {
    if (!blames_helper) refuse_logic(source_, cause);
    if (!helper_fault_) helper_fault_ = {source_, cause};
  }

  // The largest value of the terms.
  Rational most(const std::vector<Term>& terms) {
    const LinearForm form = exact_form(terms);
    const ExactBound sum = known_.extreme(form, 1);
    if (sum && abs(*sum) <= kLargestBigM) return *sum;
    const auto size = [&](const ExactTerm& term) {
      const ExactBound& bound = known_.model.columns[term.column].end(sgn(term.coefficient));
      return bound ? std::abs(term.coefficient.get_d() * bound->get_d()) : kInfinity;
    };
    const ExactTerm& widest = *std::ranges::max_element(form.terms, {}, size);
    const bool is_upper = widest.coefficient > 0;
    const char* const missing = is_upper ? "an upper" : "a lower";
    const char* const too_far = is_upper ? "a smaller upper" : "a larger lower";
    refuse(declared_[widest.column].is_helper,
           fmt::format("'{}' needs {} bound, or this {} cannot be made linear; give it one that "
                       "is as tight as you know",
                       declared_[widest.column].name, sum ? too_far : missing, kind_));
    return 0;
  }

  // The terms are at most `limit` if `on` holds, and at most `otherwise` if not.
  void add_switched_row(Switch on, std::vector<Term> terms, double limit,
                        const Rational& otherwise) {
    const Rational big_m = short_above(otherwise - as_written(limit));
    if (on.value) {
      const Rational lifted = as_written(limit) + big_m;
      if (!is_long(lifted) && as_written(nearest_double(lifted)) == lifted) {
        terms.push_back({on.variable, nearest_double(big_m)});
        return add_row(std::move(terms), nearest_double(lifted));
      }
      // The limit would lose digits beside M, so the switch's complement takes M.
      const std::size_t complement = add_helper();
      model_.constraints.push_back({name_ + "_off", {{on.variable, 1}, {complement, 1}}, 1, 1});
      on.variable = complement;
    }
    terms.push_back({on.variable, -nearest_double(big_m)});
    add_row(std::move(terms), limit);
  }

  void add_switched_row(Switch on, const std::vector<Term>& terms, double limit) {
    add_switched_row(on, terms, limit, std::max(most(terms), as_written(limit)));
  }

  // A variable that only the rows make binary is declared so, since it is to carry an M.
  Switch switch_of(std::size_t variable, bool value = true) {
    Variable& binary = model_.variables[variable];
    binary.type = VariableType::integer;
    binary.lower = std::max(binary.lower, 0.0);
    binary.upper = std::min(binary.upper, 1.0);
    return {variable, value};
  }

  void add_semi_continuous(const SemiContinuous& semi) {
    const Variable& range = declared_[semi.variable];
    if (range.lower > range.upper || (range.lower <= 0 && range.upper >= 0)) return;
    begin(semi.source, "semi-continuous variable", range.name);
    const double sign = range.lower > 0 ? 1 : -1;
    const Switch in_range{add_helper()};
    add_switched_row(!in_range, {{semi.variable, sign}}, 0);
    add_row({{semi.variable, -sign}, {in_range.variable, sign > 0 ? range.lower : -range.upper}},
            0);
  }

  // McCormick's four rows, which are exact where one factor is binary.
  void add_product(const Product& product) {
    begin(product.source, "product", declared_[product.result].name);
    auto [binary, other] = std::pair(product.first, product.second);
    if (!known_.is_binary(binary)) std::swap(binary, other);
    if (!known_.is_binary(binary)) {
      return refuse(declared_[binary].is_helper || declared_[other].is_helper,
                    fmt::format("quadratic terms are supported only where one factor is binary, "
                                "and neither '{}' nor '{}' is",
                                declared_[product.first].name, declared_[product.second].name));
    }
    const Switch on = switch_of(binary);
    for (const double sign : {1.0, -1.0}) {
      add_switched_row(!on, {{product.result, sign}}, 0, most({{other, sign}}));
      add_switched_row(on, {{product.result, sign}, {other, -sign}}, 0, most({{other, -sign}}));
    }
  }

  [[nodiscard]] bool is_binary(const LinearExpression& operand) const {
    return operand.constant == 0 && operand.terms.size() == 1 &&
           operand.terms[0].coefficient == 1 && known_.is_binary(operand.terms[0].variable);
  }

  // The result is beyond every operand already. These rows hold it to one of them.
  void add_extremum(const Extremum& extremum) {
    begin(extremum.source, "MAX, MIN or ABS", declared_[extremum.result].name);
    const std::vector<LinearExpression>& operands = extremum.operands;
    const int sign = direction_of(extremum);
    const auto lead_over = [&](const LinearExpression& operand) {
      return terms_times(sign, result_minus(extremum.result, operand));
    };
    if (operands.size() == 1) return add_row(lead_over(operands[0]), sign * operands[0].constant);
    if (std::ranges::all_of(operands, [&](const auto& operand) { return is_binary(operand); })) {
      LinearExpression sum;
      for (const LinearExpression& operand : operands) {
        sum.terms.push_back({switch_of(operand.terms[0].variable).variable, 1});
      }
      add_row({{extremum.result, 1.0 * sign}}, sign > 0 ? 1 : 0);
      return add_row(lead_over(sum), sign > 0 ? 0 : static_cast<double>(operands.size() - 1));
    }
    if (!known_.model.columns[extremum.result].end(sign)) {
      // The operand that leaves the result without a bound is the one to name.
      for (const LinearExpression& operand : operands) most(terms_times(sign, operand.terms));
    }
    Constraint one_of{name_ + "_choice", {}, 1, 1};
    Switch chosen;
    for (const LinearExpression& operand : operands) {
      const bool is_second_of_two = operands.size() == 2 && &operand != operands.data();
      chosen = is_second_of_two ? !chosen : Switch{add_helper()};
      one_of.terms.push_back({chosen.variable, 1});
      add_switched_row(chosen, lead_over(operand), sign * operand.constant);
    }
    if (operands.size() > 2) model_.constraints.push_back(std::move(one_of));
  }

  void add_indicator(const Indicator& indicator) {
    const Constraint& row = indicator.constraint;
    begin(indicator.source, "indicator constraint", row.name);
    const Switch on = switch_of(indicator.variable, indicator.value);
    if (const ExactColumn& implied = known_.model.columns[on.variable];
        implied.is_point() && *implied.lower != (on.value ? 1 : 0)) {
      model_.variables[on.variable].lower = model_.variables[on.variable].upper = on.value ? 0 : 1;
      return;
    }
    if (row.upper < kLargestNumber) add_switched_row(on, row.terms, row.upper);
    if (row.lower > -kLargestNumber) add_switched_row(on, terms_times(-1, row.terms), -row.lower);
  }

  // The rows hide that the largest of whole numbers is whole, and `enumerate` needs to know.
  void declare_unit(std::size_t j) {
    if (model_.variables[j].type == VariableType::integer || !known_.units[j]) return;
    const Rational unit = *std::exchange(known_.units[j], std::nullopt);
    if (is_whole(unit)) {
      model_.variables[j].type = VariableType::integer;
    } else if (known_.model.columns[j].reach() < kMostCountedSteps * unit.get_d() &&
               unit.get_num() < kMostCountedSteps) {
      name_ = declared_[j].name;
      const std::vector<Term> terms{{j, unit.get_den().get_d()},
                                    {add_helper(-kInfinity, kInfinity), -unit.get_num().get_d()}};
      model_.constraints.push_back({name_ + "_steps", terms, 0, 0});
    }
  }

  void declare_units() {
    for (const Product& product : logic_.products) declare_unit(product.result);
    for (const Extremum& extremum : logic_.extrema) declare_unit(extremum.result);
    for (const Indicator& indicator : logic_.indicators) {
      const Constraint& row = indicator.constraint;
      if (row.lower != row.upper) continue;
      for (const Term& term : row.terms) declare_unit(term.variable);
    }
  }

  Model& model_;
  const LogicalConstraints& logic_;
  const std::vector<Variable> declared_;
  std::string source_;
  const char* kind_ = "";
  std::string name_;
  Implications known_;
  std::optional<std::pair<std::string, std::string>> helper_fault_;  // A source and a cause.
};

}  // namespace

void add_logical_constraints(Model& model, const LogicalConstraints& logic,
                             const DeadlineWatch& watch) {
  if (logic.indicators.empty() && logic.extrema.empty() && logic.products.empty() &&
      logic.semi_continuous.empty()) {
    return;
  }
  validate_logic(model, logic);
  Lineariser(model, logic, watch).run();
  validate(model);
}

Model linearise(Model model, const LogicalConstraints& logic, const RunControl& control) {
  validate(model);
  const LibraryCall call(control);
  add_logical_constraints(model, logic, DeadlineWatch(call.begin("linearising").deadline));
  return model;
}

}  // namespace frontrep
