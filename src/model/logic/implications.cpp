// Bound propagation through rows and logical constraints. Each is a rule, which is applied again
// whenever more is known of one of its variables, so a long chain takes no more than linear time.

#include "model/logic/implications.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <map>

#include "model/presolve/reductions.hpp"

namespace frontrep {
namespace {

// Rules can push a bound on by a step without end. More tightenings give smaller big Ms, and spend
// longer on such cycles.
constexpr int kMostTightenings = 12;
// A finer unit is forgotten, since counting it would make a variable's values very large.
constexpr int kFinestDenominator = 1'000'000;
// Branches times their variables. A higher limit finds bounds in larger choices, at that cost.
constexpr std::size_t kMostBranchEntries = 10'000;

using OptionalUnit = std::optional<Rational>;

struct KnownValues {
  Interval bounds;
  OptionalUnit unit;

  [[nodiscard]] int facts() const {
    return (bounds.lower ? 1 : 0) + (bounds.upper ? 1 : 0) + (unit ? 1 : 0);
  }
};

OptionalUnit common_unit(OptionalUnit first, const OptionalUnit& second) {
  if (!first || !second) return std::nullopt;
  refine_unit(*first, *second);
  return first;
}

// The one that lies further in this direction. No bound lies furthest.
ExactBound outer_bound_of(int direction, const ExactBound& first, const ExactBound& second) {
  if (!first || !second) return std::nullopt;
  return direction * cmp(*first, *second) > 0 ? first : second;
}

class Propagation {
 public:
  Propagation(const Model& model, const LogicalConstraints& logic, const DeadlineWatch& watch)
      : known_{ExactModel(model, watch), {}}, rules_of_(model.variables.size()) {
    for (const ExactColumn& column : known_.model.columns) {
      known_.units.push_back(column.integer      ? OptionalUnit(1)
                             : column.is_point() ? OptionalUnit(abs(*column.lower))
                                                 : std::nullopt);
    }
    for (const ExactRow& row : known_.model.rows) {
      add_rule(columns_in(row), [this, &row] { apply_row(row); });
    }
    for (const Extremum& extremum : logic.extrema) add_extremum(extremum);
    for (const Product& product : logic.products) {
      add_rule({product.result, product.first, product.second},
               [this, &product] { apply_product(product); });
    }
    add_alternatives(logic.indicators);
  }

  Implications run() && {
    std::deque<std::size_t> queue(rules_.size());
    for (std::size_t k = 0; k < rules_.size(); ++k) queue[k] = k;
    std::vector<bool> is_queued(rules_.size(), true);
    std::vector<int> tightenings(rules_of_.size(), 0);
    std::vector<KnownValues> seen;
    for (std::size_t j = 0; j < rules_of_.size(); ++j) seen.push_back(values_of(j));
    for (; !queue.empty() && !known_.model.contradictory; queue.pop_front()) {
      is_queued[queue.front()] = false;
      const Rule& rule = rules_[queue.front()];
      rule.apply();
      for (const std::size_t j : rule.variables) {
        const Interval& now = known_.model.columns[j];
        if (now.lower == seen[j].bounds.lower && now.upper == seen[j].bounds.upper &&
            known_.units[j] == seen[j].unit) {
          continue;
        }
        const int facts_before = std::exchange(seen[j], values_of(j)).facts();
        if (seen[j].facts() == facts_before && ++tightenings[j] > kMostTightenings) continue;
        for (const std::size_t k : rules_of_[j]) {
          if (!is_queued[k]) queue.push_back(k);
          is_queued[k] = true;
        }
      }
    }
    return std::move(known_);
  }

 private:
  struct Rule {
    std::vector<std::size_t> variables;
    std::function<void()> apply;
  };
  // Sets of rows, of which at least one holds.
  using Branches = std::vector<std::vector<ExactRow>>;

  static std::vector<std::size_t> columns_in(const LinearForm& form,
                                             std::vector<std::size_t> columns = {}) {
    for (const ExactTerm& term : form.terms) columns.push_back(term.column);
    return columns;
  }

  void add_rule(std::vector<std::size_t> variables, std::function<void()> apply) {
    for (const std::size_t j : variables) rules_of_[j].push_back(rules_.size());
    rules_.push_back({std::move(variables), std::move(apply)});
  }

  void add_extremum(const Extremum& extremum) {
    std::vector<AffineForm> operands;
    std::vector<std::size_t> variables{extremum.result};
    for (const LinearExpression& operand : extremum.operands) {
      operands.push_back({exact_form(operand.terms), as_written(operand.constant)});
      variables = columns_in(operands.back(), std::move(variables));
    }
    add_rule(std::move(variables), [this, &extremum, operands = std::move(operands)] {
      apply_extremum(extremum, operands);
    });
  }

  void add_branches(Branches branches) {
    std::vector<std::size_t> variables;
    for (const std::vector<ExactRow>& rows : branches) {
      for (const ExactRow& row : rows) variables = columns_in(row, std::move(variables));
    }
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    if (branches.size() > 2 && branches.size() * variables.size() > kMostBranchEntries) return;
    add_rule(variables,
             [this, variables, all = std::move(branches)] { apply_branches(variables, all); });
  }

