#pragma once

// Points from a second file, whose columns must be those of a front or a model.

#include <string>
#include <vector>

#include "frontrep/select/represent.hpp"
#include "io/points/points.hpp"
#include "support/options.hpp"

namespace frontrep {

/// With the objectives of `front`, in its order. `choice` is how those were picked.
/// Throws InputError if the file has other ones.
PointFile read_points_like(const std::string& path, const PointTable& front,
                           const ColumnChoice& choice);

/// --keep.
void declare_keep(Options& options, std::string& path);

/// None without a path. Prints the reader's notes.
std::vector<KeptPoint> read_kept_points(const std::string& path, const PointTable& front,
                                        const ColumnChoice& choice);

}  // namespace frontrep
