#include "io/models/lp/lp_lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "io/models/helper_variables.hpp"
#include "io/models/lp/lp_glued_names.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMaxLpName = 1024;

// Longer spellings come before those that they start with.
constexpr std::array<std::pair<std::string_view, LpKind>, 16> kLpSymbols{{{"+", LpKind::plus},
                                                                          {"->", LpKind::implies},
                                                                          {"-", LpKind::minus},
                                                                          {"<=", LpKind::at_most},
                                                                          {"=<", LpKind::at_most},
                                                                          {"<", LpKind::at_most},
                                                                          {">=", LpKind::at_least},
                                                                          {"=>", LpKind::at_least},
                                                                          {">", LpKind::at_least},
                                                                          {"==", LpKind::equal},
                                                                          {"=", LpKind::equal},
                                                                          {"*", LpKind::times},
                                                                          {"^", LpKind::power},
                                                                          {"≤", LpKind::at_most},
                                                                          {"≥", LpKind::at_least},
                                                                          {"–", LpKind::minus}}};

// Spellings are separated by '|', the longer first. A space stands for any blanks.
constexpr std::array<std::pair<LpSection, std::string_view>, 14> kLpKeywords{
    {{LpSection::minimize, "minimize|minimise|minimum|min"},
     {LpSection::maximize, "maximize|maximise|maximum|max"},
     {LpSection::constraints, "subject to|such that|s.t.|s.t|st.|st|lazy constraints|user cuts"},
     {LpSection::bounds, "bounds|bound"},
     {LpSection::general_constraints, "general constraints|general constraint|gencons|g.c."},
     {LpSection::generals, "generals|general|gen"},
     {LpSection::integers, "integers|integer|ints|int"},
     {LpSection::binaries, "binaries|binary|bin"},
     {LpSection::semi_continuous, "semi-continuous|semis|semi"},
     {LpSection::semi_integers, "semi-integers|semi-integer"},
     {LpSection::sos, "sos|sos1|sos2"},
     {LpSection::piecewise, "pwlobj|pwl"},
     {LpSection::scenario, "scenario"},
     {LpSection::end, "end"}}};

bool ends_lp_word(char c) { return static_cast<unsigned char>(c) <= ' ' || c == '\\'; }

const std::pair<std::string_view, LpKind>* lp_symbol_at(std::string_view text) {
  const auto* const symbol = std::ranges::find_if(kLpSymbols, [&](const auto& one) {
    return one.first[0] == text[0] && text.starts_with(one.first);
  });
  return symbol == kLpSymbols.end() ? nullptr : symbol;
}

// Other readers take these for names, and so misread typed arithmetic such as 2 (x + y) or 0,5 x.
const char* lp_name_fault(std::string_view name) {
  const auto count = [&](char c) { return std::ranges::count(name, c); };
  if (name.size() > kMaxLpName) return "a name is longer than the limit of 1024 bytes";
  if (std::ranges::all_of(name, is_letter_or_digit)) return nullptr;
  if (name[0] == '(' || count('(') != count(')') || count('[') != count(']')) {
    return "brackets can only be part of a name, which has no spaces; multiply them out";
  }
  if (name[0] == '/') return "there is no division; write the coefficient as a decimal";
  if (name[0] == ',' || name.ends_with(',')) {
    return "a comma is out of place; numbers have a decimal point and no groups, and spaces "
           "separate names";
  }
  if (name.ends_with(';')) return "a semicolon is out of place; this is not lp_solve's format";
  return nullptr;
}

// The length of `phrase` at the start of `text` as whole words, or 0.
std::size_t lp_phrase_length(std::string_view text, std::string_view phrase) {
  std::size_t at = 0;
  for (const char c : phrase) {
    if (at == text.size() || (c == ' ' ? !is_blank(text[at]) : to_lower(text[at]) != c)) return 0;
    ++at;
    while (c == ' ' && at < text.size() && is_blank(text[at])) ++at;
  }
  if (at == text.size() || ends_lp_word(text[at])) return at;
  return text[at] == ':' && phrase.find(' ') != std::string_view::npos ? at + 1 : 0;
}

using LpPhrases = std::vector<std::pair<LpSection, std::string_view>>;

// Most lines start with a name, so it pays to try only a few keywords on each.
const LpPhrases& lp_phrases_starting(char letter) {
  static const std::array<LpPhrases, 256> kByLetter = [] {
    std::array<LpPhrases, 256> table;
    for (auto [section, spellings] : kLpKeywords) {
      while (!spellings.empty()) {
        const std::string_view phrase = spellings.substr(0, spellings.find('|'));
        table[static_cast<unsigned char>(phrase[0])].emplace_back(section, phrase);
        spellings.remove_prefix(std::min(phrase.size() + 1, spellings.size()));
      }
    }
    return table;
  }();
  return kByLetter[static_cast<unsigned char>(to_lower(letter))];
}

