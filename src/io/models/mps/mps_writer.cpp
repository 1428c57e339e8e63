// Free MPS, with fields that also fall in the fixed columns where names and numbers are short.

#include <fmt/format.h>

#include <cmath>

#include "io/models/readers.hpp"
#include "io/models/writers.hpp"
#include "io/text/escape.hpp"

namespace frontrep {
namespace {

bool has_mps_range(const Constraint& row) {
  return std::isfinite(row.lower) && std::isfinite(row.upper) && row.lower != row.upper;
}

double mps_range(const Constraint& row) { return decimal_sum(row.upper, -row.lower); }

char mps_row_type(const Constraint& row) {
  if (row.lower == row.upper) return 'E';
  return std::isfinite(row.lower) ? 'G' : 'L';
}

void write_mps_line(std::ostream& out, std::string_view type, std::string_view first,
                    std::string_view second, std::optional<double> value) {
  if (value) {
    out << fmt::format(" {:2} {:8}  {:8}  {}\n", type, first, second,
                       std::isinf(*value) ? "1e+30" : format_number(*value));
  } else {
    out << fmt::format(" {:2} {:8}  {}\n", type, first, second);
  }
}

// The factor with which an objective is written.
int mps_sign(const Objective& objective, bool is_plain) {
  return is_plain && objective.sense == Sense::maximize ? -1 : 1;
}

void write_mps_objectives(std::ostream& out, const Model& model, bool is_plain) {
  for (const Objective& objective : model.objectives) {
    if (mps_sign(objective, is_plain) < 0) out << "* " << kNegatedRemark << objective.name << '\n';
  }
  // Without the last word, CBC takes some lines of free MPS by their columns.
  out << (is_plain ? "NAME          model     FREE\n" : "NAME          model\n");
  if (!is_plain && model.objectives[0].sense == Sense::maximize) out << "OBJSENSE\n    MAX\n";
  out << "ROWS\n";
  std::size_t priority = model.objectives.size();
  for (const Objective& objective : model.objectives) {
    out << (is_plain ? fmt::format(" N  {}\n", objective.name)
                     : fmt::format(" N  {:8}  {} {} 0 0\n", objective.name, priority--,
                                   written_weight(model, objective)));
  }
}

void write_mps_columns(std::ostream& out, const Model& model, bool is_plain) {
  std::vector<std::vector<std::pair<const std::string*, double>>> columns(model.variables.size());
  const auto collect = [&](const auto& row, int sign) {
    for (const Term& term : row.terms) {
      columns[term.variable].emplace_back(&row.name, sign * term.coefficient);
    }
  };
  for (const Objective& objective : model.objectives) {
    collect(objective, mps_sign(objective, is_plain));
  }
  for (const Constraint& row : model.constraints) collect(row, 1);

  out << "COLUMNS\n";
  bool in_integers = false;
  const auto mark = [&](bool integers) {
    if (integers == in_integers) return;
    out << "    MARKER    'MARKER'                 " << (integers ? "'INTORG'\n" : "'INTEND'\n");
    in_integers = integers;
  };
  for (std::size_t j = 0; j < columns.size(); ++j) {
    mark(model.variables[j].type == VariableType::integer);
    // A column exists only through its entries.
    if (columns[j].empty()) columns[j].emplace_back(&model.objectives[0].name, 0);
    for (const auto& [row, value] : columns[j]) {
      write_mps_line(out, "", model.variables[j].name, *row, value);
    }
  }
  mark(false);
}

// Leaves nothing to the defaults on which solvers differ.
void write_mps_bounds(std::ostream& out, const Variable& variable) {
  const auto bound = [&](std::string_view type, std::optional<double> value = std::nullopt) {
    write_mps_line(out, type, "BND", variable.name, value);
  };
  if (is_binary(variable)) return bound("BV");
  if (variable.lower == variable.upper) return bound("FX", variable.lower);
  if (std::isinf(variable.lower) && std::isinf(variable.upper)) return bound("FR");
  if (std::isinf(variable.lower)) {
    bound("MI");
  } else if (variable.lower != 0 || variable.upper < 0) {
    bound("LO", variable.lower);
  }
  if (std::isfinite(variable.upper)) {
    bound("UP", variable.upper);
  } else if (variable.type == VariableType::integer) {
    bound("PL");
  }
}

}  // namespace

bool is_mps_name(std::string_view text) {
  return !text.empty() && text.find(' ') == std::string_view::npos && text[0] != '*' &&
         text[0] != '$';
}

bool is_mps_row(const Constraint& row) {
  return !has_mps_range(row) ||
         (row.lower < row.upper && decimal_sum(row.lower, mps_range(row)) == row.upper);
}

void write_mps(std::ostream& out, const Model& model, bool is_plain) {
  write_mps_objectives(out, model, is_plain);
  for (const Constraint& row : model.constraints) {
    out << fmt::format(" {}  {}\n", mps_row_type(row), row.name);
  }
  write_mps_columns(out, model, is_plain);

  out << "RHS\n";
  for (const Objective& objective : model.objectives) {
    if (objective.constant == 0) continue;
    write_mps_line(out, "", "RHS", objective.name,
                   -mps_sign(objective, is_plain) * objective.constant);
  }
  for (const Constraint& row : model.constraints) {
    const double rhs = mps_row_type(row) == 'L' ? row.upper : row.lower;
    if (rhs != 0) write_mps_line(out, "", "RHS", row.name, rhs);
  }
  bool headed = false;
  for (const Constraint& row : model.constraints) {
    if (!has_mps_range(row)) continue;
    if (!headed) out << "RANGES\n";
    headed = true;
    write_mps_line(out, "", "RNG", row.name, mps_range(row));
  }
  out << "BOUNDS\n";
  for (const Variable& variable : model.variables) write_mps_bounds(out, variable);
  out << "ENDATA\n";
}

}  // namespace frontrep
