// The complete front by ranking, the project's own method: see "Ranking" in docs/engines.md. It
// extends the second phase of two-phase methods to the local upper bounds of any number of
// objectives.
//
// Each round gives every open zone to the weights under which it lies least deep, lists under each
// of those weights a little deeper than before, and closes the zones that a listing has cleared.

#include "front/ranking/ranking_search.hpp"

#include <algorithm>

#include "front/ranking/group_listing.hpp"
#include "front/ranking/weight_grid.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

// The work that one weight vector may take in its first round, and the factor by which that grows.
// More takes fewer rounds, but lists deep in zones that other weights' points would have split.
constexpr Work kFirstAllowance = 50'000;
constexpr Work kAllowanceGrowth = 3;
const ProblemTask<GroupRequest, GroupReport> kListGroup(
    "list a group of zones",
    [](Workspace& space, const GroupRequest& request, const Deadline& deadline) {
      return list_group(*space.ranking(), request, deadline);
    });

// What is known of one weight vector. A zone's tag is the id of its weights.
struct WeightRecord {
  Deepening deepening;
  Work allowance = 0;
  Work work = 0;
  std::int64_t cleared = -kLargestLevel;  // For its zones in the last round.
};

class RankingSearch {
 public:
  RankingSearch(SolveSession& session, Search& search)
      : session_(session),
        search_(search),
        zones_(search.zones),
        ranking_(*session.ranking()),
        grid_(ranking_, zones_.ignored()),
        corner_(zones_.dimension()),
        work_a_zone_(std::min(ranking_.mip_work(), session.may_branch()
                                                       ? ranking_.ranker().branching_work()
                                                       : kUnlimitedWork)) {
    for (const Zones::Id id : zones_.ids()) zones_.set_tag(id, WeightGrid::kCentre);
  }

  void run() {
    while (true) {
      std::vector<IntegerPoint> groups = regroup();
      if (session_.context().deadline.passed() || search_.is_over_budget()) return;
      std::vector<std::pair<WeightGrid::Id, Pending<GroupReport>>> pending;
      for (const WeightGrid::Id id : worth_listing(groups)) {
        const WeightRecord& record = records_[id];
        const GroupRequest request{grid_.weights(id), std::move(groups[id]), record.deepening,
                                   record.allowance};
        pending.emplace_back(id, kListGroup.submit(session_.context(), session_.shared(), request));
      }
      if (pending.empty()) return;
      for (auto& [id, report] : pending) {
        merge(records_[id], report.get());
        if (session_.context().deadline.passed() || search_.is_over_budget()) break;
      }
    }
  }

 private:
  // Sets corner_, and returns a bit for each objective in which the zone is bounded.
  std::uint64_t load_corner(Zones::Id id) {
    std::uint64_t bounded = 0;
    for (std::size_t i = 0; i < corner_.size(); ++i) {
      const double upper = zones_.upper(id)[i];
      bounded |= std::uint64_t{upper != kInfinity || ranking_.is_limited(i)} << i;
      corner_[i] = static_cast<std::int64_t>(std::min(upper - 1, ranking_.ceiling()[i]));
    }
    return bounded;
  }

  // Closes the zones that are cleared, and returns the corners of the others by weight vector.
  std::vector<IntegerPoint> regroup() {
    std::vector<IntegerPoint> groups;
    for (const Zones::Id id : zones_.ids()) {
      // New weights need a relaxation each, and many objectives have many of them.
      if (search_.deadline.passed()) return {};
      const std::uint64_t bounded = load_corner(id);
      const WeightGrid::Id earlier = zones_.tag(id);
      if (earlier < records_.size() &&
          level_of(grid_.weights(earlier), corner_.data()) <= records_[earlier].cleared) {
        zones_.close(id);
        continue;
      }
      const WeightGrid::Id best = grid_.shallowest(earlier, corner_.data(), bounded);
      if (level_of(grid_.weights(best), corner_.data()) < grid_.bound(best)) {
        zones_.close(id);
        continue;
      }
      zones_.set_tag(id, best);
      groups.resize(grid_.size());
      groups[best].insert(groups[best].end(), corner_.begin(), corner_.end());
    }
    for (WeightRecord& record : records_) record.cleared = -kLargestLevel;
    while (records_.size() < grid_.size()) {
      const Weights& weights = grid_.weights(static_cast<WeightGrid::Id>(records_.size()));
      records_.push_back({Deepening(ranking_.first_depth(weights)), kFirstAllowance});
    }
    return groups;
  }

  // The longest first, so that ranks finish a round together.
  [[nodiscard]] std::vector<WeightGrid::Id> worth_listing(
      const std::vector<IntegerPoint>& groups) const {
    std::vector<WeightGrid::Id> ids;
    for (WeightGrid::Id id = 0; id < groups.size(); ++id) {
      const std::size_t zones = groups[id].size() / corner_.size();
      const Work otherwise = static_cast<Work>(zones + 4) * work_a_zone_;
      if (zones > 0 && records_[id].allowance < otherwise) ids.push_back(id);
    }
    std::ranges::stable_sort(ids, std::greater<>(), [&](auto id) { return records_[id].work; });
    return ids;
  }

  void merge(WeightRecord& record, GroupReport report) {
    record.deepening = report.deepening;
    record.cleared = report.cleared;
    record.work = report.work;
    if (report.work >= record.allowance || report.overflowed) record.allowance *= kAllowanceGrowth;
    search_.work += report.work;
    for (ProblemSolution& solution : report.solutions) {
      // A zone that holds a point which is left out must stay open.
      if (search_.has_too_many_zones()) record.cleared = -kLargestLevel;
      if (!search_.has_too_many_zones()) search_.add(std::move(solution));
    }
    search_.announce();
  }

  SolveSession& session_;
  Search& search_;
  Zones& zones_;
  Ranking& ranking_;
  WeightGrid grid_;
  std::vector<WeightRecord> records_;
  IntegerPoint corner_;
  Work work_a_zone_;  // Roughly, of the engine that would take over.
};

}  // namespace

void search_by_ranking(SolveSession& session, Search& search) {
  RankingSearch(session, search).run();
}

}  // namespace frontrep
