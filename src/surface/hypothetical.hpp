#pragma once

// Hypothetical points: the projections onto an Lp surface of the cube centres that lie less than
// half an edge from it (Özarık 2017, section 4.2). The surface is symmetric in the objectives, so
// only centres with sorted coordinates are projected, and the rest are their permutations.

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/context.hpp"
#include "frontrep/surface/surface.hpp"

namespace frontrep {

/// The most hypothetical points that are counted, and that are written out one by one. Higher
/// limits admit finer surfaces and longer runs. A count must stay exact in a double.
inline constexpr double kMaxCountedPoints = 1e14;
inline constexpr double kMaxListedPoints = 1e8;

/// Throws InputError at once if a field is out of range, or if the surface clearly has more than
/// `limit` points or takes too much work. The message gives a size and an edge that would fit.
void check_size(const SurfaceGrid& grid, double limit);

/// Whether a surface can be held: what check_size and the exact count allow.
bool can_hold(const SurfaceGrid& grid, const Context& context);

/// The number of hypothetical points, none of which is held.
std::uint64_t count_hypothetical_points(const SurfaceGrid& grid, const Context& context);

/// One point of each *orbit*, or set of permutations, from which all can be listed.
class HypotheticalPoints {
 public:
  struct Coordinate {
    double value = 0;
    std::size_t cube = 0;  ///< Along the axis.
  };

  /// Throws InputError if there are more than `limit` points.
  HypotheticalPoints(const SurfaceGrid& grid, double limit, const Context& context);

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] std::size_t objectives() const { return objectives_; }

  [[nodiscard]] std::size_t orbits() const { return sorted_points_.size() / objectives_; }
  /// By rising values.
  [[nodiscard]] std::span<const Coordinate> orbit(std::size_t index) const {
    return std::span(sorted_points_).subspan(index * objectives_, objectives_);
  }
  /// Whether a permutation of an orbit is a hypothetical point. A centre with several nearest
  /// points keeps one: that whose values do not fall among its equal coordinates.
  static bool is_kept(std::span<const Coordinate> point);
  /// Whether all its permutations are kept.
  static bool is_symmetric(std::span<const Coordinate> orbit);

  using Visit = std::function<void(std::span<const double>)>;
  /// Visits every point, in lexicographic order.
  void for_each(const Visit& visit) const;
  /// The same in any order, which is several times quicker.
  void for_each_unordered(const Visit& visit) const;

 private:
  std::size_t objectives_;
  std::size_t size_ = 0;
  std::vector<Coordinate> sorted_points_;
};

}  // namespace frontrep
