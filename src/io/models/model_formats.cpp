#include "io/models/model_formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "frontrep/core/error.hpp"
#include "io/models/foreign_formats.hpp"
#include "io/models/named_objectives.hpp"
#include "io/models/numbers.hpp"
#include "io/models/readers.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"
#include "io/text/senses.hpp"
#include "model/logic/linearisation.hpp"
#include "parallel/library_call.hpp"

namespace frontrep {
namespace {

struct ModelFormat {
  std::string_view name;
  Model (*read)(const ModelSource&);
};

constexpr std::array<ModelFormat, 12> kModelFormats{{{"lp", read_lp},
                                                     {"last-rows", read_last_rows_lp},
                                                     {"mps", read_mps},
                                                     {"mop", read_mps},
                                                     {"dat", read_dat},
                                                     {"fgt", read_fgt},
                                                     {"gr", read_gr},
                                                     {"mof", read_mof},
                                                     {"lokman", read_lokman},
                                                     {"lokman-knapsack", read_lokman_knapsack},
                                                     {"lokman-path", read_lokman_path},
                                                     {"lokman-tree", read_lokman_tree}}};

const ModelFormat* format_named(std::string_view name) {
  const auto* const format = std::ranges::find(kModelFormats, name, &ModelFormat::name);
  return format == kModelFormats.end() ? nullptr : format;
}

// Nothing for rows of bare numbers, and for what is no model at all.
std::string_view format_by_content(const ModelSource& source) {
  NumberScanner words(source, "[{\\*$");
  const std::string_view first = words.take();
  if (first == "{") return "mof";
  if (first == "\\" || sense_named(first)) return "lp";
  if (first == "*" || first == "$" || is_any_word(first, {"name", "rows", "objsense", "objname"}))
    return "mps";
  if (is_any_word(first, {"c", "p"})) return "gr";
  if (!to_number(first)) return "";
  for (int k = 0; k < 2 && to_number(words.peek()); ++k) words.take();
  if (words.peek() == "[") return "dat";
  return is_any_word(words.peek(), {"minsum", "maxsum"}) ? "fgt" : "";
}

std::string format_by_extension(std::filesystem::path path) {
  if (lower_case(path.extension().string()) == ".gz") path = path.stem();
  const std::string extension = lower_case(path.extension().string());
  return extension == ".json" ? "mof" : extension.substr(extension.empty() ? 0 : 1);
}

const ModelFormat& choose_format(const ModelSource& source, const std::string& name) {
  const auto known = [] { return fmt::format("{}", fmt::join(model_format_names(), ", ")); };
  const NumberScanner words(source);
  if (name != "auto" && format_named(name) == nullptr) {
    throw InputError(fmt::format("the format must be one of {}, not {}", known(), in_quotes(name)));
  }
  if (words.peek().empty()) source.fail(1, "the file is empty");
  if (const ModelFormat* format = format_named(name)) return *format;
  if (const ModelFormat* format = format_named(format_by_content(source))) return *format;
  // The reader that the file's name points to can best say what is wrong with it.
  if (const ModelFormat* format = format_named(format_by_extension(source.text.name))) {
    return *format;
  }
  if (to_number(words.peek())) return *format_named("lokman");
  source.fail(words.line(), fmt::format("no model format starts with {}; if this is a model, give "
                                        "--format, one of {}",
                                        in_quotes(words.peek()), known()));
}

Model read_as_written(const ModelSource& source) {
  try {
    return choose_format(source, source.options.format).read(source);
  } catch (const InputError&) {
    refuse_foreign_format(source);
    throw;
  }
}

}  // namespace

std::vector<std::string> model_format_names() {
  std::vector<std::string> names{"auto"};
  for (const ModelFormat& format : kModelFormats) names.emplace_back(format.name);
  return names;
}

Model parse_model(const Text& text, ReadOptions options, std::vector<std::string>* notes) {
  if (!options.objectives.empty()) {
    options.objectives =
        with_senses(std::move(options.objectives), std::exchange(options.senses, {}), text.name);
  }
  std::vector<std::string> unwanted;
  LogicalConstraints logic;
  const ModelSource source{text, options, notes != nullptr ? *notes : unwanted, logic};
  source.notes.insert(source.notes.end(), text.notes.begin(), text.notes.end());
  Model model = read_as_written(source);
  if (!options.objectives.empty()) take_named_objectives(model, source);
  if (model.objectives.size() < 2) throw InputError(text.name + ": " + too_few_objectives(model));
  try {
    validate(model);
  } catch (const InputError& error) {
    throw InputError(text.name + ": " + terminal_text(error.what()));
  }
  try {
    add_logical_constraints(model, logic, text.watch);
  } catch (const InputError& error) {
    throw InputError(terminal_text(error.what()));
  }
  if (!options.senses.empty()) {
    const auto senses = senses_for(model.objectives.size(), options.senses, text.name);
    for (std::size_t i = 0; i < senses.size(); ++i) model.objectives[i].sense = senses[i];
  }
  return model;
}

Model read_model(const std::filesystem::path& path, const ReadOptions& options,
                 std::vector<std::string>* notes) {
  return read_model(path, options, notes, RunControl());
}

Model read_model(const std::filesystem::path& path, const ReadOptions& options,
                 std::vector<std::string>* notes, const RunControl& control) {
  return parse_model(read_text(path, LibraryCall(control).begin("reading").deadline), options,
                     notes);
}

}  // namespace frontrep
