#include "support/known_front.hpp"

#include <fmt/format.h>

#include "support/common_options.hpp"
#include "support/output.hpp"

namespace frontrep {

void declare_columns(Options& options, ColumnChoice& choice) {
  declare_objective(options, "A column to take as an objective, and no others", choice.objectives);
  declare_sense(options, choice.senses);
}

PointFile read_known_front(const Text& text, const ColumnChoice& choice) {
  PointFile file = parse_points(text, choice);
  keep_front(file, text.name, text.watch);
  print_notes(file.notes);
  return file;
}

Status run_unless_stopped(bool json, const std::function<Status()>& work) {
  try {
    return work();
  } catch (const Unfinished& unfinished) {
    print_message(fmt::format("Incomplete: {}.", unfinished.what()));
    if (json) print_json(Status::incomplete, {});
    return Status::incomplete;
  }
}

}  // namespace frontrep
