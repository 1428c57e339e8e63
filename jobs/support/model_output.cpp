#include "support/model_output.hpp"

#include <filesystem>
#include <sstream>

#include "io/text/scan.hpp"
#include "support/common_options.hpp"
#include "support/output.hpp"
#include "support/output_file.hpp"
#include "support/progress.hpp"

namespace frontrep {
namespace {

WrittenFormat written_format(const ModelOutput& output) {
  if (output.format) return *output.format;
  const std::string extension = std::filesystem::path(output.path).extension().string();
  if (is_any_word(extension, {"", ".lp"})) return WrittenFormat::lp;
  if (is_any_word(extension, {".mps", ".mop"})) return WrittenFormat::mps;
  throw InputError("--out must end in .lp or .mps, not " + in_quotes(extension) +
                   ", unless --to gives the format");
}

}  // namespace

void ModelOutput::declare(Options& options) {
  options.text("--out", "FILE", "Write the model here, and not to standard output", path);
  options.choice("--to",
                 "The format to write, if not lp or that of the file's extension; the last two are "
                 "for other solvers",
                 format,
                 {{"lp", WrittenFormat::lp},
                  {"mps", WrittenFormat::mps},
                  {"cplex-lp", WrittenFormat::cplex_lp},
                  {"plain-mps", WrittenFormat::plain_mps}});
  declare_json(options, json);
}

void ModelOutput::check(const std::string& input) const {
  written_format(*this);
  check_writable("--out", path, {input});
}

void ModelOutput::write(Model model) const {
  Json::Members members{{"variables", model.variables.size()},
                        {"constraints", model.constraints.size()},
                        {"objectives", model.objectives.size()}};
  const auto write_to = [&](std::ostream& out) {
    print_notes(write_model(out, std::move(model), written_format(*this)));
  };
  if (path.empty()) {
    std::ostringstream text;
    write_to(text);
    if (!json) return print_text(text.view());
    members.emplace_back("model", text.str());
  } else {
    write_output_file(path, write_to);
  }
  if (json) print_json(Status::complete, std::move(members));
}

}  // namespace frontrep
