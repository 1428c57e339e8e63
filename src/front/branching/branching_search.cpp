// Shares the open zones out in groups of neighbours, each of which is one task with one tree. See
// "Branching" in docs/engines.md.

#include "front/branching/branching_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/empty_boxes.hpp"
#include "front/branching/tree_task.hpp"
#include "front/mips/tuner.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

// A larger group shares more of its tree, and fixes fewer columns. While points are few, its zones
// are large, and most of what it finds is dominated. So the size grows with the points, for two
// objectives by one for so many, and faster for more objectives.
constexpr double kPointsAZoneOfAGroup = 60;
constexpr double kLargestGroup = 64;
// Within that, it follows the last trees: one that ended, overflowed, or ran out of work.
constexpr double kSizeAfterSuccess = 1.3;
constexpr double kSizeAfterOverflow = 0.8;
constexpr double kSizeAfterRunningOut = 0.25;
// A group reaches at most so many times as far as its size would in an evenly filled front.
constexpr double kWidestSpread = 2;
// A tree has slots for so many pieces of each zone, and so many more for each objective. More give
// up fewer trees, and carry on with groups that had better be formed anew.
constexpr std::size_t kSlotsAZone = 4;
constexpr std::size_t kSlotsAnObjective = 8;
// A tree may take so many times the work that its zones are expected to. A larger factor gives up
// fewer trees, and loses more on one whose group is ill chosen.
constexpr Work kWorkToSpare = 4;
constexpr Work kFirstWorkAZone = 5'000'000;
// Two trees are under way at first. Once the search has taken so much work, there are more: the
// fewest, or one for so many points. More keep more ranks busy, and more often find the same
// points.
constexpr Work kWorkWorthSharing = 300'000'000;
constexpr std::size_t kPointsAPendingTree = 150;
constexpr std::size_t kFewestPendingTrees = 6;
constexpr std::size_t kMostPendingTrees = 1024;

// Trees find each point of a front a few times over. Far beyond that they are creeping towards it,
// and MIPs, which minimise a sum, get there sooner.
constexpr std::size_t kMostFindsAPoint = 100;
constexpr std::size_t kFindsToSpare = 5000;

const ProblemTask<TreeRequest, TreeReport> kSearchGroup(
    "search a group of zones",
    [](Workspace& space, const TreeRequest& request, const Deadline& deadline) {
      return search_group(space.branching(), request, deadline);
    });

// As in the search by MIPs, reports are merged in the order of their tasks, and the number of tasks
// under way depends on the search alone. A zone's tag is the number of its last task.
class BranchingSearch {
 public:
  BranchingSearch(SolveSession& session, Search& search)
      : session_(session),
        search_(search),
        zones_(search.zones),
        empty_boxes_(zones_.dimension()),
        best_(zones_.dimension(), kInfinity),
        worst_(zones_.dimension(), -kInfinity),
        dimensions_(std::max(1.0, static_cast<double>(best_.size()) - (zones_.ignored() ? 2 : 1))),
        listed_(zones_.ids()) {
    for (const ProblemSolution& solution : search.archive.solutions()) note_extent(solution.point);
    for (const Zones::Id id : listed_) zones_.set_tag(id, 0);
  }

  void run() {
    while (!search_.deadline.passed() && !search_.is_over_budget() && session_.may_branch() &&
           !is_creeping()) {
      while (pending_.size() < window() && launch()) continue;
      if (pending_.empty()) break;
      merge();
      search_.announce();
    }
  }

 private:
  static constexpr Zones::Tag kGivenUp = ~Zones::Tag{0};

  struct PendingTree {
    Pending<TreeReport> report;
    std::size_t size;
    Work work_a_zone;
  };

  [[nodiscard]] std::size_t window() const {
    if (search_.mip_work < kWorkWorthSharing) return 2;
    return std::clamp(std::min(search_.archive.size() / kPointsAPendingTree, zones_.size() / 8),
                      kFewestPendingTrees, kMostPendingTrees);
  }

  [[nodiscard]] bool is_creeping() const {
    return finds_ > kFindsToSpare + kMostFindsAPoint * search_.archive.size();
  }

  void note_extent(const ProblemPoint& point) {
    std::ranges::transform(best_, point, best_.begin(), std::ranges::min);
    std::ranges::transform(worst_, point, worst_.begin(), std::ranges::max);
  }

  [[nodiscard]] Vector ranges() const {
    Vector ranges;
    for (std::size_t i = 0; i < best_.size(); ++i)
      ranges.push_back(std::max(1.0, worst_[i] - best_[i]));
    return ranges;
  }

  // The square of the scaled distance. A zone without an end lies at the edge of the front.
  [[nodiscard]] double distance(Zones::Id first, Zones::Id second, const Vector& ranges) const {
    double sum = 0;
    for (std::size_t i = 0; i < ranges.size() && worst_[i] > -kInfinity; ++i) {
      const double step = std::min(zones_.upper(first)[i], worst_[i]) -
                          std::min(zones_.upper(second)[i], worst_[i]);
      sum += step * step / (ranges[i] * ranges[i]);
    }
    return sum;
  }

  // An id is used again after its zone has gone, so it can be listed twice.
  void drop_closed() {
    std::vector<bool> is_listed(listed_.empty() ? 0 : std::ranges::max(listed_) + 1);
    std::erase_if(listed_, [&](Zones::Id id) {
      const bool is_needless = is_listed[id] || !zones_.is_open(id) || zones_.tag(id) == kGivenUp;
      is_listed[id] = true;
      return is_needless;
    });
  }

