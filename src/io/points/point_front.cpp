// Reduces the points of a file to their front.

#include <fmt/format.h>

#include <algorithm>

#include "core/dominance.hpp"
#include "io/points/points.hpp"

namespace frontrep {

void keep_front(PointFile& points, const std::string& file, const DeadlineWatch& watch) {
  const std::vector<std::size_t> kept = front_indices(points.points, points.senses, watch);
  std::vector<Point>& all = points.points;
  const auto point_at = [&](std::size_t index) -> const Point& { return all[index]; };

  std::vector<bool> is_kept(all.size(), false);
  for (const std::size_t index : kept) is_kept[index] = true;
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (is_kept[index]) continue;
    const bool is_copy = std::ranges::binary_search(kept, all[index], {}, point_at);
    ++(is_copy ? points.repeated : points.dominated);
  }
  if (kept.size() < all.size()) {
    points.notes.push_back(fmt::format("{}: dropped {} dominated and {} repeated points; {} remain",
                                       file, points.dominated, points.repeated, kept.size()));
  }
  std::vector<Point> front;
  std::vector<std::string> ids;
  std::vector<std::size_t> lines;
  front.reserve(kept.size());
  for (const std::size_t index : kept) {
    front.push_back(std::move(all[index]));
    if (!points.ids.empty()) ids.push_back(std::move(points.ids[index]));
    if (!points.lines.empty()) lines.push_back(points.lines[index]);
  }
  points.lines = std::move(lines);
  all = std::move(front);
  points.ids = std::move(ids);
}

}  // namespace frontrep
