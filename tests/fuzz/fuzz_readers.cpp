// A libFuzzer target for each parser; --target=NAME picks one. Beyond not crashing, a reader must
// refuse only by InputError, and what it accepts must survive being written and read again.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>
#include <optional>
#include <sstream>

#include "frontrep/core/error.hpp"
#include "frontrep/io/write_model.hpp"
#include "io/models/model_formats.hpp"
#include "io/points/points.hpp"
#include "io/text/escape.hpp"

namespace frontrep {
namespace {

void require(bool holds, const char* promise) {
  if (holds) return;
  std::cerr << "broken: " << promise << '\n';
  std::abort();
}

// Nothing if `read` throws InputError. Any other exception is a finding.
template <class Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Text> text_of(const std::string& bytes) {
  return unless_refused([&] { return decode_text("input", bytes, std::size_t{1} << 20); });
}

void fuzz_text(const std::string& bytes) {
  if (const auto text = text_of(bytes)) {
    require(text->content.find_first_of({"\r\0", 2}) == std::string::npos, "plain line endings");
  }
  require(file_name(bytes).size() <= 120, "a short file name");
  require((file_name(bytes) + hdf5_name(bytes)).find('/') == std::string::npos, "no slash");
  require(html_text(bytes).find('<') == std::string::npos, "no tag");
  require(!csv_cell(bytes).starts_with('='), "no formula");
  const std::string line = terminal_text(bytes) + latex_text(bytes) + markdown_text(bytes);
  require(line.find_first_of("\n\x1b") == std::string::npos, "no control code");
}

void fuzz_points(const std::string& bytes) {
  const auto text = text_of(bytes);
  if (!text) return;
  auto file = unless_refused([&] { return parse_points(*text); });
  if (!file) file = unless_refused([&] { return parse_points(*text, {{Sense::maximize}}); });
  if (!file) return;
  const std::size_t rows = file->points.size();
  for (const Point& point : file->points) {
    require(point.size() == file->senses.size(), "a value an objective");
    require(std::ranges::all_of(point, [](double x) { return std::isfinite(x); }), "finite values");
  }
  keep_front(*file, "input");
  require(file->others.rows_at(*text, file->lines).at(0).size() == file->others.columns.size(),
          "a cell for each other column");
  require(!file->points.empty(), "at least one point");
  require(file->points.size() + file->dominated + file->repeated == rows, "every row is counted");
}

std::string written(const Model& model, WrittenFormat format) {
  std::ostringstream out;
  write_model(out, model, format);
  return out.str();
}

void fuzz_model(const std::string& bytes, std::initializer_list<const char*> formats) {
  const auto text = text_of(bytes);
  if (!text) return;
  for (const char* format : formats) {
    const auto model = unless_refused([&] { return parse_model(*text, {format}); });
    if (!model) continue;
    // A graph's model is far larger than its file, and writing it would take all the time.
    if (model->variables.size() + model->constraints.size() > 300) return;
    for (const WrittenFormat as : {WrittenFormat::lp, WrittenFormat::mps, WrittenFormat::cplex_lp,
                                   WrittenFormat::plain_mps}) {
      const auto first = unless_refused([&] { return written(*model, as); });
      require(!first || written(parse_model(decode_text("written", *first)), as) == *first,
              "a written model reads back the same");
    }
    return;
  }
}

using FuzzTarget = void (*)(const std::string&);
FuzzTarget chosen_target = nullptr;

FuzzTarget target_named(const std::string& name) {
  using Bytes = const std::string&;
  const std::map<std::string, FuzzTarget> targets{
      {"text", fuzz_text},
      {"points", fuzz_points},
      {"lp",
       [](Bytes bytes) {
         fuzz_model(bytes, {"lp", "last-rows"});
       }},
      {"mps", [](Bytes bytes) { fuzz_model(bytes, {"mps"}); }},
      {"mof", [](Bytes bytes) { fuzz_model(bytes, {"mof"}); }},
      // .dat, .fgt, .gr and Lokman's files share a scanner, and are told apart by their content.
      {"numbers", [](Bytes bytes) { fuzz_model(bytes, {"auto"}); }}};
  return targets.contains(name) ? targets.at(name) : nullptr;
}

}  // namespace
}  // namespace frontrep

// NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer fixes the signature.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  const std::string option = "--target=";
  for (int k = 1; k < *count; ++k) {
    const std::string argument = (*arguments)[k];
    if (!argument.starts_with(option)) continue;
    frontrep::chosen_target = frontrep::target_named(argument.substr(option.size()));
  }
  frontrep::require(frontrep::chosen_target != nullptr, "--target=NAME names a target");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  frontrep::chosen_target(std::string(data, data + size));
  return 0;
}
