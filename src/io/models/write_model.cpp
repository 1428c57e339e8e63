#include "frontrep/io/write_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_set>
#include <utility>

#include "io/models/lp/lp_lexer.hpp"
#include "io/models/readers.hpp"
#include "io/models/writers.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"
#include "io/text/utf8.hpp"
#include "io/text/watched_stream.hpp"
#include "parallel/library_call.hpp"

namespace frontrep {
namespace {

// The longest name that CPLEX and Gurobi read.
constexpr std::size_t kMaxWrittenName = 255;
// And CBC.
constexpr std::size_t kMaxPlainName = 150;

// `places` has an entry a variable, and may hold anything.
void merge_terms(std::vector<Term>& terms, std::vector<std::size_t>& places) {
  std::size_t kept = 0;
  for (const Term& term : terms) {
    std::size_t& place = places[term.variable];
    if (place < kept && terms[place].variable == term.variable) {
      terms[place].coefficient = decimal_sum(terms[place].coefficient, term.coefficient);
    } else {
      place = kept;
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
}

bool is_lp(WrittenFormat format) {
  return format == WrittenFormat::lp || format == WrittenFormat::cplex_lp;
}

bool is_for_others(WrittenFormat format) {
  return format == WrittenFormat::cplex_lp || format == WrittenFormat::plain_mps;
}

bool needs_splitting(const Constraint& row, WrittenFormat format) {
  if (!is_lp(format)) return !is_mps_row(row);
  return format == WrittenFormat::cplex_lp && std::isfinite(row.lower) &&
         std::isfinite(row.upper) && row.lower != row.upper;
}

// Solvers differ on the sign of an objective's constant in MPS, on bounds of an integer that are
// not whole, and on rows without a side or without a term.
void avoid_what_solvers_dispute(Model& model, WrittenFormat format) {
  std::optional<std::size_t> one;
  const auto variable_at_one = [&] {
    if (!one) one = model.add_continuous("one", 1, 1);
    return *one;
  };
  for (Objective& objective : model.objectives) {
    if (is_lp(format) || objective.constant == 0) continue;
    objective.terms.push_back({variable_at_one(), std::exchange(objective.constant, 0)});
  }
  for (Variable& variable : model.variables) {
    if (variable.type != VariableType::integer) continue;
    variable.lower = std::ceil(variable.lower) + 0.0;
    variable.upper = std::floor(variable.upper);
  }
  std::erase_if(model.constraints, [](const Constraint& row) {
    return std::isinf(as_bound(row.lower)) && std::isinf(as_bound(row.upper));
  });
  for (Constraint& row : model.constraints) {
    if (is_lp(format) && row.terms.empty()) row.terms.push_back({variable_at_one(), 0});
  }
}

void split_rows(Model& model, WrittenFormat format) {
  std::vector<Constraint> rows;
  for (Constraint& row : model.constraints) {
    if (needs_splitting(row, format)) {
      rows.push_back({row.name, row.terms, row.lower, kInfinity});
      row.lower = -kInfinity;
    }
    rows.push_back(std::move(row));
  }
  model.constraints = std::move(rows);
}

// A name must not look like the exponent of the number before it.
bool is_cplex_name(std::string_view name) {
  constexpr std::string_view kSymbols = "!\"#$%&(),.;?@_'{}~";
  const bool is_exponent = to_lower(name[0]) == 'e' &&
                           (name.size() == 1 || is_digit(name[1]) || to_lower(name[1]) == 'e');
  return !is_exponent && std::ranges::all_of(name, [&](char c) {
    return is_letter_or_digit(c) || kSymbols.find(c) != std::string_view::npos;
  });
}

std::size_t longest_name(WrittenFormat format) {
  return format == WrittenFormat::plain_mps ? kMaxPlainName : kMaxWrittenName;
}

bool fits_format(const std::string& name, WrittenFormat format) {
  if (name.size() > longest_name(format) || terminal_text(name) != name) return false;
  const bool is_ascii = std::ranges::all_of(name, [](char c) { return (c & 0x80) == 0; });
  if (!is_ascii && (is_for_others(format) || decode_text("", name).content != name)) return false;
  if (!is_lp(format)) return is_mps_name(name);
  return is_lp_name(name) && (format == WrittenFormat::lp || is_cplex_name(name));
}

// Keeps letters, digits and, where it can, the accented Latin, Greek and Cyrillic letters.
std::string plain_name(std::string_view name, WrittenFormat format) {
  if (format == WrittenFormat::cplex_lp) {
    std::string round(name);
    std::ranges::replace(round, '[', '(');
    std::ranges::replace(round, ']', ')');
    if (round.size() < kMaxWrittenName - 32 && fits_format(round, format)) return round;
  }
  std::string plain;
  for (name = utf8_prefix(name, longest_name(format) - 32); !name.empty();) {
    const std::string_view before = name;
    const char32_t code = take_character(name).value_or(0);
    const bool keep =
        is_letter_or_digit(before[0]) || (code >= 0xc0 && code < 0x530 && !is_for_others(format));
    plain += keep ? before.substr(0, before.size() - name.size()) : "_";
  }
  return plain;
}

// Makes the names valid and distinct. Those that are so already come first, and stay.
void fit_names(const std::vector<std::string*>& names, WrittenFormat format, const char* kind,
               std::vector<std::string>& notes) {
  std::unordered_set<std::string_view> taken(names.size());
  std::vector<std::string*> unfit;
  for (std::string* name : names) {
    if (!fits_format(*name, format) || !taken.insert(*name).second) unfit.push_back(name);
  }
  std::size_t serial = 1;
  for (std::string* name : unfit) {
    std::string stem = plain_name(*name, format);
    if (!fits_format(stem, format)) stem = fmt::format("_{}", stem);
    std::string fresh = stem;
    while (taken.contains(fresh)) fresh = fmt::format("{}_{}", stem, ++serial);
    if (name == unfit[0]) {
      notes.push_back(fmt::format("{} names changed to fit the format: {}, such as {} to {}", kind,
                                  unfit.size(), in_quotes(*name), in_quotes(fresh)));
    }
    *name = std::move(fresh);
    taken.insert(*name);
  }
}

}  // namespace

std::vector<std::string> write_model(std::ostream& out, Model model, WrittenFormat format,
                                     const RunControl& control) {
  validate(model);
  const LibraryCall call(control);
  WatchedStream watched(out, call.begin("writing"));
  if (is_for_others(format)) avoid_what_solvers_dispute(model, format);
  split_rows(model, format);
  std::vector<std::size_t> places(model.variables.size());
  std::vector<std::string*> row_names;
  const auto prepare = [&](auto& rows) {
    for (auto& row : rows) {
      merge_terms(row.terms, places);
      row_names.push_back(&row.name);
    }
  };
  prepare(model.objectives);
  prepare(model.constraints);
  validate(model);  // A sum of terms may be too large.
  std::vector<std::string*> variable_names;
  variable_names.reserve(model.variables.size());
  for (Variable& variable : model.variables) variable_names.push_back(&variable.name);

  std::vector<std::string> notes;
  fit_names(row_names, format, "row", notes);
  fit_names(variable_names, format, "variable", notes);
  const bool is_plain = format == WrittenFormat::plain_mps;
  if (is_plain && std::ranges::count(model.objectives, Sense::maximize, &Objective::sense) > 0) {
    notes.emplace_back("plain MPS has no directions, so each maximised objective is negated");
  }
  is_lp(format) ? write_lp(watched, model) : write_mps(watched, model, is_plain);
  return notes;
}

}  // namespace frontrep
