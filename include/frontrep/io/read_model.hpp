#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "frontrep/core/control.hpp"
#include "frontrep/model/model.hpp"

namespace frontrep {

struct ReadOptions {
  /// "auto", which goes by the content, or a format's name as in docs/formats.md.
  std::string format = "auto";
  /// Directions in place of the file's: one for all objectives, or one each.
  std::vector<Sense> senses{};
  /// Objectives in place of the file's. Each is one of those, a variable or a row, which is then no
  /// longer a constraint.
  std::vector<NamedObjective> objectives{};
};

/// Reads and validates a model; "-" is standard input. Throws InputError, which names the file, the
/// line and the cause. Remarks that the user should see are appended to `notes`. Logical
/// constraints come linearised.
FRONTREP_API Model read_model(const std::filesystem::path& path, const ReadOptions& options = {},
                              std::vector<std::string>* notes = nullptr);
FRONTREP_API Model read_model(const std::filesystem::path& path, const ReadOptions& options,
                              std::vector<std::string>* notes, const RunControl& control);

}  // namespace frontrep
