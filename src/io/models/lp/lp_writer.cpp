#include <fmt/format.h>

#include <cmath>

#include "io/models/writers.hpp"
#include "io/text/escape.hpp"

namespace frontrep {
namespace {

// Joins pieces with spaces into indented lines of moderate length.
class LpLine {
 public:
  explicit LpLine(std::ostream& out) : out_(out) {}

  void add(std::string_view piece) {
    constexpr std::size_t kWidth = 100;
    if (line_.size() + piece.size() >= kWidth && line_.size() > 2) {
      end();
      line_ = "  ";
    }
    extend(piece);
  }
  // Never starts a new line.
  void extend(std::string_view piece) { line_.append(" ").append(piece); }
  void end() {
    if (!line_.empty()) out_ << line_ << '\n';
    line_.clear();
  }

 private:
  std::ostream& out_;
  std::string line_;
};

std::string lp_signed(double value) {
  return (value < 0 ? "- " : "+ ") + format_number(std::abs(value));
}

void add_lp_terms(LpLine& line, const Model& model, const std::vector<Term>& terms) {
  for (const Term& term : terms) {
    std::string piece = lp_signed(term.coefficient) + ' ';
    if (std::abs(term.coefficient) == 1) piece.resize(2);
    piece += model.variables[term.variable].name;
    if (&term != terms.data()) {
      line.add(piece);
    } else {
      line.extend(std::string_view(piece).substr(term.coefficient < 0 ? 0 : 2));
    }
  }
}

void write_lp_objectives(std::ostream& out, const Model& model) {
  out << (model.objectives[0].sense == Sense::minimize ? "Minimize" : "Maximize")
      << " multi-objectives\n";
  LpLine line(out);
  std::size_t priority = model.objectives.size();
  for (const Objective& objective : model.objectives) {
    out << fmt::format(" {}: Priority={} Weight={} AbsTol=0 RelTol=0\n", objective.name, priority--,
                       written_weight(model, objective));
    if (!objective.terms.empty()) line.extend(" ");
    add_lp_terms(line, model, objective.terms);
    if (objective.constant != 0) line.add(lp_signed(objective.constant));
    line.end();
  }
}

void write_lp_row(LpLine& line, const Model& model, const Constraint& row) {
  const bool has_upper = std::isfinite(row.upper);
  const bool is_range = has_upper && std::isfinite(row.lower) && row.lower != row.upper;
  line.extend(row.name + ':');
  if (is_range) line.extend(format_number(row.lower) + " <=");
  add_lp_terms(line, model, row.terms);
  if (row.terms.empty()) line.extend("0");
  const char* comparison = has_upper ? "<= " : ">= ";
  line.extend((row.lower == row.upper ? "= " : comparison) +
              format_number(has_upper ? row.upper : row.lower));
  line.end();
}

// Whether the objectives and rows mention every variable, and first do so in the model's order.
bool rows_give_the_order(const Model& model) {
  std::size_t next = 0;
  bool in_order = true;
  const auto scan = [&](const auto& rows) {
    for (const auto& row : rows) {
      for (const Term& term : row.terms) {
        in_order = in_order && term.variable <= next;
        if (term.variable == next) ++next;
      }
    }
  };
  scan(model.objectives);
  scan(model.constraints);
  return in_order && next == model.variables.size();
}

void write_lp_bounds(std::ostream& out, const Model& model) {
  // To read_lp, bounds that name every variable give their order.
  const bool name_all = !rows_give_the_order(model);
  out << "Bounds\n";
  for (const Variable& variable : model.variables) {
    const bool has_upper = std::isfinite(variable.upper);
    if (!name_all && (is_binary(variable) || (variable.lower == 0 && !has_upper))) continue;
    const std::string lower = format_number(variable.lower);
    if (variable.lower == variable.upper) {
      out << fmt::format(" {} = {}\n", variable.name, lower);
    } else if (has_upper) {
      out << fmt::format(" {} <= {} <= {}\n", lower, variable.name, format_number(variable.upper));
    } else if (std::isfinite(variable.lower)) {
      out << fmt::format(" {} >= {}\n", variable.name, lower);
    } else {
      out << fmt::format(" {} free\n", variable.name);
    }
  }
}

void write_lp_integers(std::ostream& out, const Model& model, bool binaries) {
  LpLine line(out);
  bool headed = false;
  for (const Variable& variable : model.variables) {
    if (variable.type != VariableType::integer || is_binary(variable) != binaries) continue;
    if (!headed) out << (binaries ? "Binaries\n" : "Generals\n");
    headed = true;
    line.add(variable.name);
  }
  line.end();
}

}  // namespace

void write_lp(std::ostream& out, const Model& model) {
  write_lp_objectives(out, model);
  out << "Subject To\n";
  LpLine line(out);
  for (const Constraint& row : model.constraints) write_lp_row(line, model, row);
  write_lp_bounds(out, model);
  write_lp_integers(out, model, true);
  write_lp_integers(out, model, false);
  out << "End\n";
}

}  // namespace frontrep