std::string_view first_line_of(std::string_view text) {
  return text.substr(0, text.substr(0, kMaxLpName).find_first_of("\n\\")).substr(0, kMaxLpName);
}

// Where the colon is that ends a label at the start of the line, or npos. Brackets may hold colons.
std::size_t label_colon(std::string_view line) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ':' && depth == 0) return at;
    if (line[at] == '[' || line[at] == '(') ++depth;
    if ((line[at] == ']' || line[at] == ')') && depth > 0) --depth;
  }
  return std::string_view::npos;
}

}  // namespace

std::size_t lp_name_length(std::string_view text, bool in_list) {
  std::size_t depth = 0;
  std::size_t length = 0;
  for (; length < text.size() && length <= kMaxLpName; ++length) {
    const char c = text[length];
    if (is_letter_or_digit(c)) continue;
    if (ends_lp_word(c)) break;
    if (c == '[' || c == '(') ++depth;
    if (depth == 0 && (c == ':' || c == ']' || (in_list && (c == ',' || c == ')')) ||
                       lp_symbol_at(text.substr(length)) != nullptr)) {
      break;
    }
    if ((c == ']' || c == ')') && depth > 0) --depth;
  }
  return length;
}

std::optional<LpKeyword> lp_keyword_at(std::string_view text) {
  for (const auto& [section, phrase] : lp_phrases_starting(text[0])) {
    std::size_t length = lp_phrase_length(text, phrase);
    if (length == 0) continue;
    const std::size_t next = std::min(text.find_first_not_of(" \t", length), text.size());
    for (const char* suffix : {"multi-objectives", "multi-objective", "multiobjective"}) {
      if (const std::size_t more = lp_phrase_length(text.substr(next), suffix))
        length = next + more;
    }
    if (phrase.starts_with("lazy") || phrase.starts_with("user")) {
      // Gurobi adds how lazy the constraints are.
      const std::string_view level = first_line_of(text.substr(length));
      if (to_number(trimmed(level))) length += level.size();
    }
    return LpKeyword{section, length};
  }
  return std::nullopt;
}

LpLexer::LpLexer(const ModelSource& source)
    : source_(source), glued_names_(find_glued_names(source)), rest_(source.text.content) {
  advance();
  token_.starts_line = true;
}

LpToken LpLexer::take() {
  const LpToken token = token_;
  advance();
  return token;
}

char LpLexer::following() const {
  const std::size_t next = rest_.find_first_not_of(" \t");
  return next == std::string_view::npos || rest_[next] == '\\' ? '\n' : rest_[next];
}

std::optional<LpKeyword> LpLexer::keyword() const {
  if (!token_.starts_line) return std::nullopt;
  // People type "Bounds:" as a heading.
  if (at(LpKind::label) && !token_.indented && following() == '\n' &&
      is_any_word(token_.text, {"minimize", "maximize", "bounds", "generals", "binaries"})) {
    return lp_keyword_at(token_.text);
  }
  if (!at(LpKind::name)) return std::nullopt;
  return lp_keyword_at({token_.text.data(), token_.text.size() + rest_.size()});
}

void LpLexer::take(const LpKeyword& keyword) {
  rest_.remove_prefix(keyword.length - token_.text.size());
  advance();
  token_.starts_line = true;
}

void LpLexer::expected(const std::string& what) const {
  std::string found = in_quotes(token_.text);
  if (at(LpKind::label)) found = "the label " + found;
  if (at(LpKind::end)) found = "the end of the file";
  source_.fail(token_.line, fmt::format("expected {}, but found {}", what, found));
}

void LpLexer::advance() {
  const LpToken last = std::exchange(token_, {});
  source_.text.watch.spend();
  skip_space();
  token_.line = rest_.empty() ? last.line : line_;
  if (rest_.empty() || read_label(last.kind) || read_symbol()) return;
  if (is_digit(rest_[0]) || rest_[0] == '.') {
    read_number();
  } else {
    read_name();
  }
}

void LpLexer::skip_space() {
  while (!rest_.empty() && ends_lp_word(rest_[0])) {
    token_.indented = rest_[0] != '\n';
    if (rest_[0] == '\n') {
      token_.starts_line = true;
      ++line_;
    }
    rest_.remove_prefix(rest_[0] == '\\' ? std::min(rest_.find('\n'), rest_.size()) : 1);
  }
}

