#pragma once

// What the commands that work on points, with no model, have in common.

#include <functional>

#include "io/points/points.hpp"
#include "support/options.hpp"

namespace frontrep {

/// --objective and --sense.
void declare_columns(Options& options, ColumnChoice& choice);

/// A file's points, without the dominated and the repeated ones. Prints the reader's notes.
PointFile read_known_front(const Text& text, const ColumnChoice& choice);

/// Runs work that has no partial result, at least at first. If it throws Unfinished, that gives a
/// message and the status `incomplete`.
Status run_unless_stopped(bool json, const std::function<Status()>& work);

}  // namespace frontrep
