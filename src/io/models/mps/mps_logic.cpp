#include "io/models/mps/mps_logic.hpp"

#include <utility>

namespace frontrep {

std::size_t MpsLogic::column_at(std::size_t field) const {
  const std::string_view name = lines_.fields()[field];
  const std::optional<std::size_t> column = columns_.find(name);
  if (!column) lines_.fail("the column " + in_quotes(name) + " is not in COLUMNS");
  return *column;
}

void MpsLogic::read_indicator(MpsRowPlace row) {
  const auto& fields = lines_.fields();
  if (fields.size() != 4 || !is_word(fields[0], "if") ||
      (lines_.number_at(3) != 0 && lines_.number_at(3) != 1)) {
    lines_.fail("an indicator has IF, a row's name, a column's name, and 0 or 1");
  }
  if (row.is_objective) lines_.fail("an objective cannot have an indicator");
  const Indicator indicator{
      column_at(2), lines_.number_at(3) == 1, {}, source_.place(lines_.number())};
  if (!indicators_.emplace(row.index, indicator).second) {
    lines_.fail("the row " + in_quotes(fields[1]) + " has an indicator already");
  }
}

// A line has the type and the name. The result follows, and then the operands, each on a line.
void MpsLogic::read_general_constraint() {
  const auto& fields = lines_.fields();
  const std::optional<GeneralKind> kind = general_kind(fields[0]);
  if (kind && (fields.size() == 2 || !columns_.contains(fields[0]))) {
    if (fields.size() > 2) lines_.fail("a general constraint's variables each need a line");
    general_.push_back({{{0, {}, {}, source_.place(lines_.number())}, *kind}, lines_.number()});
    return;
  }
  if (fields.size() > 1 || general_.empty()) {
    lines_.fail(unsupported("general constraints other than MAX, MIN, ABS, AND and OR, such as " +
                            in_quotes(fields[0]) + ","));
  }
  GeneralEntry& entry = general_.back();
  if (!std::exchange(entry.has_result, true)) {
    entry.constraint.result = column_at(0);
  } else if (!columns_.contains(fields[0]) && to_number(fields[0])) {
    entry.constraint.operands.push_back({{}, lines_.number_at(0)});
  } else {
    entry.constraint.operands.push_back({{{column_at(0), 1}}});
  }
}

// An objective holds half of x'Qx, and a row all of it. QUADOBJ lists only one of Q's two halves.
void MpsLogic::read_product(MpsRowPlace row) {
  if (lines_.fields().size() != 3) lines_.fail("a quadratic term has two columns and a number");
  const Product factors{0, column_at(0), column_at(1), source_.place(lines_.number())};
  const double value = lines_.number_at(2);
  if (const auto fault = coefficient_fault(value)) lines_.fail(*fault);
  const MpsSection section = lines_.section();
  const bool is_halved =
      section == MpsSection::objective_matrix ||
      (section == MpsSection::objective_triangle && factors.first == factors.second);
  if (value != 0) products_.push_back({row, factors, is_halved ? value / 2 : value});
}

void MpsLogic::add_semi_continuous(std::size_t variable) {
  semi_continuous_.push_back({variable, source_.place(lines_.number())});
}

void MpsLogic::finish(Model& model) {
  LogicalConstraints logic{.semi_continuous = std::move(semi_continuous_)};
  for (GeneralEntry& entry : general_) {
    if (const auto fault = operand_fault(entry.constraint)) source_.fail(entry.line, *fault);
    logic.extrema.push_back(as_extremum(std::move(entry.constraint), model));
  }
  HelperVariables helpers(model, logic);
  for (const auto& [row, factors, coefficient] : products_) {
    const std::size_t product = helpers.product(factors.first, factors.second, factors.source);
    (row.is_objective ? model.objectives[row.index].terms : model.constraints[row.index].terms)
        .push_back({product, coefficient});
  }
  if (!indicators_.empty()) {
    std::vector<Constraint> rows;
    for (std::size_t r = 0; r < model.constraints.size(); ++r) {
      const auto found = indicators_.find(r);
      (found == indicators_.end() ? rows.emplace_back()
                                  : logic.indicators.emplace_back(found->second).constraint) =
          std::move(model.constraints[r]);
    }
    model.constraints = std::move(rows);
  }
  source_.logic = std::move(logic);
}

}  // namespace frontrep
