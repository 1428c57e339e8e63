#include "io/models/foreign_formats.hpp"

#include <algorithm>

#include "io/text/scan.hpp"
#include "io/text/senses.hpp"

namespace frontrep {
namespace {

using LineWords = std::vector<std::string_view>;

// Such as x12 for the letter x.
bool is_numbered(std::string_view word, char letter) {
  return word.size() > 1 && word[0] == letter && std::ranges::all_of(word.substr(1), is_digit);
}

bool is_clause_line(const LineWords& words) {
  if (words[0] == "p") return words.size() > 1 && words[1].ends_with("cnf");
  return (words[0] == "h" || is_numbered(words[0], 'o')) && words.back() == "0";
}

// As in "min: +2 x1 -3 ~x2 ;", where every variable has a coefficient and every word a space.
bool is_pseudo_boolean(std::string_view statement) {
  LineWords words;
  split_words(statement.substr(0, statement.size() - 1), words);
  bool follows_number = false;
  for (const std::string_view word : words) {
    const bool is_literal = is_numbered(word.substr(word.starts_with('~') ? 1 : 0), 'x');
    if (is_literal && !follows_number) return false;
    follows_number = to_number(word).has_value();
    if (!is_literal && !follows_number && !is_any_word(word, {"min:", "max:", ">=", "="})) {
      return false;
    }
  }
  return words.size() > 2;
}

}  // namespace

void refuse_foreign_format(const ModelSource& source) {
  constexpr const char* kOpb = "this is OPB, the pseudo-Boolean format";
  constexpr const char* kLpSolve = "this is lp_solve's LP format";
  constexpr const char* kRewrite = ", which frontrep does not read; write the model as LP or MPS";
  constexpr const char* kExport =
      ", which frontrep does not read; `lp_solve -parse FILE -wfmps OUT.mps` turns it into MPS";
  LineWords words;
  for (Lines lines(source.text); lines.next();) {
    const std::string_view line = trimmed(lines.line());
    const auto refuse = [&](const char* format, const char* advice) {
      lines.fail(std::string(format) + advice);
    };
    split_words(line, words);
    if (line.starts_with('*') && line.find("#variable=") != std::string_view::npos) {
      refuse(kOpb, kRewrite);
    }
    if (line.empty() || line.starts_with('*') || words[0] == "c") continue;
    if (is_clause_line(words)) refuse("this is MCNF or WCNF, a format for MaxSAT", kRewrite);
    if (line.starts_with("/*") || line.starts_with("//")) refuse(kLpSolve, kExport);
    if (line.ends_with(';') && is_pseudo_boolean(line)) refuse(kOpb, kRewrite);
    const std::size_t colon = line.find(':');
    if (colon != std::string_view::npos && sense_named(trimmed(line.substr(0, colon))) &&
        source.text.content.find(";\n") != std::string::npos) {
      refuse(kLpSolve, kExport);
    }
    return;
  }
}

}  // namespace frontrep
