#include "io/models/lp/lp_glued_names.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "io/models/lp/lp_lexer.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

constexpr std::string_view kGurobiBanner = "\\ LP format - for model browsing";

bool starts_as_name(std::string_view word) {
  return !is_digit(word[0]) &&
         std::string_view("+-<>=*^.[]/(),:").find(word[0]) == std::string_view::npos;
}

// What the word would be as arithmetic: its names, and an empty piece for each number alone.
std::vector<std::string_view> lp_pieces(std::string_view word) {
  std::vector<std::string_view> pieces;
  while (!word.empty()) {
    double number = 0;
    const bool has_number = is_digit(word[0]) || word[0] == '.';
    if (has_number) {
      const char* const end = std::from_chars(word.data(), word.data() + word.size(), number).ptr;
      word.remove_prefix(static_cast<std::size_t>(end - word.data()));
    }
    const std::size_t length = lp_name_length(word);
    if (length > 0 || has_number) pieces.push_back(word.substr(0, length));
    word.remove_prefix(std::min(length + 1, word.size()));
  }
  return pieces;
}

// Whether an operator follows a name without a space. Most files have none, and are read at once.
bool may_have_glued_names(std::string_view text, bool is_gurobis) {
  for (const char symbol : std::string_view(is_gurobis ? "-+<>*" : "-")) {
    for (std::size_t at = 0; (at = text.find(symbol, at + 1)) != std::string_view::npos;) {
      if (static_cast<unsigned char>(text[at - 1]) <= ' ') continue;
      const std::size_t start = text.find_last_of(" \t\n", at) + 1;
      if (starts_as_name(text.substr(start)) && !text.substr(start).starts_with("multi-obj")) {
        return true;
      }
      at = std::min(text.find_first_of(" \t\n", at), text.size());
    }
  }
  return false;
}

class GluedNames {
 public:
  GluedNames(const ModelSource& source, bool is_gurobis)
      : source_(source), is_gurobis_(is_gurobis) {
    std::vector<std::string_view> words;
    for (Lines lines(source.text); lines.next();) {
      std::string_view line = trimmed(lines.line().substr(0, lines.line().find('\\')));
      if (const auto keyword = line.empty() ? std::nullopt : lp_keyword_at(line)) {
        section_ = keyword->section;
        line.remove_prefix(keyword->length);
      }
      split_words(line, words);
      for (const std::string_view word : words) look_at(word, lines.number());
    }
  }

  [[nodiscard]] NameIndex decide() const {
    NameIndex names;
    bool has_told = false;
    for (const auto& [word, sighting] : glued_) {
      const std::vector<std::string_view> pieces = lp_pieces(word);
      const auto known = static_cast<std::size_t>(
          std::ranges::count_if(pieces, [&](auto piece) { return alone_.contains(piece); }));
      const bool is_name =
          sighting.is_declared ||
          (is_gurobis_ ? known < pieces.size() : known == 0 && is_spaced_ && !is_cramped_);
      if (is_name) names.add(word);
      if (sighting.is_declared || (!is_name && !is_gurobis_) || std::exchange(has_told, true)) {
        continue;
      }
      source_.note(sighting.line,
                   in_quotes(word) + (is_name ? " is read as one name, as in Gurobi; for "
                                                "arithmetic, put spaces around the operator"
                                              : " is read as arithmetic on its variables; Gurobi "
                                                "would take it for one name"));
    }
    return names;
  }

 private:
  struct Sighting {
    std::size_t line = 0;
    bool is_declared = false;  // It stands where no arithmetic can.
  };

  [[nodiscard]] bool could_be_name(std::string_view word) const {
    if (!starts_as_name(word) || lp_name_length(word) == word.size()) return false;
    if (word.find_first_of(":=^") != std::string_view::npos) return false;
    return is_gurobis_ || word.find_first_of("+<>*") == std::string_view::npos;
  }

  void look_at(std::string_view word, std::size_t line) {
    if (word.ends_with(':')) return;
    if (could_be_name(word)) {
      Sighting& sighting = glued_.try_emplace(word, Sighting{line}).first->second;
      sighting.is_declared |= section_ >= LpSection::bounds &&
                              section_ <= LpSection::semi_integers &&
                              word.find_first_of("<>") == std::string_view::npos;
      return;
    }
    const std::vector<std::string_view> pieces = lp_pieces(word);
    is_spaced_ |= word == "+" || word == "-";
    is_cramped_ |= pieces.size() > 1 && word.find_first_of("+<>") != std::string_view::npos;
    for (const std::string_view piece : pieces) {
      if (!piece.empty()) alone_.add(piece);
    }
  }

  const ModelSource& source_;
  bool is_gurobis_;
  LpSection section_ = LpSection::minimize;
  std::map<std::string_view, Sighting> glued_;
  NameIndex alone_;          // The names outside those words.
  bool is_spaced_ = false;   // Some sign has spaces around it.
  bool is_cramped_ = false;  // Some sum or comparison has none.
};

}  // namespace

NameIndex find_glued_names(const ModelSource& source) {
  const std::string_view text = source.text.content;
  const bool is_gurobis = text.substr(0, 4096).find(kGurobiBanner) != std::string_view::npos;
  if (!may_have_glued_names(text, is_gurobis)) return {};
  return GluedNames(source, is_gurobis).decide();
}

}  // namespace frontrep
