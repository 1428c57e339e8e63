#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "frontrep/core/types.hpp"
#include "io/text.hpp"

namespace frontrep {

/// Points in the file's own units and directions.
struct PointFile {
  std::vector<std::string> names;  ///< Of the objectives: z1, z2 and so on without a header.
  std::vector<Sense> senses;
  std::vector<Point> points;
  std::vector<std::string> ids;    ///< One a point, or none if the file has no id column.
  std::size_t dominated = 0;       ///< Dropped by keep_front.
  std::size_t repeated = 0;        ///< Dropped by keep_front.
  std::vector<std::string> notes;  ///< For standard error; keep_front adds its counts.
};

/// Every row, in the file's order; there is at least one. `senses` is --sense (see io/senses.hpp),
/// and takes the place of the header's directions. Throws InputError.
PointFile read_points(const std::filesystem::path& path, const std::vector<Sense>& senses = {});
PointFile parse_points(const Text& text, const std::vector<Sense>& senses = {});

/// Drops and counts the dominated and the repeated points, and sorts the rest by rising values.
/// `file` is for the note.
void keep_front(PointFile& points, const std::string& file, const DeadlineWatch& watch = {});

/// read_points, then keep_front. Throws Unfinished if the deadline passes during a large file.
PointFile read_front(const std::filesystem::path& path, const std::vector<Sense>& senses = {},
                     const Deadline& deadline = {});

}  // namespace frontrep