  // The oldest zone without a tree, and its nearest such neighbours.
  [[nodiscard]] std::vector<Zones::Id> next_group() const {
    const auto points = static_cast<double>(search_.archive.size());
    const double size =
        std::clamp(std::min(size_, points * dimensions_ * dimensions_ / kPointsAZoneOfAGroup), 1.0,
                   kLargestGroup);
    const double radius = kWidestSpread * std::pow(size / (points + 1), 1 / dimensions_);
    const Vector lengths = ranges();
    std::vector<std::pair<double, Zones::Id>> near;
    for (const Zones::Id id : listed_) {
      if (!zones_.is_open(id) || zones_.tag(id) > merged_) continue;
      const double square = near.empty() ? -1 : distance(near[0].second, id, lengths);
      if (square <= radius * radius) near.emplace_back(square, id);
    }
    const auto end = near.begin() + std::min(static_cast<std::ptrdiff_t>(size), std::ssize(near));
    std::partial_sort(near.begin(), end, near.end());
    std::vector<Zones::Id> group;
    for (auto each = near.begin(); each != end; ++each) group.push_back(each->second);
    return group;
  }

  // Returns false if every zone has a tree.
  bool launch() {
    const std::vector<Zones::Id> group = next_group();
    TreeRequest request{{},
                        copy_as<ProblemPoint>(zones_.floor()),
                        ranges(),
                        zones_.ignored().value_or(zones_.dimension())};
    for (const Zones::Id id : group) {
      if (empty_boxes_.contain(zones_.upper(id))) {
        zones_.close(id);
        continue;
      }
      ProblemPoint& corner = request.corners.emplace_back();
      for (const double upper : zones_.upper(id)) corner.push_back(upper - 1);
      zones_.set_tag(id, merged_ + static_cast<Zones::Tag>(pending_.size()) + 1);
    }
    const std::size_t size = request.corners.size();
    if (size == 0) return !group.empty();
    request.capacity = kSlotsAZone * size + kSlotsAnObjective * zones_.dimension();
    request.work_limit =
        std::min(search_.work_of_a_mip(), kWorkToSpare * work_a_zone_ * shares(size));
    request.grain = search_.grain;
    request.cuts = session_.tuning().cuts;
    pending_.push_back(
        {kSearchGroup.submit(session_.context(), session_.shared(), request), size, work_a_zone_});
    return true;
  }

  // The zones of a group share work, so that each further one adds less than the first takes.
  static Work shares(std::size_t size) { return static_cast<Work>(size) + 3; }

  void adapt(const PendingTree& tree, const TreeReport& report) {
    const auto size = static_cast<double>(tree.size);
    if (report.status == MipStatus::optimal) {
      size_ = std::max(size_, kSizeAfterSuccess * std::min(size_, size + 1));
      work_a_zone_ = std::max(work_a_zone_, report.work / shares(tree.size));
    } else if (report.has_overflowed) {
      size_ = kSizeAfterOverflow * std::min(size_, size);
    } else if (report.status == MipStatus::unsettled) {
      size_ = kSizeAfterRunningOut * std::min(size_, size);
      work_a_zone_ = std::max(work_a_zone_, (tree.size == 1 ? 4 : 2) * tree.work_a_zone);
      if (tree.size == 1 && report.work > grown(session_.short_solve()) && !session_.is_hard())
        tune(session_);
    }
    size_ = std::max(size_, 1.0);
  }

  void merge() {
    TreeReport report = pending_.front().report.get();
    ++merged_;
    session_.receive({.work = report.work, .has_branched = report.work > 0});
    search_.mip_work += report.work;
    finds_ += report.finds;
    for (ProblemSolution& solution : report.solutions) {
      if (search_.has_too_many_zones()) return;
      note_extent(solution.point);
      for (const Zones::Id id : search_.add(std::move(solution))) listed_.push_back(id);
    }
    // Past the deadline, zones may not have been split, and would seem to be empty.
    if (search_.deadline.passed()) return;
    for (ProblemPoint& upper : report.empty_corners) {
      for (double& value : upper) value += 1;
      empty_boxes_.add(upper);
    }
    for (const Zones::Id id : listed_) {
      if (!zones_.is_open(id) || zones_.tag(id) != merged_) continue;
      if (report.status == MipStatus::optimal) zones_.close(id);
      if (report.status == MipStatus::failed) zones_.set_tag(id, kGivenUp);
    }
    drop_closed();
    adapt(pending_.front(), report);
    pending_.pop_front();
  }

  SolveSession& session_;
  Search& search_;
  Zones& zones_;
  EmptyBoxes empty_boxes_;
  ProblemPoint best_;
  ProblemPoint worst_;
  double dimensions_;              // Of the front, as a surface.
  std::vector<Zones::Id> listed_;  // The zones, the oldest first.
  std::deque<PendingTree> pending_;
  Zones::Tag merged_ = 0;
  std::size_t finds_ = 0;
  double size_ = 4;
  Work work_a_zone_ = kFirstWorkAZone;
};

}  // namespace

void search_by_branching(SolveSession& session, Search& search) {
  BranchingSearch(session, search).run();
}

}  // namespace frontrep
