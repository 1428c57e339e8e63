// The search region of a multi-objective problem, kept as a set of local upper bounds. A new point
// splits each zone that holds it into one piece an objective. A redundant piece is never made: the
// zone's defining points tell which those are. This is Algorithm 5, which allows ties, of
//
// K. Klamroth, R. Lacour and D. Vanderpooten, "On the representation of the search region in
// multi-objective optimization", European Journal of Operational Research 245, 2015.

#include "core/zones.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

#include "core/unfinished.hpp"

namespace frontrep {
namespace {

// Times the square of the number of objectives.
constexpr Work kWorkOfAZone = 60;
// Larger values read the clock less often, and notice the deadline later.
constexpr std::size_t kSplitsBetweenLooks = 100;
constexpr std::size_t kZonesWorthALookAtTheClock = 10'000;

bool has_bit(std::uint64_t bits, std::size_t index) { return (bits >> index & 1U) != 0; }

}  // namespace

Zones::Zones(std::span<const double> floor, std::optional<std::size_t> ignored)
    : floor_(floor.begin(), floor.end()),
      ignored_(ignored),
      tree_(floor_.size()),
      scratch_(floor_.size()) {}

Zones Zones::whole_space(std::span<const double> floor, std::optional<std::size_t> ignored) {
  Zones zones(floor, ignored);
  zones.add(Vector(zones.dimension(), kInfinity));
  return zones;
}

std::vector<Zones::Id> Zones::ids() const {
  std::vector<Id> ids;
  ids.reserve(size());
  for (Id id = 0; id < open_.size(); ++id) {
    if (open_[id]) ids.push_back(id);
  }
  return ids;
}

Zones::Id Zones::add(std::span<const double> upper, Tag tag) {
  const Id id = open(upper, tag);
  let_stand(id);
  return id;
}

void Zones::let_stand(Id zone) { definitions_[zone] = {{}, ~std::uint64_t{0}}; }

// A zone that an interrupted search left whole is not defined by the points.
void Zones::resume(std::span<const ProblemPoint> uppers, std::span<const ProblemPoint> points,
                   const Deadline& deadline) {
  const DeadlineWatch watch(deadline);
  for (const Id id : ids()) close(id);
  for (const ProblemPoint& upper : uppers) {
    watch.spend(dimension());
    open(upper, 0);
  }
  for (const ProblemPoint& point : points) {
    touch(point);
    watch.spend(dimension() + touched_.size());
    for (const Id id : touched_) let_stand(id);
  }
}

Zones::Id Zones::open(std::span<const double> upper, Tag tag) {
  assert(upper.size() == dimension());
  if (free_ids_.empty()) {
    free_ids_.push_back(static_cast<Id>(tags_.size()));
    tags_.push_back(0);
    open_.push_back(false);
    definitions_.emplace_back();
    uppers_.resize(uppers_.size() + dimension());
  }
  const Id id = free_ids_.back();
  free_ids_.pop_back();
  std::ranges::copy(upper, &uppers_[id * dimension()]);
  tags_[id] = tag;
  open_[id] = true;
  definitions_[id].points.clear();
  definitions_[id].given = 0;
  work_ += kWorkOfAZone * static_cast<Work>(dimension() * dimension());
  std::ranges::transform(upper, scratch_.begin(), std::negate<>());
  tree_.insert(id, scratch_);
  return id;
}

void Zones::close(Id id) {
  assert(is_open(id));
  tree_.erase(id);
  open_[id] = false;
  free_ids_.push_back(id);
}

void Zones::raise_floor(std::size_t objective, double floor) {
  if (floor <= floor_[objective]) return;
  floor_[objective] = floor;
  for (const Id id : ids()) {
    if (upper(id)[objective] <= floor) close(id);
  }
}

// For a point that is at most the zone's bound: the first objective in which it reaches that, or
// the dimension if it lies inside.
std::size_t Zones::face_of(Id zone, std::span<const double> point) const {
  return static_cast<std::size_t>(std::ranges::mismatch(point, upper(zone), std::less<>()).in1 -
                                  point.begin());
}

// Makes the point a defining one of each zone that has it within a face, and leaves the zones that
// hold it in touched_. Returns its index.
std::uint32_t Zones::touch(std::span<const double> point) {
  const auto index = static_cast<std::uint32_t>(points_.size() / dimension());
  touched_.clear();
  std::ranges::transform(point, scratch_.begin(), std::negate<>());
  tree_.find_at_most(scratch_, touched_);
  if (!touched_.empty()) points_.insert(points_.end(), point.begin(), point.end());
  std::erase_if(touched_, [&](Id id) {
    const std::size_t face = face_of(id, point);
    if (face == dimension()) return false;
    if (!has_bit(definitions_[id].given, face) &&
        std::ranges::equal(point.subspan(face + 1), upper(id).subspan(face + 1), std::less<>())) {
      definitions_[id].points.push_back(index);
    }
    return true;
  });
  return index;
}

// A bit for each objective whose piece would lose all defining points of some face. It could then
// grow there, so it lies inside another zone.
std::uint64_t Zones::needless_pieces(Id zone, std::span<const double> point) {
  const std::size_t count = dimension();
  std::uint64_t faces = 0;
  keeps_.assign(count, 0);
  for (const std::uint32_t index : definitions_[zone].points) {
    const std::span<const double> other = point_at(index);
    const std::size_t face = face_of(zone, other);
    faces |= std::uint64_t{1} << face;
    keeps_[face] |= std::uint64_t{1} << face;
    for (std::size_t i = 0; i < count; ++i) keeps_[face] |= std::uint64_t{other[i] < point[i]} << i;
  }
  std::uint64_t needless = 0;
  for (std::size_t face = 0; face < count; ++face)
    needless |= has_bit(faces, face) ? ~keeps_[face] : 0;
  return needless;
}

void Zones::split(Id zone, std::uint32_t index) {
  const std::span<const double> point = point_at(index);
  const std::uint64_t needless = needless_pieces(zone, point);
  for (std::size_t i = 0; i < dimension(); ++i) {
    if (has_bit(needless, i) || i == ignored_ || point[i] <= floor_[i]) continue;
    piece_.assign(upper(zone).begin(), upper(zone).end());
    piece_[i] = point[i];
    Definition& own = definitions_[created_.emplace_back(open(piece_, tags_[zone]))];
    own.given = definitions_[zone].given & ~(std::uint64_t{1} << i);
    own.points.reserve(dimension());
    for (const std::uint32_t other : definitions_[zone].points) {
      if (point_at(other)[i] < point[i]) own.points.push_back(other);
    }
    own.points.push_back(index);
  }
}

const std::vector<Zones::Id>& Zones::exclude(std::span<const double> point,
                                             const Deadline& deadline) {
  created_.clear();
  if (size() > kZonesWorthALookAtTheClock && deadline.passed()) return created_;
  const std::uint32_t index = touch(point);
  std::size_t done = 0;
  for (; done < touched_.size(); ++done) {
    if ((done + 1) % kSplitsBetweenLooks == 0 && deadline.passed()) break;
    split(touched_[done], index);
  }
  for (std::size_t k = 0; k < touched_.size(); ++k)
    k < done ? close(touched_[k]) : let_stand(touched_[k]);
  return created_;
}

}  // namespace frontrep
