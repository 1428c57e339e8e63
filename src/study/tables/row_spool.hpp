#pragma once

#include <fstream>
#include <vector>

#include "study/results/stored_file.hpp"
#include "study/tables/table.hpp"

namespace frontrep {

/// Rows that wait in a temporary file, so that memory does not grow with them. Throws
/// std::system_error if the file fails.
class RowSpool {
 public:
  using Place = std::streamoff;
  static constexpr Place kNoRows = -1;

  /// The file stands beside `path`, which errors name.
  explicit RowSpool(const std::filesystem::path& path);

  Place add(const std::vector<TableRow>& rows);
  std::vector<TableRow> rows_at(Place place);

 private:
  void check() const;

  PendingFile file_;
  std::fstream stream_;
};

}  // namespace frontrep
