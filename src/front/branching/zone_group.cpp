#include "front/branching/zone_group.hpp"

#include <algorithm>
#include <array>

#include "model/limits.hpp"

namespace frontrep {

ZoneGroup::ZoneGroup(std::span<const ProblemPoint> corners, std::size_t capacity,
                     ProblemPoint floor, std::optional<std::size_t> ignored, const LaneLoops& loops)
    : loops_(loops),
      floor_(std::move(floor)),
      ignored_(ignored),
      capacity_(in_whole_blocks(std::max(capacity, corners.size()))),
      corners_(floor_.size() * capacity_, 0.0),
      is_used_(capacity_, 0),
      shortfalls_(capacity_, 1.0) {
  for (const ProblemPoint& corner : corners) shortfalls_[add(corner)] = 0;
}

// The capacity, if there is no slot.
ZoneGroup::Slot ZoneGroup::add(const ProblemPoint& corner) {
  const auto slot = static_cast<Slot>(std::ranges::find(is_used_, 0) - is_used_.begin());
  if (slot == capacity_) return slot;
  is_used_[slot] = 1;
  width_ = std::max(width_, in_whole_blocks(slot + 1));
  for (std::size_t i = 0; i < corner.size(); ++i) corners_[i * capacity_ + slot] = corner[i];
  return slot;
}

void ZoneGroup::remove(Slot slot) {
  is_used_[slot] = 0;
  for (std::size_t depth = 0; depth <= depth_; ++depth) shortfalls(depth)[slot] = 1;
}

std::vector<ProblemPoint> ZoneGroup::corners() const {
  std::vector<ProblemPoint> all;
  for (Slot slot = 0; slot < width_; ++slot) {
    if (is_used_[slot] == 0) continue;
    ProblemPoint& each = all.emplace_back(floor_.size());
    for (std::size_t i = 0; i < each.size(); ++i) each[i] = corner(slot, i);
  }
  return all;
}

void ZoneGroup::descend() {
  if (shortfalls_.size() < (++depth_ + 1) * capacity_)
    shortfalls_.resize(2 * shortfalls_.size(), 1.0);
  std::copy_n(shortfalls(depth_ - 1), width_, shortfalls(depth_));
}

std::optional<ZoneGroup::Slot> ZoneGroup::deepest() const {
  const Slot slot = loops_.first_least(shortfalls(depth_), width_);
  return is_alive(slot) ? std::optional(slot) : std::nullopt;
}

double ZoneGroup::filter(const Certificate& certificate) {
  double* const own = shortfalls(depth_);
  return -own[loops_.measure_shortfalls({corners_.data(), floor_.size(), width_, capacity_},
                                        certificate.weights(), certificate.level(), own)];
}

void ZoneGroup::filter(const NodeBounds& bounds) {
  for (std::size_t i = 0; i < floor_.size(); ++i) {
    for (Slot slot = 0; slot < width_; ++slot) {
      if (corner(slot, i) < bounds.sums(i).least) shortfalls(depth_)[slot] = 1;
    }
  }
}

bool ZoneGroup::holds(Slot slot, const ProblemPoint& point) const {
  if (is_used_[slot] == 0) return false;
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (point[i] > corner(slot, i)) return false;
  }
  return true;
}

bool ZoneGroup::holds(const ProblemPoint& point) const {
  for (Slot slot = 0; slot < width_; ++slot) {
    if (is_alive(slot) && holds(slot, point)) return true;
  }
  return false;
}

// A piece is needless if it lies inside another zone or another piece. That is so when its zone
// exceeds, in that objective alone, some zone that reaches the piece's new corner there.
bool ZoneGroup::exclude(const ProblemPoint& point) {
  const std::size_t count = point.size();
  std::vector<Slot> touched;
  for (Slot slot = 0; slot < width_; ++slot) {
    bool is_near = is_used_[slot] != 0;
    for (std::size_t i = 0; i < count && is_near; ++i) is_near = corner(slot, i) >= point[i] - 1;
    if (is_near) touched.push_back(slot);
  }
  std::vector<Slot> split;
  bool has_room = true;
  ProblemPoint piece(count);
  for (const Slot slot : touched) {
    if (!holds(slot, point)) continue;
    split.push_back(slot);
    std::uint64_t needless = 0;
    for (const Slot other : touched) {
      std::uint64_t exceeds = 0;
      for (std::size_t i = 0; i < count; ++i)
        exceeds |= std::uint64_t{corner(slot, i) > corner(other, i)} << i;
      needless |= (exceeds & (exceeds - 1)) == 0 ? exceeds : 0;
    }
    for (std::size_t i = 0; i < count; ++i) {
      if ((needless >> i & 1U) != 0 || i == ignored_ || point[i] <= floor_[i]) continue;
      for (std::size_t k = 0; k < count; ++k) piece[k] = k == i ? point[k] - 1 : corner(slot, k);
      const Slot added = add(piece);
      has_room = has_room && added < capacity_;
      for (std::size_t depth = 0; depth <= depth_ && added < capacity_; ++depth)
        shortfalls(depth)[added] = shortfalls(depth)[slot];
    }
  }
  for (const Slot slot : split) remove(slot);
  return has_room;
}

void ZoneGroup::clip(const ProblemPoint& corner) {
  for (std::size_t i = 0; i < corner.size(); ++i) {
    for (double& own : std::span(corners_).subspan(i * capacity_, width_))
      own = std::min(own, std::max(corner[i], floor_[i] - 1));
  }
}

}  // namespace frontrep
