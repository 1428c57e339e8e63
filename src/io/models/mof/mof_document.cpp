#include "io/models/mof/mof_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <istream>

#include "frontrep/core/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMaxJsonDepth = 64;

void require_shallow_json(const ModelSource& source) {
  const std::string& text = source.text.content;
  std::size_t depth = 0;
  std::size_t line = 1;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\n') ++line;
    if (c == '\\') ++at;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if ((c == ']' || c == '}') && depth > 0) --depth;
    if ((c == '[' || c == '{') && ++depth > kMaxJsonDepth) {
      source.fail(line, over_limit("levels of nesting", kMaxJsonDepth));
    }
  }
}

// The library's message, without its code in brackets.
std::string json_cause(const MofJson::exception& error) {
  const std::string_view what = error.what();
  return terminal_text(what.substr(what.find(' ') + 1, 200));
}

// Hands the text to the JSON parser piece by piece, and counts each on the text's watch.
class WatchedBuffer final : public std::streambuf {
 public:
  explicit WatchedBuffer(const Text& text) : watch_(text.watch), rest_(text.content) {}

 private:
  int_type underflow() override {
    if (rest_.empty()) return traits_type::eof();
    piece_ = rest_.substr(0, std::size_t{1} << 16);
    rest_.remove_prefix(piece_.size());
    watch_.spend(piece_.size() / 4);
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return traits_type::to_int_type(piece_[0]);
  }

  const DeadlineWatch& watch_;
  std::string_view rest_;
  std::string piece_;
};

MofJson parse_mof_json(const ModelSource& source) {
  require_shallow_json(source);
  const std::string_view text = source.text.content;
  try {
    WatchedBuffer buffer(source.text);
    std::istream stream(&buffer);
    return MofJson::parse(stream);
  } catch (const MofJson::parse_error& error) {
    const auto breaks = std::ranges::count(text.substr(0, error.byte - 1), '\n');
    source.fail(static_cast<std::size_t>(breaks) + 1, "this is not JSON: " + json_cause(error));
  } catch (const MofJson::exception& error) {
    throw InputError(source.text.name + ": " + json_cause(error));
  }
}

}  // namespace

MofDocument::MofDocument(const ModelSource& model_source)
    : source(model_source), root(parse_mof_json(model_source)) {}

std::string MofDocument::where() const { return fmt::format("{}: in {}", source.text.name, place); }

void MofDocument::fail(const std::string& cause) const { throw InputError(where() + ": " + cause); }

void MofDocument::fail(const MofJson::exception& error) const { fail(json_cause(error)); }

const std::string& MofDocument::text_at(const MofJson& object, const char* key) const {
  if (!object.at(key).is_string()) fail(fmt::format("'{}' must be text", key));
  return object.at(key).get_ref<const std::string&>();
}

const MofJson::array_t& MofDocument::list_at(const MofJson& object, const char* key) const {
  if (!object.at(key).is_array()) fail(fmt::format("'{}' must be a list", key));
  return object.at(key).get_ref<const MofJson::array_t&>();
}

std::size_t MofDocument::variable_named(const MofJson& name) const {
  const auto text = name.get<std::string>();
  const auto entry = variables.find(text);
  if (!entry) fail("there is no variable " + in_quotes(text));
  return *entry;
}

std::size_t MofDocument::index_at(const MofJson& object, const char* key, std::size_t count) const {
  const auto number = object.at(key).get<double>();
  if (number < 1 || number > static_cast<double>(count) || number != std::floor(number)) {
    fail(fmt::format("an {} must be from 1 to {}", key, count));
  }
  return static_cast<std::size_t>(number) - 1;
}

}  // namespace frontrep
