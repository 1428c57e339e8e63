#include "support/matched_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/progress.hpp"

namespace frontrep {
namespace {

/// Puts the subset's columns in the front's order, if they are the same names in another one.
void match_subset_columns(PointFile& subset, const PointTable& front, const std::string& path) {
  if (subset.names == front.names || !std::ranges::is_permutation(subset.names, front.names) ||
      std::set(front.names.begin(), front.names.end()).size() < front.names.size()) {
    return;
  }
  const PointFile given = subset;
  for (std::size_t to = 0; to < front.names.size(); ++to) {
    const auto from = static_cast<std::size_t>(std::ranges::find(given.names, front.names[to]) -
                                               given.names.begin());
    subset.senses[to] = given.senses[from];
    for (std::size_t i = 0; i < given.points.size(); ++i)
      subset.points[i][to] = given.points[i][from];
  }
  subset.notes.push_back(path + ": the columns were matched to the front's by name");
}

/// The subset by the front's chosen columns, or else by its own directions, if it has those.
std::optional<PointFile> parse_subset_alone(const Text& text, const PointTable& front,
                                            const ColumnChoice& choice) {
  ColumnChoice by_name;
  for (std::size_t i = 0; i < choice.objectives.size(); ++i) {
    by_name.objectives.push_back({front.names[i], front.senses[i]});
  }
  try {
    if (choice.senses.empty() || !choice.objectives.empty()) return parse_points(text, by_name);
  } catch (const InputError&) {
    // It may leave them to the front. Any other fault is found when it is read again.
  }
  return std::nullopt;
}

}  // namespace

PointFile read_points_like(const std::string& path, const PointTable& front,
                           const ColumnChoice& choice) {
  const Text text = read_text(path);
  const std::optional<PointFile> alone = parse_subset_alone(text, front, choice);
  PointFile subset = alone ? *alone : parse_points(text, {front.senses});
  if (subset.names.size() != front.names.size()) {
    throw InputError(fmt::format("{}: the subset has {} objectives, but the front has {}", path,
                                 subset.names.size(), front.names.size()));
  }
  match_subset_columns(subset, front, path);
  if (alone && subset.senses != front.senses) {
    throw InputError(path + ": the subset's directions differ from the front's; --sense sets both");
  }
  return subset;
}

void declare_keep(Options& options, std::string& path) {
  options.text("--keep", "FILE", "Points that the answer must contain, such as an earlier result",
               path);
}

std::vector<KeptPoint> read_kept_points(const std::string& path, const PointTable& front,
                                        const ColumnChoice& choice) {
  if (path.empty()) return {};
  PointFile file = read_points_like(path, front, choice);
  // A file of solutions is expected here, so its variables are no surprise.
  if (file.names == front.names) {
    std::erase_if(file.notes, [](const std::string& note) {
      return note.find("is left out of the points") != std::string::npos;
    });
  }
  print_notes(file.notes);
  std::vector<KeptPoint> kept;
  for (std::size_t k = 0; k < file.points.size(); ++k) {
    kept.push_back({file.points[k], fmt::format("{}:{}", path, file.lines[k])});
  }
  return kept;
}

}  // namespace frontrep
