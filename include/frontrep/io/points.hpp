#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

#include "frontrep/core/control.hpp"
#include "frontrep/core/point_table.hpp"

namespace frontrep {

/// Reads every point of a file, in its order; "-" is standard input. `senses`, one for all
/// objectives or one each, takes the place of the file's directions. Throws InputError, which names
/// the file, the line and the cause. Remarks that the user should see are appended to `notes`.
FRONTREP_API PointTable read_points(const std::filesystem::path& path,
                                    const std::vector<Sense>& senses = {},
                                    std::vector<std::string>* notes = nullptr,
                                    const RunControl& control = {});

/// Which columns of a point file are the objectives, and in which directions.
struct ColumnChoice {
  std::vector<Sense> senses{};               ///< One for all objectives, or one each.
  std::vector<NamedObjective> objectives{};  ///< Unless given, they are found from the header.
};

/// A column that is neither an objective nor the ids.
struct OtherColumn {
  std::string name;
  std::vector<std::variant<double, std::string>> cells;
};

struct PointColumns : PointTable {
  /// The other columns in the rows of these points, as the command `select` passes them on.
  std::function<std::vector<OtherColumn>(const std::vector<std::size_t>& points)> others_at;
  std::vector<std::size_t> lines{};  ///< Where each point stands in the file.
};

/// read_points, with a choice of columns.
FRONTREP_API PointColumns read_columns(const std::filesystem::path& path,
                                       const ColumnChoice& choice,
                                       std::vector<std::string>* notes = nullptr,
                                       const RunControl& control = {});

/// Writes CSV that read_points and the commands read back, to the last digit. Throws InputError if
/// the table is invalid. A failed write shows in the stream's state.
FRONTREP_API void write_points(std::ostream& out, const PointTable& table,
                               const RunControl& control = {});

}  // namespace frontrep
