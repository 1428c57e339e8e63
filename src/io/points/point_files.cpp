// The public reader and writer of points.

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "frontrep/io/points.hpp"
#include "io/points/points.hpp"
#include "io/text/table_cell.hpp"
#include "io/text/watched_stream.hpp"
#include "parallel/library_call.hpp"

namespace frontrep {

std::string objective_heading(const std::string& name, Sense sense) {
  return fmt::format("{} ({})", name, to_string(sense));
}

std::vector<std::string> objective_headings(const PointTable& table) {
  std::vector<std::string> headings(table.senses.size());
  for (std::size_t i = 0; i < headings.size(); ++i) {
    headings[i] = objective_heading(
        table.names.empty() ? fmt::format("z{}", i + 1) : table.names[i], table.senses[i]);
  }
  return headings;
}

PointColumns read_columns(const std::filesystem::path& path, const ColumnChoice& choice,
                          std::vector<std::string>* notes, const RunControl& control) {
  const auto text =
      std::make_shared<Text>(read_text(path, LibraryCall(control).begin("reading").deadline));
  PointFile file = parse_points(*text, choice);
  if (notes != nullptr) notes->insert(notes->end(), file.notes.begin(), file.notes.end());
  PointColumns columns{std::exchange(static_cast<PointTable&>(file), {}), {}, file.lines};
  columns.others_at = [text, file = std::move(file)](const std::vector<std::size_t>& points) {
    return file.others.columns_at(*text, file.lines_of(points));
  };
  return columns;
}

PointTable read_points(const std::filesystem::path& path, const std::vector<Sense>& senses,
                       std::vector<std::string>* notes, const RunControl& control) {
  return read_columns(path, {senses}, notes, control);
}

void write_points(std::ostream& out, const PointTable& table, const RunControl& control) {
  validate(table);
  const LibraryCall call(control);
  WatchedStream watched(out, call.begin("writing"));
  const std::vector<std::string> headings = objective_headings(table);
  TableRow header(headings.begin(), headings.end());
  if (!table.ids.empty()) header.emplace_back("id");
  watched << csv_line(header);
  for (std::size_t k = 0; k < table.points.size(); ++k) {
    TableRow row(table.points[k].begin(), table.points[k].end());
    if (!table.ids.empty()) row.emplace_back(table.ids[k]);
    watched << csv_line(row);
  }
}

}  // namespace frontrep
