#pragma once

#include <span>

#include "core/units.hpp"
#include "front/branching/blocks.hpp"
#include "front/branching/certificate.hpp"

namespace frontrep {

/// The zones of one tree, and which of them are alive at each depth of its path: those in which the
/// node at that depth may still have a solution. A zone holds the points that are at most its
/// corner.
class ZoneGroup {
 public:
  using Slot = std::size_t;

  /// It starts at depth 0 with all zones alive. No solution is below `floor`. The `ignored`
  /// objective takes no part in dominance.
  ZoneGroup(std::span<const ProblemPoint> corners, std::size_t capacity, ProblemPoint floor,
            std::optional<std::size_t> ignored, const LaneLoops& loops);

  [[nodiscard]] double corner(Slot slot, std::size_t objective) const {
    return corners_[objective * capacity_ + slot];
  }
  [[nodiscard]] std::vector<ProblemPoint> corners() const;
  [[nodiscard]] std::size_t slots() const { return width_; }

  void descend();
  void ascend() { --depth_; }

  [[nodiscard]] bool is_alive(Slot slot) const { return shortfalls(depth_)[slot] <= 0; }
  /// The living zone that reaches furthest into the last certificate's halfspace.
  [[nodiscard]] std::optional<Slot> deepest() const;
  /// Ends the zones that lie outside the halfspace. Returns how far the others reach into it, or a
  /// negative number if there are none.
  double filter(const Certificate& certificate);
  /// Ends the zones that the columns' bounds keep an objective out of. This tells apart two values
  /// that a certificate's room for rounding may not.
  void filter(const NodeBounds& bounds);

  /// Whether the point of a solution of the node lies in a zone.
  [[nodiscard]] bool holds(const ProblemPoint& point) const;
  /// Takes out what any solution's point weakly dominates. Returns false if pieces had to be left
  /// out for lack of slots, and so are no longer searched.
  bool exclude(const ProblemPoint& point);
  /// Takes out what exceeds this corner.
  void clip(const ProblemPoint& corner);

 private:
  [[nodiscard]] double* shortfalls(std::size_t depth) { return &shortfalls_[depth * capacity_]; }
  [[nodiscard]] const double* shortfalls(std::size_t depth) const {
    return &shortfalls_[depth * capacity_];
  }
  [[nodiscard]] bool holds(Slot slot, const ProblemPoint& point) const;
  Slot add(const ProblemPoint& corner);
  void remove(Slot slot);

  const LaneLoops& loops_;
  ProblemPoint floor_;
  std::optional<std::size_t> ignored_;
  std::size_t capacity_;
  std::size_t width_ = 0;  ///< No slot from here on has been used.
  Blocks corners_;         ///< Objective after objective.
  std::vector<std::uint8_t> is_used_;
  Blocks shortfalls_;  ///< Depth after depth. A zone is alive unless its shortfall is positive.
  std::size_t depth_ = 0;
};

}  // namespace frontrep
