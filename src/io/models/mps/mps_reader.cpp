// MPS and MOP, free and fixed. Every N row is an objective.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontrep/core/error.hpp"
#include "io/models/mps/mps_logic.hpp"
#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"
#include "io/models/writers.hpp"
#include "io/text/senses.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

struct MpsRow {
  char type = 'N';
  std::size_t index = 0;  // Among the objectives or the constraints.
  std::optional<double> rhs{};
  std::optional<double> range{};
};

struct MpsColumn {
  std::size_t line = 0;
  bool has_bound = false;
  bool has_lower = false;
};

class MpsParser {
 public:
  MpsParser(const ModelSource& source, bool fixed)
      : source_(source),
        lines_(source.text, fixed,
               [this](std::string_view word) {
                 return row_index_.contains(word) || column_index_.contains(word);
               }),
        logic_(source, lines_, column_index_) {}

  [[nodiscard]] std::size_t line() const { return lines_.number(); }

  Model parse() {
    while (lines_.next()) {
      switch (lines_.section()) {
        case MpsSection::sense:
          read_sense();
          break;
        case MpsSection::rows:
          read_row();
          break;
        case MpsSection::columns:
          read_column();
          break;
        case MpsSection::rhs:
          read_row_values(rhs_set_, &MpsRow::rhs);
          break;
        case MpsSection::ranges:
          read_row_values(range_set_, &MpsRow::range);
          break;
        case MpsSection::bounds:
          read_bound();
          break;
        case MpsSection::objective_name:
          objective_name_ = {lines_.fields()[0], line()};
          break;
        case MpsSection::indicators:
          logic_.read_indicator(place_of(fields()[1]));
          break;
        case MpsSection::general_constraints:
          logic_.read_general_constraint();
          break;
        case MpsSection::row_matrix:
          logic_.read_product(place_of(lines_.section_row()));
          break;
        default:
          logic_.read_product({true, main_objective()});
      }
    }
    take_sense_from_remarks();
    for (const MpsRow& row : rows_) finish_row(row);
    finish_columns();
    logic_.finish(model_);
    finish_objectives();
    return std::move(model_);
  }

