#include "support/model_input.hpp"

#include "io/models/model_formats.hpp"
#include "support/common_options.hpp"
#include "support/progress.hpp"

namespace frontrep {

void ModelInput::declare(Options& options) {
  options.argument("MODEL", "A model file, or - for standard input", path);
  Choices<std::string> formats;
  for (const auto& name : model_format_names()) formats.emplace_back(name, name);
  options.choice("--format", "The model's format; auto goes by its content", read_options.format,
                 formats);
  declare_objective(options,
                    "An objective in place of the file's: one of those, a variable, or a row, "
                    "which is then no constraint",
                    read_options.objectives);
  declare_sense(options, read_options.senses);
}

std::vector<std::string> ModelInput::arguments() const {
  std::vector<std::string> words{path.starts_with('-') && path != "-" ? "./" + path : path};
  if (read_options.format != ReadOptions().format)
    words.push_back("--format=" + read_options.format);
  for (const auto& [name, sense] : read_options.objectives) {
    words.push_back("--objective=" + name + (sense ? ":" + std::string(to_string(*sense)) : ""));
  }
  std::string senses;
  for (const Sense sense : read_options.senses) senses.append(",").append(to_string(sense));
  if (!senses.empty()) words.push_back("--sense=" + senses.substr(1));
  return words;
}

Model ModelInput::read(const Deadline& deadline) const {
  std::vector<std::string> notes;
  Model model = parse_model(read_text(path, deadline), read_options, &notes);
  print_notes(notes);
  return model;
}

}  // namespace frontrep
