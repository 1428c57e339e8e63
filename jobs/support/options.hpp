#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/names.hpp"
#include "frontrep/core/error.hpp"
#include "frontrep/core/types.hpp"

namespace frontrep {

/// The values that a numeric option allows.
struct Range {
  double low = -kInfinity;
  double high = kInfinity;
  bool excludes_low = false;

  static Range at_least(double low) { return {low, kInfinity, false}; }
  static Range above(double low, double high = kInfinity) { return {low, high, true}; }
  static Range between(double low, double high) { return {low, high, false}; }
};

/// One declared argument or option. The parser, `--help` and the manual all derive from these.
struct Option {
  std::string name;        ///< "--gap", or "MODEL" for a positional argument.
  std::string value_name;  ///< "G". Empty for a flag or a positional argument.
  std::string help;
  std::string allowed;       ///< "a number from 0 to 1". Empty if any text will do.
  std::string default_text;  ///< Empty without a default.
  /// Stores a value. Returns false if it is not allowed.
  std::function<bool(const std::string&)> store;
  bool is_required = false;
  bool is_repeated = false;  ///< `store` gets each value in turn.
  std::vector<std::string> excluded{};

  [[nodiscard]] bool is_positional() const { return !name.starts_with("-"); }
  [[nodiscard]] bool is_flag() const { return !is_positional() && value_name.empty(); }

  Option& required();
  Option& repeated();
  /// Refuses this option together with one that was declared earlier.
  Option& excludes(std::string other);
};

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// The options of one command. Each is bound to a variable, whose present value is its default. An
/// empty std::optional, an empty string and an infinite number stand for no default.
class Options {
 public:
  /// A required positional argument.
  Option& argument(std::string name, std::string help, std::string& target);
  Option& flag(std::string name, std::string help, bool& target);
  Option& text(std::string name, std::string value_name, std::string help, std::string& target);

  /// The target is a double or an integer, or a std::optional of one.
  template <class Target>
  Option& number(std::string name, std::string value_name, std::string help, Target& target,
                 Range range);

  /// The target is a value of any comparable type, or a std::optional of one.
  template <class Target>
  Option& choice(std::string name, std::string help, Target& target,
                 std::type_identity_t<Choices<Target>> choices);

  /// The same among all the names of an enumeration.
  template <class Target>
  Option& choice(std::string name, std::string help, Target& target) {
    using Enum = typename decltype(std::optional(target))::value_type;
    Choices<Target> choices;
    for (const Enum value : all_values<Enum>()) choices.emplace_back(name_of(value), value);
    return choice(std::move(name), std::move(help), target, std::move(choices));
  }

  /// For values of any other form.
  Option& add(Option option);

  [[nodiscard]] const std::vector<Option>& all() const { return options_; }

 private:
  std::vector<Option> options_;
};

/// Empty unless the whole text is a decimal number of this type within the range. CLI11's own
/// conversion would also take "010" as 8.
template <class Number>
std::optional<Number> option_number(std::string_view text, Range range) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  const auto real = static_cast<double>(value);
  const bool above_low = range.excludes_low ? real > range.low : real >= range.low;
  if (!std::isfinite(real) || !above_low || real > range.high) return std::nullopt;
  return value;
}

/// "a whole number from 2 to 32".
std::string describe_range(Range range, bool whole);
/// Empty for an infinite value.
std::string describe_default(double value);
/// "a, b or c".
std::string describe_alternatives(const std::vector<std::string>& names);
/// The items of a comma-separated value, without the blanks around them.
std::vector<std::string> option_items(const std::string& text);

template <class Target>
Option& Options::number(std::string name, std::string value_name, std::string help, Target& target,
                        Range range) {
  const std::optional initial = target;  // An optional target is copied, not nested.
  using Number = typename decltype(initial)::value_type;
  auto store = [&target, range](const std::string& text) {
    const std::optional<Number> value = option_number<Number>(text, range);
    if (value) target = *value;
    return value.has_value();
  };
  return add({std::move(name), std::move(value_name), std::move(help),
              describe_range(range, std::is_integral_v<Number>),
              initial ? describe_default(static_cast<double>(*initial)) : "", store});
}

template <class Target>
Option& Options::choice(std::string name, std::string help, Target& target,
                        std::type_identity_t<Choices<Target>> choices) {
  std::vector<std::string> names;
  std::string default_text;
  for (const auto& [text, value] : choices) {
    names.push_back(text);
    if (default_text.empty() && value == target) default_text = text;
  }
  auto store = [&target, choices = std::move(choices)](const std::string& given) {
    for (const auto& [text, value] : choices) {
      if (text != given) continue;
      target = value;
      return true;
    }
    return false;
  };
  return add({std::move(name), "NAME", std::move(help), describe_alternatives(names), default_text,
              store});
}

}  // namespace frontrep
