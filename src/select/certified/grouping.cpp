#include "select/certified/grouping.hpp"

#include <Eigen/Core>
#include <algorithm>

#include "core/dominance.hpp"
#include "front/outer_bound.hpp"

namespace frontrep {
namespace {

// The part of what is known that can rule out a box at or above some corner.
class RoomGauge {
 public:
  RoomGauge(const Attainable& attainable, const ScaledPoint& lowest) {
    std::vector<const Halfspace*> cuts;
    for (const Halfspace& cut : attainable.cuts) {
      if (cuts.empty() || slack_of(cut, lowest) < attainable.margin) cuts.push_back(&cut);
    }
    normals_.resize(static_cast<Eigen::Index>(cuts.size()),
                    static_cast<Eigen::Index>(lowest.size()));
    offsets_.resize(normals_.rows());
    for (Eigen::Index row = 0; const Halfspace* cut : cuts) {
      normals_.row(row) = Eigen::Map<const Eigen::RowVectorXd>(cut->normal.data(), normals_.cols());
      offsets_[row++] = cut->offset - attainable.margin;
    }
    for (const ScaledPoint& box : attainable.empty) {
      if (weakly_dominates(lowest, box)) empty_.insert(empty_.end(), box.begin(), box.end());
    }
  }

  // The work of one call to room().
  [[nodiscard]] Work work() const { return 20 + normals_.rows() + std::ssize(empty_) / 4; }

  // Negative if the corner is ruled out. Otherwise, the more the likelier it is to hold a point.
  double room(const ScaledPoint& corner) {
    slacks_ = offsets_;
    for (Eigen::Index i = 0; const double value : corner) slacks_ -= value * normals_.col(i++);
    const double least = slacks_.minCoeff();
    for (std::size_t k = 0; k < empty_.size() && least >= 0; k += corner.size()) {
      if (weakly_dominates(corner, {&empty_[k], corner.size()})) return -1;
    }
    return least;
  }

 private:
  Eigen::MatrixXd normals_;
  Eigen::VectorXd offsets_;
  Eigen::VectorXd slacks_;
  std::vector<double> empty_;
};

void meet(const ScaledPoint& first, const ScaledPoint& second, ScaledPoint& common) {
  for (std::size_t i = 0; i < first.size(); ++i) common[i] = std::min(first[i], second[i]);
}

ScaledPoint lowest_of(const std::vector<ScaledPoint>& corners) {
  ScaledPoint lowest = corners[0];
  for (const ScaledPoint& corner : corners) meet(lowest, corner, lowest);
  return lowest;
}

class Colouring {
 public:
  Colouring(const std::vector<ScaledPoint>& corners, std::size_t groups,
            const Attainable& attainable, Work work_allowed)
      : groups_(groups),
        common_(lowest_of(corners)),
        gauge_(attainable, common_),
        work_allowed_(work_allowed) {
    for (const std::size_t k : nondominated_indices(corners)) corners_.push_back(corners[k]);
  }

  Grouping run() {
    if (search()) return {boxes_, false, work_};
    return {{}, work_ <= work_allowed_, work_};
  }

 private:
  static constexpr double kInside = kInfinity;

  // The room of a group's box after it takes in each corner; kInside where that changes nothing.
  void measure(std::size_t group) {
    for (std::size_t k = 0; k < corners_.size(); ++k) {
      double& room = rooms_[group][k];
      if (room < 0 || room == kInside) continue;
      meet(boxes_[group], corners_[k], common_);
      room = common_ == boxes_[group] ? kInside : gauge_.room(common_);
      work_ += gauge_.work();
    }
  }

  // The corner outside every box that fits the fewest, and those the least well.
  [[nodiscard]] std::size_t hardest_corner() const {
    std::size_t hardest = corners_.size();
    std::pair<std::size_t, double> least{groups_ + 1, 0};
    for (std::size_t k = 0; k < corners_.size(); ++k) {
      std::pair<std::size_t, double> ease{0, -kInfinity};
      for (const std::vector<double>& rooms : rooms_) {
        ease = {ease.first + (rooms[k] >= 0 ? 1 : 0), std::max(ease.second, rooms[k])};
      }
      if (ease.second != kInside && ease < least) {
        least = ease;
        hardest = k;
      }
    }
    return hardest;
  }

  bool search() {
    work_ += std::ssize(corners_) * (std::ssize(boxes_) + 10);
    if (work_ > work_allowed_) return false;
    const std::size_t k = hardest_corner();
    if (k == corners_.size()) return true;

    std::vector<std::size_t> options;
    for (std::size_t group = 0; group < boxes_.size(); ++group) {
      if (rooms_[group][k] >= 0) options.push_back(group);
    }
    std::ranges::stable_sort(options, std::greater<>(),
                             [&](auto group) { return rooms_[group][k]; });
    for (const std::size_t group : options) {
      const ScaledPoint box = boxes_[group];
      const std::vector<double> rooms = rooms_[group];
      meet(box, corners_[k], boxes_[group]);
      measure(group);
      if (search()) return true;
      boxes_[group] = box;
      rooms_[group] = rooms;
    }
    if (boxes_.size() == groups_) return false;
    boxes_.push_back(corners_[k]);
    rooms_.emplace_back(corners_.size(), 0.0);
    measure(boxes_.size() - 1);
    if (search()) return true;
    boxes_.pop_back();
    rooms_.pop_back();
    return false;
  }

  std::vector<ScaledPoint> corners_;
  std::size_t groups_;
  std::vector<ScaledPoint> boxes_;
  std::vector<std::vector<double>> rooms_;  // By group, then by corner.
  ScaledPoint common_;
  RoomGauge gauge_;
  Work work_allowed_;
  Work work_ = 0;
};

}  // namespace

bool Attainable::rules_out(const ScaledPoint& corner) const {
  return RoomGauge(*this, corner).room(corner) < 0;
}

Grouping group_corners(const std::vector<ScaledPoint>& corners, std::size_t groups,
                       const Attainable& attainable, Work work) {
  return Colouring(corners, groups, attainable, work).run();
}

}  // namespace frontrep