// At the start of a line a label may be any word, such as "max-load" or "1", or be empty. It may
// even be several words, where those cannot be the end of an expression or a section's keyword.
bool LpLexer::read_label(LpKind previous) {
  if (!token_.starts_line) return false;
  const std::string_view line = first_line_of(rest_);
  const std::size_t colon = label_colon(line);
  if (colon == std::string_view::npos) return false;
  const std::string_view label = trimmed(line.substr(0, colon));
  const bool is_one_word = label.find_first_of(" \t") == std::string_view::npos;
  const bool has_comparison = label.find_first_of("<>=") != std::string_view::npos;
  if (is_one_word) {
    if (label.size() < colon ||
        (has_comparison && colon + 1 < line.size() && line[colon + 1] != ' ')) {
      return false;
    }
  } else {
    const bool continues = previous > LpKind::number && previous < LpKind::close_square;
    if (continues || has_comparison || label.find_first_of("+*") != std::string_view::npos ||
        !(is_letter(label[0]) || label[0] == '_' || (label[0] & 0x80) != 0)) {
      return false;
    }
    // An indented "Max load: x <= 3" or "Min cost: Priority=1" opens no section.
    if (const std::optional<LpKeyword> keyword = lp_keyword_at(line)) {
      if (keyword->section > LpSection::maximize || previous == LpKind::end || !token_.indented ||
          line.find_first_of("<>=") == std::string_view::npos) {
        return false;
      }
    }
  }
  finish(LpKind::label, label.size());
  rest_.remove_prefix(colon + 1 - label.size());
  return true;
}

bool LpLexer::read_symbol() {
  const char first = rest_[0];
  if (is_letter_or_digit(first)) return false;
  if (rest_.starts_with("<->") || rest_.starts_with("<- ")) {
    source_.fail(line_,
                 "an indicator constraint goes one way only, as in b = 1 -> x <= 5; write "
                 "what holds for b = 0 as a second one");
  }
  if (first == ']') {
    read_close_square();
  } else if (first == '[') {
    finish(LpKind::open_square, 1);
  } else if (listed_names_ != nullptr && (first == '(' || first == ')' || first == ',')) {
    finish(first == ',' ? LpKind::comma : first == '(' ? LpKind::open_list : LpKind::close_list, 1);
  } else if (const auto* const symbol = lp_symbol_at(rest_)) {
    finish(symbol->second, symbol->first.size());
  } else {
    return false;
  }
  return true;
}

void LpLexer::read_close_square() {
  finish(LpKind::close_square, 1);
  token_.value = 1;
  const std::size_t next = rest_.find_first_not_of(" \t\n");
  if (next == std::string_view::npos || rest_[next] != '/') return;
  const LpToken bracket = token_;
  skip_space();
  rest_.remove_prefix(1);
  skip_space();
  if (!rest_.empty() && is_digit(rest_[0])) read_number();
  if (token_.value != 2) source_.fail(line_, "quadratic terms can only be divided by 2");
  token_ = bracket;
  token_.value = 2;
}

std::size_t LpLexer::name_length() const {
  if (glued_names_.empty() && listed_names_ == nullptr) return lp_name_length(rest_);
  const std::string_view start = rest_.substr(0, kMaxLpName);
  const std::string_view word = start.substr(0, start.find_first_of(" \t\n\\"));
  if (glued_names_.contains(word)) return word.size();
  if (listed_names_ == nullptr) return lp_name_length(rest_);
  if (listed_names_->contains(word)) return word.size();
  const std::size_t bracket = word.find('(');
  return general_kind(word.substr(0, bracket)) ? std::min(bracket, word.size())
                                               : lp_name_length(rest_, true);
}

void LpLexer::read_number() {
  const auto [stop, error] =
      std::from_chars(rest_.data(), rest_.data() + rest_.size(), token_.value);
  const auto length = static_cast<std::size_t>(stop - rest_.data());
  if (error != std::errc()) {
    source_.fail(line_, in_quotes(rest_.substr(0, std::max(length, lp_name_length(rest_)))) +
                            " is not a number that a double can hold");
  }
  finish(LpKind::number, length);
}

void LpLexer::read_name() {
  const std::size_t length = name_length();
  if (length == 0) source_.fail(line_, "a colon must follow a name, on the same line");
  finish(LpKind::name, length);
  if (const char* fault = lp_name_fault(token_.text)) {
    source_.fail(line_, fmt::format("{}: {}", in_quotes(token_.text), fault));
  }
  if (following() != ':') return;
  token_.kind = LpKind::label;
  rest_.remove_prefix(rest_.find(':') + 1);
}

void LpLexer::finish(LpKind kind, std::size_t length) {
  token_.kind = kind;
  token_.text = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

bool is_gurobi_constant(std::string_view name) {
  constexpr std::string_view kStem = "Constant";
  return name.starts_with(kStem) && std::ranges::all_of(name.substr(kStem.size()), is_digit);
}

bool is_lp_name(std::string_view text) {
  if (text.empty() || is_digit(text[0]) || text[0] == '.' || text[0] == '[') return false;
  if (lp_name_length(text) != text.size() || lp_name_fault(text) != nullptr) return false;
  // With a bracket left open, as in "a)(", the name would take in the colon after it.
  if (lp_name_length(std::string(text) + ':') != text.size()) return false;
  return !lp_keyword_at(text) && !is_gurobi_constant(text) &&
         text.find('/') == std::string_view::npos &&
         !is_any_word(text, {"inf", "infinity", "nan", "free", "subject", "such", "lazy", "user"});
}

}  // namespace frontrep
