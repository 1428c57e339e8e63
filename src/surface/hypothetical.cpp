#include "surface/hypothetical.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <queue>

#include "core/task_kind.hpp"
#include "core/unfinished.hpp"
#include "frontrep/core/error.hpp"
#include "model/limits.hpp"
#include "surface/grid.hpp"
#include "surface/projection.hpp"

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, SurfaceGrid& grid, unsigned /*version*/) {
  pack_fields(archive, grid.p, grid.objectives, grid.edge);
}

template <class Archive>
void serialize(Archive& archive, HypotheticalPoints::Coordinate& coordinate, unsigned /*version*/) {
  pack_fields(archive, coordinate.value, coordinate.cube);
}

namespace {

using Coordinate = HypotheticalPoints::Coordinate;

// A higher limit admits finer surfaces, and lets a request run for longer without being refused.
constexpr double kMaxSortedLines = 2e6;
// Within this factor of a limit, the exact count decides.
constexpr double kDoubtOfAnEstimate = 2;
// A task gets about this many lines or more, and there are at most so many tasks. Larger tasks mean
// fewer messages, and share the work less evenly and notice a deadline later.
constexpr double kLinesAShard = 25;
constexpr double kMaxGridShards = 256;
// A projection this near to half an edge away is left out. A larger tolerance decides exact ties
// more safely, and loses more points that are just inside.
constexpr double kDistanceTolerance = 1e-12;

/// The lines of cubes along the last axis whose other coordinates are sorted: a measure of work.
double sorted_lines(const SurfaceGrid& grid) {
  const std::size_t side = cubes_a_side(grid.edge);
  double lines = 1;
  for (std::size_t i = 1; i < grid.objectives; ++i) {
    lines *= static_cast<double>(side + i - 1) / static_cast<double>(i);
  }
  return lines;
}

// std::lgamma writes to a global variable, on which threads would race.
double log_gamma(double value) {
  int sign = 0;
  return lgamma_r(value, &sign);
}

/// The surface's area over that of a cube's face. The area is the ball's volume times the number of
/// objectives and the mean length of the p-norm's gradient, here taken as its root mean square.
double estimated_count(const SurfaceGrid& grid) {
  const double inverse = 1 / std::max(grid.p, 1.0);
  const auto size = static_cast<double>(grid.objectives);
  const double volume = size * log_gamma(1 + inverse) - log_gamma(1 + size * inverse);
  const double gradient = std::log(size) + log_gamma(2 - inverse) - log_gamma(inverse) +
                          log_gamma(size * inverse) - log_gamma(2 + (size - 2) * inverse);
  return size * std::exp(volume + gradient / 2 - (size - 1) * std::log(grid.edge));
}

std::string edge_that_fits(const SurfaceGrid& grid, double limit) {
  return suggest_edge(grid.edge, [&](double edge) {
    const SurfaceGrid coarser{grid.p, grid.objectives, edge};
    return estimated_count(coarser) <= 0.8 * limit && sorted_lines(coarser) <= kMaxSortedLines;
  });
}

[[noreturn]] void refuse_size(const SurfaceGrid& grid, double count, double limit) {
  throw InputError(fmt::format(
      "a surface of edge {} in {} objectives has about {:.3g} hypothetical points, and the limit "
      "is {:.0f}: {}",
      grid.edge, grid.objectives, count, limit, edge_that_fits(grid, limit)));
}

struct GridShard {
  std::size_t index = 0;
  std::size_t shards = 1;
  bool keep_points = false;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, index, shards, keep_points);
  }
};

struct ShardPoints {
  double count = 0;  ///< With the permutations. Exact up to kMaxCountedPoints.
  std::vector<Coordinate> sorted_points;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, count, sorted_points);
  }
};

/// Walks the cubes that have sorted coordinates and touch the surface.
class ShardWalk {
 public:
  ShardWalk(const SurfaceGrid& grid, const GridShard& shard)
      : grid_(grid),
        shard_(shard),
        centres_(axis_centres(grid.edge)),
        cubes_(grid.objectives),
        centre_(grid.objectives) {
    for (const double centre : centres_) {
      lowest_.push_back(std::pow(std::max(0.0, 1 - centre - grid.edge / 2), grid.p));
      highest_.push_back(
          std::pow(std::min(1.0, 1 - centre + grid.edge / 2 + kTieTolerance), grid.p));
    }
  }

  ShardPoints run() && {
    extend(0, 0, 0, 0);
    return std::move(found_);
  }

