#pragma once

// What the commands that work on points, with no model, have in common.

#include <functional>
#include <string>
#include <vector>

#include "io/points.hpp"
#include "select/measures.hpp"
#include "support/options.hpp"
#include "surface/surface.hpp"

namespace frontrep {

/// A front from a file, without its dominated and repeated points.
struct KnownFront {
  PointFile file;
  ScaledFront scaled;

  /// Prints the reader's notes.
  KnownFront(const std::string& path, const std::vector<Sense>& senses,
             const Deadline& deadline = {});

  /// "profit (max)" for each objective.
  [[nodiscard]] std::vector<std::string> headings() const;

  /// The surface through the central point. Prints its note.
  [[nodiscard]] Surface fit(const SurfaceOptions& options, const Context& context) const;
};

/// Runs work whose early phases have no partial result. If it is stopped in one of them, that gives
/// a message and the status `incomplete`.
Status run_unless_stopped(bool json, const std::function<Status()>& work);

/// The same for work that has no partial result at all: a signal ends it at its next report of
/// progress.
Status run_until_signal(const Context& context, bool json,
                        const std::function<void(const Context&)>& work);

}  // namespace frontrep
