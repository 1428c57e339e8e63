#include "support/options.hpp"

#include <fmt/format.h>

#include <cmath>
#include <string_view>

namespace frontrep {

Option& Option::required() {
  is_required = true;
  default_text.clear();
  return *this;
}

Option& Option::repeated() {
  is_repeated = true;
  return *this;
}

Option& Option::excludes(std::string other) {
  excluded.push_back(std::move(other));
  return *this;
}

Option& Options::add(Option option) { return options_.emplace_back(std::move(option)); }

Option& Options::argument(std::string name, std::string help, std::string& target) {
  return text(std::move(name), "", std::move(help), target).required();
}

Option& Options::flag(std::string name, std::string help, bool& target) {
  return add({std::move(name), "", std::move(help), "", "", [&target](const std::string&) {
                target = true;
                return true;
              }});
}

Option& Options::text(std::string name, std::string value_name, std::string help,
                      std::string& target) {
  return add({std::move(name), std::move(value_name), std::move(help), "", target,
              [&target](const std::string& text) {
                target = text;
                return !text.empty();
              }});
}

std::string describe_range(Range range, bool whole) {
  std::string noun = whole ? "a whole number" : "a number";
  const bool has_low = std::isfinite(range.low);
  if (!std::isfinite(range.high)) {
    if (!has_low) return noun;
    return fmt::format("{} {} {}", noun, range.excludes_low ? "above" : "from", range.low);
  }
  if (!has_low) return fmt::format("{} up to {}", noun, range.high);
  if (range.excludes_low) return fmt::format("{} above {}, up to {}", noun, range.low, range.high);
  return fmt::format("{} from {} to {}", noun, range.low, range.high);
}

std::string describe_default(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "";
}

std::string describe_alternatives(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? " or " : ", ";
    text += names[i];
  }
  return text;
}

std::vector<std::string> option_items(const std::string& text) {
  std::vector<std::string> items(1);
  for (const char letter : text) {
    if (letter == ',') {
      items.emplace_back();
    } else if (letter != ' ' || !items.back().empty()) {
      items.back() += letter;
    }
  }
  for (std::string& item : items) item.erase(item.find_last_not_of(' ') + 1);
  return items;
}

}  // namespace frontrep
