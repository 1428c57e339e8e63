#pragma once

#include <string>

#include "core/deadline.hpp"
#include "frontrep/io/read_model.hpp"
#include "support/options.hpp"

namespace frontrep {

/// The argument MODEL, with --format, --objective and --sense.
struct ModelInput {
  std::string path;
  ReadOptions read_options;

  void declare(Options& options);
  /// Prints the reader's notes. Throws Unfinished if the deadline passes during a large file.
  [[nodiscard]] Model read(const Deadline& deadline = {}) const;
  /// The words of a command line that read the same model.
  [[nodiscard]] std::vector<std::string> arguments() const;
};

}  // namespace frontrep
