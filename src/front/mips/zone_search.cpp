// The nondominated set of a general integer program, by epsilon-constraint MIPs over the zones of
// the search region. Each MIP minimises one objective, always the same, within a zone. Its optimum
// splits the zone, and also proves empty the box below it, which closes every zone inside that box
// without a solve. See Dächert and Klamroth, Journal of Global Optimization 61, 2015, and Tamby and
// Vanderpooten, INFORMS Journal on Computing 33, 2021.

#include "front/mips/zone_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <queue>

#include "core/empty_boxes.hpp"
#include "front/mips/objective_mip.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

struct ZoneRequest {
  ProblemPoint corner;  // The zone holds the points that are at most this.
  Vector weights;
  double cutoff = kInfinity;
  std::vector<ProblemSolution> start{};  // None or one.
  bool has_second_stage = false;         // That makes the optimum nondominated.
  MipTuning tuning{};

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, corner, weights, cutoff, start, has_second_stage, tuning);
  }
};

Answer solve_zone(Workspace& space, const ZoneRequest& request, const Deadline& deadline) {
  ObjectiveMip mip(space.spec(), request.tuning);
  mip.bound_above(request.corner);
  Answer answer = mip.minimise(request.weights, deadline, {.cutoff = request.cutoff},
                               request.start.empty() ? nullptr : request.start.data());
  if (request.has_second_stage && answer.status == MipStatus::optimal) {
    lower_to_front(space.spec(), request.tuning, Vector(request.corner.size(), 1.0), answer,
                   deadline);
  }
  return answer;
}

const ProblemTask<ZoneRequest> kSolveZone("solve a zone", solve_zone);

// Results are merged in the order of their tasks, and the number of tasks under way depends on the
// search alone. So the search is the same on any number of ranks, without ever waiting for a batch.
// A zone's tag is the number of the task that it waits for.
class ZoneSearch {
 public:
  ZoneSearch(SolveSession& session, Search& search)
      : session_(session),
        search_(search),
        zones_(search.zones),
        empty_boxes_(zones_.dimension()),
        harvest_(zones_.dimension()) {
    const Problem& problem = session.problem();
    worst_ = copy_as<ProblemPoint>(zones_.floor());
    for (const ProblemSolution& solution : search.archive.solutions()) note_extent(solution.point);
    for (std::size_t i = 0; i < worst_.size(); ++i) {
      ceiling_.push_back(problem.ceiling(i));
      largest_costs_.push_back(largest_size(problem.costs[i]));
      // The objective with the most values has the fewest ties.
      if (extent(i) > extent(main_)) main_ = i;
    }
    for (const Zones::Id id : zones_.ids()) {
      zones_.set_tag(id, 0);
      enqueue(id);
    }
  }

  void run() {
    if (zones_.dimension() == 2 && search_.archive.size() <= kSlices) slice();
    while (!session_.context().deadline.passed() && !search_.is_over_budget()) {
      const std::size_t window = std::clamp(search_.archive.size() / kPointsPerPendingSolve,
                                            kFewestPendingSolves, kMostPendingSolves);
      while (pending_.size() < window && !queue_.empty()) launch_next();
      if (pending_.empty()) break;
      merge_next();
      search_.announce();
    }
    if (zones_.size() == 0) return;
    for (ProblemSolution& solution : std::move(harvest_).solutions())
      search_.add(std::move(solution));
    prove_what_is_enclosed();
  }

 private:
  static constexpr Zones::Tag kNever = ~Zones::Tag{0};
  // Ties are broken by weights only while the weighted sum stays below this at the points so far. A
  // higher limit breaks more ties, and leaves less room below 2^53 for worse points.
  static constexpr double kLargestSum = 1e12;
  // Solves get a second stage once this many points, plus a quarter of the archive, have proved to
  // be dominated. Waiting longer saves second MIPs, and spends more on dominated points.
  static constexpr std::size_t kFewReplaced = 8;
  // With two objectives, the search starts in this many slices. More of them keep more ranks busy,
  // and each costs a MIP that may find a known point.
  static constexpr std::size_t kSlices = 8;
  // One solve is under way for so many points found, within the two limits. More solves at once
  // keep more ranks busy, and more often find the same point, though seldom in a large front.
  static constexpr std::size_t kPointsPerPendingSolve = 40;
  static constexpr std::size_t kFewestPendingSolves = 2;
  static constexpr std::size_t kMostPendingSolves = 4096;

  struct PendingSolve {
    ProblemPoint upper;
    bool breaks_ties;
    Pending<Answer> answer;
    std::vector<Zones::Id> waiting;
  };

  [[nodiscard]] double extent(std::size_t i) const { return worst_[i] - zones_.floor()[i]; }

  void note_extent(const ProblemPoint& point) {
    for (std::size_t i = 0; i < point.size(); ++i) worst_[i] = std::max(worst_[i], point[i]);
  }

  // The lowest zone in the main objective goes first. No other is wider in all the rest, so its box
  // closes the most.
  void enqueue(Zones::Id id) { queue_.emplace(-zones_.upper(id)[main_], id); }

  // With two objectives a zone has one piece to go on with, so parallel work needs several starts.
  void slice() {
    const std::size_t other = 1 - main_;
    if (extent(other) < 10 * kSlices) return;
    for (std::size_t k = 1; k < kSlices; ++k) {
      ProblemPoint upper(2, kInfinity);
      upper[other] =
          std::ceil(zones_.floor()[other] + extent(other) * static_cast<double>(k) / kSlices);
      launch(std::move(upper));
    }
    while (!pending_.empty()) merge_next();
  }