 private:
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return lines_.fields(); }

  MpsRow& row_named(std::string_view name) {
    const auto entry = row_index_.find(name);
    if (!entry) lines_.fail("the row " + in_quotes(name) + " is not in ROWS");
    return rows_[*entry];
  }

  MpsRowPlace place_of(std::string_view name) {
    const MpsRow& row = row_named(name);
    return {row.type == 'n', row.index};
  }

  // The one that a solver for one objective would take.
  [[nodiscard]] std::size_t main_objective() const {
    if (model_.objectives.empty()) lines_.fail("there is no N row");
    if (!objective_name_) return 0;
    const auto [name, name_line] = *objective_name_;
    const std::optional<std::size_t> entry = row_index_.find(name);
    if (!entry || rows_[*entry].type != 'n') {
      source_.fail(name_line, "OBJNAME gives " + in_quotes(name) + ", which is not an N row");
    }
    return rows_[*entry].index;
  }

  // PuLP gives the direction in a comment.
  void take_sense_from_remarks() {
    constexpr std::string_view kMark = "SENSE:";
    for (const std::string_view remark : lines_.remarks()) {
      if (!sense_ && remark.starts_with(kMark)) {
        sense_ = sense_named(trimmed(remark.substr(kMark.size())));
      }
    }
  }

  void finish_objectives() {
    for (Objective& objective : model_.objectives) {
      if (std::ranges::count(lines_.remarks(), kNegatedRemark + objective.name) == 0) continue;
      const LinearExpression meant = negated({objective.terms, objective.constant});
      objective = {objective.name, reversed(objective.sense), meant.terms, meant.constant};
    }
    if (!source_.options.objectives.empty() || model_.objectives.size() < 2) return;
    if (objective_name_) {
      source_.note(objective_name_->second,
                   fmt::format("OBJNAME gives {} alone, but every N row is taken for an objective; "
                               "--objective picks among them",
                               in_quotes(model_.objectives[main_objective()].name)));
    }
    const auto is_from_glpk = [](std::string_view remark) {
      return remark.starts_with("Non-zeros:");
    };
    if (!sense_ && source_.options.senses.empty() &&
        std::ranges::any_of(lines_.remarks(), is_from_glpk)) {
      source_.note(1,
                   "GLPK writes no directions, so all objectives are minimised; --objective or "
                   "--sense gives them");
    }
  }

  void read_sense() {
    const std::optional<Sense> sense = sense_named(fields()[0]);
    if (!sense || fields().size() > 1) lines_.fail("OBJSENSE must be MIN or MAX");
    sense_ = *sense;
  }

  void read_row() {
    if (!is_any_word(fields()[0], {"n", "l", "g", "e"})) {
      lines_.fail("a row's type must be N, L, G or E, not " + in_quotes(fields()[0]));
    }
    const char type = to_lower(fields()[0][0]);
    const bool weighted = type == 'n' && fields().size() == 6;
    if (fields().size() != 2 && !weighted) {
      lines_.fail(
          "a row has a type and a name; an objective may add a priority, a weight and two "
          "tolerances");
    }
    const std::string_view name = fields()[1];
    if (!row_index_.add(name).second) {
      lines_.fail("there is already a row " + in_quotes(name));
    }
    if (type == 'n') {
      std::vector<Objective>& objectives = model_.objectives;
      if (objectives.size() == kMaxObjectives) {
        lines_.fail(over_limit("objectives (N rows)", kMaxObjectives));
      }
      bool against = false;
      for (std::size_t k = 2; k < fields().size(); ++k)
        against |= lines_.number_at(k) < 0 && k == 3;
      rows_.push_back({type, objectives.size()});
      // Relative to minimisation, since OBJSENSE may be yet to come.
      objectives.push_back({std::string(name), against ? Sense::maximize : Sense::minimize, {}});
    } else {
      if (model_.constraints.size() == kMaxConstraints) {
        lines_.fail(over_limit("constraints", kMaxConstraints));
      }
      rows_.push_back({type, model_.constraints.size()});
      model_.constraints.push_back({std::string(name), {}});
    }
  }

  bool read_marker() {
    const std::size_t count = fields().size();
    if (count < 2 || !is_any_word(fields()[count - 2], {"'marker'", "\"marker\"", "marker"})) {
      return false;
    }
    const std::string kind = lower_case(fields().back());
    const auto has = [&](const char* word) { return kind.find(word) != std::string::npos; };
    if (has("sos")) lines_.fail(unsupported("SOS constraints"));
    if (!has("intorg") && !has("intend")) return false;
    in_integers_ = has("intorg");
    return true;
  }

  void read_column() {
    if (read_marker()) return;
    if (fields().size() < 3 || fields().size() % 2 == 0) {
      lines_.fail("a line of COLUMNS has a column's name, then pairs of a row and a number");
    }
    const auto [variable, is_new] = column_index_.add(fields()[0]);
    if (is_new) {
      if (columns_.size() == kMaxVariables) lines_.fail(over_limit("variables", kMaxVariables));
      model_.add_continuous(std::string(fields()[0]));
      columns_.push_back({line()});
    }

    if (in_integers_) model_.variables[variable].type = VariableType::integer;
    for (std::size_t k = 1; k < fields().size(); k += 2) {
      const MpsRow& row = row_named(fields()[k]);
      auto& terms = row.type == 'n' ? model_.objectives[row.index].terms
                                    : model_.constraints[row.index].terms;
      if (!terms.empty() && terms.back().variable == variable) {
        lines_.fail("the column has a second entry in the row " + in_quotes(fields()[k]));
      }
      terms.push_back({variable, lines_.number_at(k + 1)});
      if (const auto fault = coefficient_fault(terms.back().coefficient)) lines_.fail(*fault);
    }
  }

  // Solvers use the first set and skip the others without a word.
  void require_one_set(std::string_view& set) const {
    const std::string_view name = fields()[lines_.section() == MpsSection::bounds ? 1 : 0];
    if (set.empty()) set = name;
    if (set == name) return;
    lines_.fail(fmt::format("the section has two sets, {} and {}; keep one", in_quotes(set),
                            in_quotes(name)));
  }

  void read_row_values(std::string_view& set, std::optional<double> MpsRow::*member) {
    if (fields().size() < 2) lines_.fail("expected a section, or a row's name and a number");
    const std::size_t first = fields().size() % 2;
    for (std::size_t k = first; k < fields().size(); k += 2) {
      MpsRow& row = row_named(fields()[k]);
      if (row.*member) lines_.fail("the row " + in_quotes(fields()[k]) + " has a value already");
      row.*member = lines_.number_at(k + 1);
      if (row.type == 'n' && row.range) lines_.fail("an objective cannot have a range");
    }
    if (first == 1) require_one_set(set);
  }

  void read_bound() {
    const std::string type = lower_case(fields()[0]);
    const bool is_semi = type == "sc" || type == "si";
    // A semi-continuous variable without a value has no upper bound.
    const bool has_value = is_semi ? !column_index_.contains(fields().back()) || fields().size() > 3
                                   : is_any_word(type, {"up", "lo", "fx", "li", "ui"});
    if (!has_value && !is_semi && !is_any_word(type, {"fr", "mi", "pl", "bv"})) {
      lines_.fail("a bound's type must be UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI, not " +
                  in_quotes(fields()[0]));
    }
    const std::size_t count = fields().size();
    if (count < (has_value ? 3U : 2U) || count > 4) {
      lines_.fail("a bound has a type, a set's name, a column's name and a number");
    }
    const bool has_set =
        count == 4 || (!has_value && count == 3 &&
                       (column_index_.contains(fields()[2]) || !to_number(fields()[2])));
    if (has_set) require_one_set(bound_set_);
    const double value = has_value ? as_bound(lines_.number_at(count - 1)) : 0;
    const std::size_t column = logic_.column_at(has_set ? 2 : 1);
    if (!is_semi) return apply_bound(type, column, value);
    if (has_value && value == 0) {
      lines_.fail("to some solvers a semi-continuous bound of 0 means none; write 1e30 for that");
    }
    apply_bound(type == "si" ? "ui" : "up", column, has_value ? value : kInfinity);
    logic_.add_semi_continuous(column);
  }

  void apply_bound(std::string_view type, std::size_t index, double value) {
    Variable& variable = model_.variables[index];
    if (is_any_word(type, {"lo", "li", "fx", "bv"})) variable.lower = value;
    if (is_any_word(type, {"up", "ui", "fx"})) variable.upper = value;
    if (is_any_word(type, {"fr", "mi"})) variable.lower = -kInfinity;
    if (is_any_word(type, {"fr", "pl"})) variable.upper = kInfinity;
    if (type == "bv") variable.upper = 1;
    if (is_any_word(type, {"li", "ui", "bv"})) variable.type = VariableType::integer;
    columns_[index].has_bound = true;
    columns_[index].has_lower |= !is_any_word(type, {"up", "ui", "pl"});
  }

  void finish_row(const MpsRow& row) {
    const double rhs = row.rhs.value_or(0);
    if (row.type == 'n') {
      Objective& objective = model_.objectives[row.index];
      objective.constant = 0 - rhs;
      if (sense_ == Sense::maximize) objective.sense = reversed(objective.sense);
      return;
    }
    Constraint& constraint = model_.constraints[row.index];
    if (row.type != 'l') constraint.lower = as_bound(rhs);
    if (row.type != 'g') constraint.upper = as_bound(rhs);
    if (!row.range) return;
    const double width = std::abs(*row.range);
    if (row.type == 'l' || (row.type == 'e' && *row.range < 0)) {
      constraint.lower = as_bound(decimal_sum(rhs, -width));
    } else {
      constraint.upper = as_bound(decimal_sum(rhs, width));
    }
  }

  // Solvers differ on both of these defaults. They follow CPLEX, and the user is told.
  void finish_columns() {
    bool told_binary = false;
    bool told_negative = false;
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      Variable& variable = model_.variables[j];
      const auto tell_once = [&](bool& told, const char* remark) {
        if (!told) source_.note(columns_[j].line, in_quotes(variable.name) + remark);
        told = true;
      };
      if (variable.type == VariableType::integer && !columns_[j].has_bound) {
        variable.upper = 1;
        tell_once(told_binary,
                  " and any other MARKER integer without bounds is binary; a PL bound lifts that");
      } else if (variable.upper < 0 && !columns_[j].has_lower) {
        variable.lower = -kInfinity;
        tell_once(told_negative,
                  " and any other column with only a negative upper bound has no lower bound");
      }
    }
  }

  const ModelSource& source_;
  MpsLines lines_;
  Model model_;
  std::optional<Sense> sense_;
  std::optional<std::pair<std::string_view, std::size_t>> objective_name_;  // With its line.
  std::vector<MpsRow> rows_;
  std::vector<MpsColumn> columns_;
  NameIndex row_index_;
  NameIndex column_index_;
  MpsLogic logic_;
  bool in_integers_ = false;
  std::string_view rhs_set_;
  std::string_view range_set_;
  std::string_view bound_set_;
};

}  // namespace

// The two layouts differ only where a name has a space, and there the free reading fails. If both
// fail, the one that got further has the more telling message.
Model read_mps(const ModelSource& source) {
  MpsParser free_layout(source, false);
  try {
    return free_layout.parse();
  } catch (const InputError&) {
    MpsParser fixed_layout(source, true);
    try {
      return fixed_layout.parse();
    } catch (const InputError&) {
      if (fixed_layout.line() > free_layout.line()) throw;
    }
    throw;
  }
}

}  // namespace frontrep