 private:
  /// `low` and `high` bound the sum of (1 - z)^p over the coordinates that are fixed.
  void extend(std::size_t depth, std::size_t first, double low, double high) {
    const std::size_t dealing_depth = grid_.objectives > 3 ? 2 : 1;
    if (depth == dealing_depth && dealt_++ % shard_.shards != shard_.index) return;
    if (depth == grid_.objectives) {
      project_cube();
      return;
    }
    const auto left = static_cast<double>(grid_.objectives - depth);
    const auto inner =
        std::partition_point(lowest_.begin() + static_cast<std::ptrdiff_t>(first), lowest_.end(),
                             [&](double term) { return low + term > 1; });
    for (auto cube = static_cast<std::size_t>(inner - lowest_.begin());
         cube < centres_.size() && high + left * highest_[cube] >= 1; ++cube) {
      cubes_[depth] = cube;
      centre_[depth] = centres_[cube];
      extend(depth + 1, cube, low + lowest_[cube], high + highest_[cube]);
    }
  }

  void project_cube() {
    const double half = grid_.edge / 2;
    const auto projection = project_onto_surface(centre_, grid_.p, half + kTieTolerance);
    if (!projection) return;
    // A centre half an edge from the face z = 0, with the surface between them, is nearer than
    // half an edge, though with a large p by less than a double can show.
    const bool behind_face = cubes_[0] == 0 && projection->point[0] < centre_[0];
    if (projection->distance >= half - kDistanceTolerance && !behind_face) return;

    double permutations = 1;
    double run = 0;
    for (std::size_t i = 0; i < cubes_.size(); ++i) {
      run = i > 0 && cubes_[i] == cubes_[i - 1] ? run + 1 : 1;
      permutations = permutations * static_cast<double>(i + 1) / run;
      if (shard_.keep_points) found_.sorted_points.push_back({projection->point[i], cubes_[i]});
    }
    found_.count += permutations;
  }

  SurfaceGrid grid_;
  GridShard shard_;
  std::vector<double> centres_;
  std::vector<double> lowest_;  ///< Of (1 - z)^p in each cube along an axis.
  std::vector<double> highest_;
  std::vector<std::size_t> cubes_;
  Vector centre_;
  std::size_t dealt_ = 0;
  ShardPoints found_;
};

const TaskKind<SurfaceGrid, GridShard, ShardPoints> kModelDisTask(
    "model-dis", [](SurfaceGrid& grid, const GridShard& shard, const Deadline& /*deadline*/) {
      return ShardWalk(grid, shard).run();
    });

ShardPoints walk_grid(const SurfaceGrid& grid, bool keep_points, const Context& context) {
  const auto count =
      static_cast<std::size_t>(std::clamp(sorted_lines(grid) / kLinesAShard, 1.0, kMaxGridShards));
  const auto shared = share(grid);
  std::vector<Pending<ShardPoints>> shards;
  shards.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    shards.push_back(kModelDisTask.submit({context.executor}, shared, {index, count, keep_points}));
  }

  ShardPoints all;
  for (std::size_t index = 0; index < count; ++index) {
    if (index > 0) obey(context.deadline);
    context.report({"surface", fmt::format("{:.0f} hypothetical points", all.count),
                    static_cast<double>(index) / static_cast<double>(count)});
    const ShardPoints part = shards[index].get();
    all.count += part.count;
    std::ranges::copy(part.sorted_points, std::back_inserter(all.sorted_points));
  }
  return all;
}

ShardPoints walk_within(const SurfaceGrid& grid, double limit, bool keep_points,
                        const Context& context) {
  check_size(grid, limit);
  ShardPoints all = walk_grid(grid, keep_points, context);
  if (all.count > limit) refuse_size(grid, all.count, limit);
  return all;
}

bool coordinate_before(const Coordinate& first, const Coordinate& second) {
  return std::pair(first.value, first.cube) < std::pair(second.value, second.cube);
}

bool next_projection(std::span<Coordinate> point) {
  while (std::next_permutation(point.begin(), point.end(), coordinate_before)) {
    if (HypotheticalPoints::is_kept(point)) return true;
  }
  return false;
}

}  // namespace