  void launch_next() {
    const Zones::Id id = queue_.top().second;
    queue_.pop();
    if (!zones_.is_open(id) || zones_.tag(id) == kNever) return;
    if (empty_boxes_.contain(zones_.upper(id))) return zones_.close(id);
    if (zones_.tag(id) <= merged_) {
      launch({zones_.upper(id).begin(), zones_.upper(id).end()});
      zones_.set_tag(id, merged_ + static_cast<Zones::Tag>(pending_.size()));
    }
    pending_[zones_.tag(id) - merged_ - 1].waiting.push_back(id);
  }

  // Where the numbers allow it, the other objectives break ties, so that the optimum is
  // nondominated. Otherwise a later point may still replace it. If that keeps happening, a second
  // stage is cheaper: the slack of a makespan in cents would go a cent at a time.
  void launch(ProblemPoint upper) {
    ZoneRequest request{upper, Vector(upper.size(), 1.0), 0};
    request.tuning = session_.tuning(search_.work_of_a_mip());
    double others = 0;
    double largest = 0;
    for (std::size_t i = 0; i < upper.size(); ++i) {
      request.corner[i] -= 1;
      if (i == main_) continue;
      const double highest = std::min(request.corner[i], ceiling_[i]);
      request.weights[main_] += std::max(0.0, highest - zones_.floor()[i]);
      others += highest;
      largest += largest_costs_[i];
    }
    largest += request.weights[main_] * std::max(1.0, largest_costs_[main_]);
    const double size = request.weights[main_] * (std::abs(worst_[main_]) + extent(main_) + 1);
    const bool breaks_ties =
        largest <= session_.spec().solver.trust.cost && size + std::abs(others) < kLargestSum;
    if (!breaks_ties) {
      std::ranges::fill(request.weights, 0.0);
      request.weights[main_] = 1;
      others = 0;
      request.has_second_stage = replaced_ > kFewReplaced + search_.archive.size() / 4;
    }
    if (const ProblemSolution* start = harvest_.least_within(request.corner, main_))
      request.start = {*start};
    // The cutoff stands for the bound on the main objective.
    request.cutoff =
        request.weights[main_] * std::exchange(request.corner[main_], kInfinity) + others;
    pending_.push_back({std::move(upper),
                        breaks_ties || request.has_second_stage,
                        kSolveZone.submit(session_.context(), session_.shared(), request),
                        {}});
  }

  void merge_next() {
    PendingSolve& solve = pending_.front();
    Answer answer = session_.receive(solve.answer.get());
    search_.count(answer);
    if (answer.status == MipStatus::optimal) {
      answer.solutions[0].proven = solve.breaks_ties;
      solve.upper[main_] = answer.solutions[0].point[main_];
    }
    if (answer.is_proven()) empty_boxes_.add(solve.upper);
    for (std::size_t k = 1; k < answer.solutions.size(); ++k)
      harvest_.add(std::move(answer.solutions[k]));
    if (!answer.solutions.empty()) {
      note_extent(answer.solutions[0].point);
      const std::size_t expected =
          search_.archive.size() + (search_.archive.covers(answer.solutions[0].point) ? 0 : 1);
      for (const Zones::Id id : search_.add(std::move(answer.solutions[0]))) enqueue(id);
      replaced_ += expected - search_.archive.size();
    }
    ++merged_;
    if (!answer.is_proven()) {
      search_.failure = cause_of(answer);
      for (const Zones::Id id : zones_.ids()) {
        if (zones_.tag(id) == merged_) zones_.set_tag(id, kNever);
      }
    }
    for (const Zones::Id id : solve.waiting) {
      if (zones_.is_open(id)) enqueue(id);
    }
    pending_.pop_front();
  }

  // A point is nondominated if, for each objective, the box that improves on it there is empty.
  void prove_what_is_enclosed() {
    for (ProblemSolution& solution : search_.archive.solutions()) {
      if (solution.proven) continue;
      solution.proven = true;
      for (std::size_t i = 0; i < solution.point.size() && solution.proven; ++i) {
        ProblemPoint upper = solution.point;
        for (std::size_t k = 0; k < upper.size(); ++k) upper[k] += k == i ? 0 : 1;
        solution.proven = upper[i] <= zones_.floor()[i] || empty_boxes_.contain(upper);
      }
      search_.archive.add(std::move(solution));
    }
  }

  SolveSession& session_;
  Search& search_;
  Zones& zones_;
  ProblemPoint worst_;
  ProblemPoint ceiling_;
  Vector largest_costs_;
  std::size_t main_ = 0;
  EmptyBoxes empty_boxes_;
  // Incumbents that were not optimal. They start later solves, but split no zones: most are
  // dominated, and their pieces would cost more MIPs than they save.
  Archive harvest_;
  std::priority_queue<std::pair<double, Zones::Id>> queue_;
  std::deque<PendingSolve> pending_;
  Zones::Tag merged_ = 0;
  std::size_t replaced_ = 0;  // Points that a later one dominated.
};

}  // namespace

void search_by_mips(SolveSession& session, Search& search) { ZoneSearch(session, search).run(); }

}  // namespace frontrep
