#include "support/parser.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "study/build_info.hpp"
#include "support/help.hpp"
#include "support/output.hpp"

namespace frontrep {
namespace {

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

const RegisteredCommand& command_named(const std::string& name) {
  for (const RegisteredCommand& command : registered_commands()) {
    if (command.info.name == name) return command;
  }
  throw InputError(
      fmt::format("'{}' is not a command; give {}", name, describe_alternatives(command_names())));
}

void hand_to_parser(CLI::App& parser, const Option& option) {
  const auto store = [&option](const std::string& text) {
    if (option.store(text)) return;
    if (option.allowed.empty()) throw InputError(option.name + " must not be empty");
    throw InputError(fmt::format("{} must be {}, but is '{}'", option.name, option.allowed, text));
  };
  CLI::Option* const handed =
      option.is_flag()
          ? parser.add_flag_callback(option.name, [store] { store(""); })->disable_flag_override()
          : parser.add_option_function<std::string>(option.name, store);
  if (option.is_repeated) handed->trigger_on_parse();
  handed->required(option.is_required);
  for (const std::string& other : option.excluded) handed->excludes(other);
}

void store_options(const std::string& command, const Options& options,
                   const std::vector<std::string>& words) {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();  // To name the first in order, and to tell options from arguments.
  for (const Option& option : options.all()) hand_to_parser(parser, option);
  const auto refuse = [&command](const std::string& cause) {
    return InputError(fmt::format("{} (see 'frontrep {} --help')", cause, command));
  };
  std::string fault;
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    fault = error.what();
  }
  for (const std::string& extra : parser.remaining()) {
    if (extra == "--") continue;
    throw refuse(extra.starts_with("-") ? fmt::format("{} has no option {}", command, extra)
                                        : fmt::format("'{}' is one argument too many", extra));
  }
  if (!fault.empty()) throw refuse(fault);
}

}  // namespace

std::unique_ptr<Command> parse_command_line(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("a command is required\n\n" + program_help());
  if (words[0] == "--version") {
    print_text(fmt::format("frontrep {} (commit {})\n", build_version(), build_commit()));
    return nullptr;
  }
  const bool starts_with_help = asks_for_help(words[0]) || words[0] == "help";
  if (starts_with_help && words.size() == 1) {
    print_text(program_help());
    return nullptr;
  }

  const RegisteredCommand& chosen = command_named(words[starts_with_help ? 1 : 0]);
  std::unique_ptr<Command> command = chosen.create();
  Options options;
  command->declare(options);
  if (starts_with_help || std::any_of(words.begin(), words.end(), asks_for_help)) {
    print_text(command_help(chosen.info, options));
    return nullptr;
  }
  store_options(chosen.info.name, options, {words.begin() + 1, words.end()});
  return command;
}

}  // namespace frontrep