void check_size(const SurfaceGrid& grid, double limit) {
  validate_edge(grid.edge);
  if (!std::isfinite(grid.p) || grid.p <= 0) {
    throw InputError(fmt::format("p must be a number above 0, but is {}", grid.p));
  }
  if (grid.objectives < 2 || grid.objectives > kMaxObjectives) {
    throw InputError(fmt::format("the number of objectives must be from 2 to {}, but is {}",
                                 kMaxObjectives, grid.objectives));
  }
  if (estimated_count(grid) > kDoubtOfAnEstimate * limit)
    refuse_size(grid, estimated_count(grid), limit);
  if (sorted_lines(grid) > kMaxSortedLines) {
    throw InputError(fmt::format(
        "a surface of edge {} in {} objectives (about {:.3g} hypothetical points) means searching "
        "{:.3g} lines of cubes, and the limit is {:.0f}: {}",
        grid.edge, grid.objectives, estimated_count(grid), sorted_lines(grid), kMaxSortedLines,
        edge_that_fits(grid, limit)));
  }
}

bool can_hold(const SurfaceGrid& grid, const Context& context) {
  const double estimate = estimated_count(grid);
  if (estimate > kDoubtOfAnEstimate * kMaxHeldPoints || sorted_lines(grid) > kMaxSortedLines)
    return false;
  const double cubes = std::pow(cubes_a_side(grid.edge), grid.objectives);
  return cubes <= kMaxHeldPoints || walk_grid(grid, false, context).count <= kMaxHeldPoints;
}

std::uint64_t count_hypothetical_points(const SurfaceGrid& grid, const Context& context) {
  return static_cast<std::uint64_t>(walk_within(grid, kMaxCountedPoints, false, context).count);
}

HypotheticalPoints::HypotheticalPoints(const SurfaceGrid& grid, double limit,
                                       const Context& context)
    : objectives_(grid.objectives) {
  ShardPoints found = walk_within(grid, limit, true, context);
  size_ = static_cast<std::size_t>(found.count);
  sorted_points_ = std::move(found.sorted_points);
  for (std::size_t at = 0; at < sorted_points_.size(); at += objectives_)
    std::ranges::sort(std::span(sorted_points_).subspan(at, objectives_), coordinate_before);
}

bool HypotheticalPoints::is_kept(std::span<const Coordinate> point) {
  for (std::size_t i = 1; i < point.size(); ++i) {
    for (const Coordinate& earlier : point.first(i)) {
      if (earlier.cube == point[i].cube && earlier.value > point[i].value) return false;
    }
  }
  return true;
}

bool HypotheticalPoints::is_symmetric(std::span<const Coordinate> orbit) {
  return is_kept(std::vector(orbit.rbegin(), orbit.rend()));
}

void HypotheticalPoints::for_each_unordered(const Visit& visit) const {
  Vector point(objectives_);
  for (std::size_t index = 0; index < orbits(); ++index) {
    std::vector<Coordinate> permuted(orbit(index).begin(), orbit(index).end());
    const bool keeps_all = is_symmetric(permuted);
    std::ranges::transform(permuted, point.begin(), &Coordinate::value);
    // Two cubes can project to one value, and their permutations still count apart.
    const auto is_twin = [](const Coordinate& first, const Coordinate& second) {
      return first.value == second.value && first.cube != second.cube;
    };
    if (keeps_all && std::ranges::adjacent_find(permuted, is_twin) == permuted.end()) {
      do visit(point);
      while (std::ranges::next_permutation(point).found);
      continue;
    }
    do {
      std::ranges::transform(permuted, point.begin(), &Coordinate::value);
      visit(point);
    } while (next_projection(permuted));
  }
}

void HypotheticalPoints::for_each(const Visit& visit) const {
  // Each point steps through its permutations in order, and a heap merges those sequences.
  using Cursor = std::span<Coordinate>;
  const auto later = [](const Cursor& first, const Cursor& second) {
    return std::ranges::lexicographical_compare(second, first, {}, &Coordinate::value,
                                                &Coordinate::value);
  };
  std::priority_queue<Cursor, std::vector<Cursor>, decltype(later)> heap(later);
  std::vector<Coordinate> permuted = sorted_points_;
  for (std::size_t at = 0; at < permuted.size(); at += objectives_) {
    heap.push(std::span(permuted).subspan(at, objectives_));
  }
  Vector point(objectives_);
  while (!heap.empty()) {
    const Cursor cursor = heap.top();
    heap.pop();
    bool more = true;
    while (more && (heap.empty() || !later(cursor, heap.top()))) {
      std::ranges::transform(cursor, point.begin(), &Coordinate::value);
      visit(point);
      more = next_projection(cursor);
    }
    if (more) heap.push(cursor);
  }
}

}  // namespace frontrep
