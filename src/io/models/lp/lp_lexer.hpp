#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"

namespace frontrep {

enum class LpKind {
  name,
  label,
  number,
  plus,
  minus,
  times,
  power,
  at_most,
  at_least,
  equal,
  implies,
  open_square,
  close_square,  ///< With the divisor that may follow it, which is its value.
  open_list,     ///< This and the next two stand only among general constraints.
  close_list,
  comma,
  end
};

enum class LpSection {
  minimize,
  maximize,
  constraints,
  bounds,
  generals,
  integers,
  binaries,
  semi_continuous,
  semi_integers,
  sos,
  general_constraints,
  piecewise,
  scenario,
  end
};

struct LpToken {
  LpKind kind = LpKind::end;
  std::string_view text;  ///< Of a label, without its colon.
  double value = 0;
  std::size_t line = 1;
  bool starts_line = false;
  bool indented = false;
};

/// The words that open a section.
struct LpKeyword {
  LpSection section;
  std::size_t length;
};

/// The tokens of an LP file.
class LpLexer {
 public:
  explicit LpLexer(const ModelSource& source);

  [[nodiscard]] const LpToken& peek() const { return token_; }
  [[nodiscard]] bool at(LpKind kind) const { return token_.kind == kind; }
  LpToken take();

  /// The first character after the current token on its line, or '\n'.
  [[nodiscard]] char following() const;

  /// The keyword that the line starts with, if the current token is the first on it.
  [[nodiscard]] std::optional<LpKeyword> keyword() const;
  void take(const LpKeyword& keyword);

  /// From the next token on, round brackets and commas make lists, except within these names. Null
  /// ends that.
  void read_lists(const NameIndex* names) { listed_names_ = names; }

  /// Throws an InputError that says what was expected, and what is here.
  [[noreturn]] void expected(const std::string& what) const;

 private:
  void advance();
  void skip_space();
  bool read_label(LpKind previous);
  void read_close_square();
  [[nodiscard]] std::size_t name_length() const;
  bool read_symbol();
  void read_number();
  void read_name();
  void finish(LpKind kind, std::size_t length);

  const ModelSource& source_;
  NameIndex glued_names_;
  const NameIndex* listed_names_ = nullptr;
  std::string_view rest_;
  std::size_t line_ = 1;
  LpToken token_;
};

/// That of the name at the start of `text`. An operator ends a name, except inside its brackets, as
/// in x[a-b]. In a list, so does a comma or a closing bracket.
std::size_t lp_name_length(std::string_view text, bool in_list = false);

/// The keyword at the start of a text that is not empty.
std::optional<LpKeyword> lp_keyword_at(std::string_view text);

/// "Constant", with or without a number after it.
bool is_gurobi_constant(std::string_view name);

/// Whether `text` is read as one ordinary name, wherever it stands.
bool is_lp_name(std::string_view text);

}  // namespace frontrep
