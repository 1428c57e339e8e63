#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline.hpp"
#include "core/point_tree.hpp"
#include "core/units.hpp"
#include "core/work.hpp"

namespace frontrep {

/// The part of objective space that no known point weakly dominates, as a union of zones. A zone
/// holds the points strictly below its local upper bound. No zone lies inside another, unless zones
/// were added from outside.
class Zones {
 public:
  using Id = PointTree::Id;
  using Tag = std::uint32_t;

  /// Starts without a zone. No feasible point lies below `floor` in any objective. The `ignored`
  /// objective takes no part in dominance.
  explicit Zones(std::span<const double> floor, std::optional<std::size_t> ignored = std::nullopt);

  /// Starts with the whole space as one zone.
  static Zones whole_space(std::span<const double> floor,
                           std::optional<std::size_t> ignored = std::nullopt);

  [[nodiscard]] std::size_t size() const { return tree_.size(); }
  [[nodiscard]] std::size_t dimension() const { return floor_.size(); }
  [[nodiscard]] const Vector& floor() const { return floor_; }
  [[nodiscard]] std::optional<std::size_t> ignored() const { return ignored_; }
  /// Of making the zones so far, and of looking at each again, as a search must.
  [[nodiscard]] Work work() const { return work_; }

  /// An id is used again after its zone has gone.
  [[nodiscard]] std::vector<Id> ids() const;
  [[nodiscard]] bool is_open(Id id) const { return open_[id]; }
  [[nodiscard]] std::span<const double> upper(Id id) const {
    return {&uppers_[id * dimension()], dimension()};
  }

  /// The caller's mark. The pieces of a split zone inherit it.
  [[nodiscard]] Tag tag(Id id) const { return tags_[id]; }
  void set_tag(Id id, Tag tag) { tags_[id] = tag; }

  /// A zone that stands by itself: all of it is searched, whatever the others hold.
  Id add(std::span<const double> upper, Tag tag = 0);
  /// Takes up the zones of an earlier search, with the points that it had found. Those points must
  /// then be excluded.
  void resume(std::span<const ProblemPoint> uppers, std::span<const ProblemPoint> points,
              const Deadline& deadline);
  void close(Id id);

  /// Notes a better lower bound on an objective, and closes the zones below it.
  void raise_floor(std::size_t objective, double floor);

  /// Takes out all that the point weakly dominates. Returns the new zones, until the next call.
  ///
  /// With many objectives, one point can lie in a million zones. Once the deadline has passed, some
  /// of them may be left whole: the zones then hold too much, but never too little.
  const std::vector<Id>& exclude(std::span<const double> point, const Deadline& deadline = {});

 private:
  /// The points on a zone's upper faces, each of which keeps it from growing in one objective.
  struct Definition {
    std::vector<std::uint32_t> points;
    std::uint64_t given = 0;  ///< A bit for each objective in which the bound stands by itself.
  };

  [[nodiscard]] std::span<const double> point_at(std::uint32_t index) const {
    return {&points_[index * dimension()], dimension()};
  }
  Id open(std::span<const double> upper, Tag tag);
  std::uint32_t touch(std::span<const double> point);
  [[nodiscard]] std::size_t face_of(Id zone, std::span<const double> point) const;
  [[nodiscard]] std::uint64_t needless_pieces(Id zone, std::span<const double> point);
  void split(Id zone, std::uint32_t index);
  void let_stand(Id zone);

  Vector floor_;
  std::optional<std::size_t> ignored_;
  PointTree tree_;  ///< Of the negated upper bounds.
  std::vector<double> uppers_;
  std::vector<Tag> tags_;
  std::vector<bool> open_;
  std::vector<Definition> definitions_;
  std::vector<double> points_;  ///< Those that have touched a zone, one after another.
  std::vector<Id> free_ids_;
  Vector scratch_;
  Vector piece_;
  std::vector<std::uint64_t> keeps_;  ///< By face: the pieces that keep one of its points.
  std::vector<Id> touched_;
  std::vector<Id> created_;
  Work work_ = 0;
};

}  // namespace frontrep