  // A switch is 0 or 1, as in if and else. And a row over switches may demand that one of them
  // is 1.
  void add_alternatives(const std::vector<Indicator>& indicators) {
    std::map<std::size_t, Branches> switched;
    for (const Indicator& indicator : indicators) {
      Branches& branches = switched[indicator.variable];
      while (branches.size() < 2) {
        const auto value = static_cast<double>(branches.size());
        branches.push_back({known_.model.exact_row({"", {{indicator.variable, 1}}, value, value})});
      }
      branches[indicator.value ? 1 : 0].push_back(known_.model.exact_row(indicator.constraint));
    }
    for (const ExactRow& row : known_.model.rows) {
      const auto is_switch = [&](const ExactTerm& term) { return switched.contains(term.column); };
      const bool excludes_zero = row.lower.value_or(0) > 0 || row.upper.value_or(0) < 0;
      if (row.terms.size() < 2 || !excludes_zero || !std::ranges::all_of(row.terms, is_switch))
        continue;
      Branches branches;
      for (const ExactTerm& term : row.terms) branches.push_back(switched[term.column][1]);
      add_branches(std::move(branches));
    }
    for (auto& [variable, branches] : switched) add_branches(std::move(branches));
  }

  [[nodiscard]] KnownValues values_of(std::size_t j) const {
    return {known_.model.columns[j], known_.units[j]};
  }

  void learn(std::size_t j, const KnownValues& values) {
    for (const int direction : kDirections) {
      if (const ExactBound& bound = values.bounds.end(direction)) {
        known_.model.tighten(j, direction, *bound);
      }
    }
    if (!known_.units[j] && values.unit && values.unit->get_den() <= kFinestDenominator) {
      known_.units[j] = values.unit;
    }
  }

  // That of the form plus the constant, without the term `apart`.
  [[nodiscard]] OptionalUnit unit_of(const LinearForm& form, const Rational& constant,
                                     const ExactTerm* apart = nullptr) const {
    Rational unit = abs(constant);
    for (const ExactTerm& term : form.terms) {
      if (&term == apart) continue;
      if (!known_.units[term.column]) return std::nullopt;
      refine_unit(unit, term.coefficient * *known_.units[term.column]);
    }
    return unit;
  }

  void apply_row(const ExactRow& row) {
    propagate_row(known_.model, row);
    if (!row.is_point() || row.noise > 0) return;
    const auto open = std::ranges::find_if(
        row.terms, [&](const ExactTerm& term) { return !known_.units[term.column]; });
    if (open == row.terms.end()) return;
    if (const OptionalUnit rest = unit_of(row, *row.lower, &*open)) {
      learn(open->column, {{}, Rational(*rest / abs(open->coefficient))});
    }
  }

  // The result is one of the operands. The model's rows say that it is beyond all the others.
  void apply_extremum(const Extremum& extremum, const std::vector<AffineForm>& operands) {
    const int direction = direction_of(extremum);
    KnownValues result{{}, Rational(0)};
    for (const AffineForm& operand : operands) {
      ExactBound end = known_.extreme(operand, direction);
      if (end) *end += operand.constant;
      ExactBound& furthest = result.bounds.end(direction);
      furthest = &operand == operands.data() ? end : outer_bound_of(direction, furthest, end);
      result.unit = common_unit(result.unit, unit_of(operand, operand.constant));
    }
    learn(extremum.result, result);
  }

  void apply_product(const Product& product) {
    if (!known_.is_binary(product.first) && !known_.is_binary(product.second)) return;
    KnownValues result =
        values_of(known_.is_binary(product.first) ? product.second : product.first);
    for (const int direction : kDirections) {
      ExactBound& end = result.bounds.end(direction);
      end = outer_bound_of(direction, end, Rational(0));
    }
    learn(product.result, result);
  }

  // What follows from these rows, or nothing if they cannot hold. It leaves the bounds as they are.
  std::optional<std::vector<KnownValues>> suppose(const std::vector<ExactRow>& rows,
                                                  const std::vector<std::size_t>& variables) {
    std::vector<KnownValues> before;
    std::vector<KnownValues> after;
    for (const std::size_t j : variables) before.push_back(values_of(j));
    for (const ExactRow& row : rows) apply_row(row);
    for (const std::size_t j : variables) after.push_back(values_of(j));
    for (std::size_t k = 0; k < variables.size(); ++k) {
      static_cast<Interval&>(known_.model.columns[variables[k]]) = before[k].bounds;
      known_.units[variables[k]] = before[k].unit;
    }
    if (std::exchange(known_.model.contradictory, false)) return std::nullopt;
    return after;
  }

  void apply_branches(const std::vector<std::size_t>& variables, const Branches& branches) {
    std::optional<std::vector<KnownValues>> in_any;
    for (const std::vector<ExactRow>& rows : branches) {
      const auto supposed = suppose(rows, variables);
      if (!in_any) in_any = supposed;
      for (std::size_t k = 0; supposed && k < variables.size(); ++k) {
        KnownValues& values = (*in_any)[k];
        for (const int direction : kDirections) {
          ExactBound& end = values.bounds.end(direction);
          end = outer_bound_of(direction, end, (*supposed)[k].bounds.end(direction));
        }
        values.unit = common_unit(values.unit, (*supposed)[k].unit);
      }
    }
    for (std::size_t k = 0; in_any && k < variables.size(); ++k) learn(variables[k], (*in_any)[k]);
  }

  Implications known_;
  std::vector<Rule> rules_;
  std::vector<std::vector<std::size_t>> rules_of_;  // By variable.
};

}  // namespace

ExactBound Implications::extreme(const LinearForm& form, int direction) const {
  Activity activity = model.activity(form, direction);
  return activity.open_terms == 0 ? ExactBound(std::move(activity.sum)) : std::nullopt;
}

bool Implications::is_binary(std::size_t variable) const {
  const ExactColumn& column = model.columns[variable];
  return units[variable] && is_whole(*units[variable]) && column.lower && *column.lower > -1 &&
         column.upper && *column.upper < 2;
}

Implications implications_of(const Model& model, const LogicalConstraints& logic,
                             const DeadlineWatch& watch) {
  return Propagation(model, logic, watch).run();
}

}  // namespace frontrep
