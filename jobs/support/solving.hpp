#pragma once

// What the commands that solve a model share: their options and the way they give their points.

#include <optional>
#include <string>

#include "core/context.hpp"
#include "frontrep/front/enumerate.hpp"
#include "io/text/json.hpp"
#include "support/model_input.hpp"

namespace frontrep {

struct Solving {
  ModelInput input;
  std::vector<Bound> bounds;
  Engine engine = Engine::automatic;
  double time_limit = kInfinity;
  std::string solutions_path;
  bool json = false;

  void declare(Options& options);

  /// Refuses a --solutions that cannot be written before it reads, so that no work is lost to it.
  /// If the deadline passes during a large file, there is no model, and `result` gets a note.
  [[nodiscard]] std::optional<Model> read(const Deadline& deadline, Front& result) const;

  /// Writes the points to standard output, the solutions to their file, and the notes to standard
  /// error. `more` are further members of the JSON object.
  void write(const Model& model, const Front& front, const Json::Members& more = {}) const;

  /// The same, for a run that was stopped before it had its model. Returns the front's status.
  [[nodiscard]] Status write_unread(const Front& front, const Json::Members& more = {}) const;

  /// The end of the summary: where the solutions are, and what the run took.
  void print_closing(const Front& front, const Context& context) const;
};

/// "1 point", "2 points".
std::string counted(std::size_t count, const std::string& noun);

/// The sentence for a model that is infeasible or unbounded. Empty for any other.
std::string describe_missing_front(const Front& front);

}  // namespace frontrep
