// The general route. Each MIP minimises one objective, always the same, within a zone. Its optimum
// splits the zone, and also proves empty the box below it, which closes every zone inside that box
// without a solve.
//
// K. Dächert and K. Klamroth, Journal of Global Optimization 61, 2015; S. Tamby and
// D. Vanderpooten, INFORMS Journal on Computing 33, 2021.

#include "front/zone_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <queue>

#include "core/empty_boxes.hpp"
#include "front/objective_mip.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

struct ZoneOrder {
  Point corner;  // The zone holds the points that are at most this.
  Point weights;
  double cutoff = kInfinity;
  std::vector<Solution> start{};  // None or one.
  bool has_second_stage = false;  // That makes the optimum nondominated.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, corner, weights, cutoff, start, has_second_stage);
  }
};

Answer solve_zone(Workspace& space, const ZoneOrder& order, const Deadline& deadline) {
  ObjectiveMip mip(space.problem());
  mip.bound_above(order.corner);
  Answer answer = mip.minimise(order.weights, deadline, {.cutoff = order.cutoff},
                               order.start.empty() ? nullptr : order.start.data());
  if (order.has_second_stage && answer.status == MipStatus::optimal) {
    lower_to_front(space.problem(), Point(order.corner.size(), 1.0), answer, deadline);
  }
  return answer;
}

const ProblemTask<ZoneOrder> kSolveZone("solve a zone", solve_zone);

// Results are merged in the order of their tasks, and the number of tasks under way depends on the
// search alone. So the search is the same on any number of ranks, without ever waiting for a batch.
// A zone's tag is the number of the task that it waits for.
class ZoneSearch {
 public:
  ZoneSearch(Inquiry& inquiry, Search& search)
      : inquiry_(inquiry),
        search_(search),
        zones_(search.zones),
        empty_boxes_(zones_.dimension()),
        harvest_(zones_.dimension()) {
    const Problem& problem = inquiry.problem();
    worst_ = zones_.floor();
    for (const Solution& solution : search.archive.solutions()) note_extent(solution.point);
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
    while (!inquiry_.context().deadline.passed() && !search_.is_over_budget()) {
      const std::size_t window =
          std::clamp(search_.archive.size() / kPointsPerFlight, kFewestFlights, kMostFlights);
      while (flights_.size() < window && !queue_.empty()) launch_next();
      if (flights_.empty()) break;
      merge_next();
      search_.announce();
    }
    if (zones_.size() == 0) return;
    for (Solution& solution : std::move(harvest_).solutions()) search_.add(std::move(solution));
    prove_what_is_enclosed();
  }

 private:
  static constexpr Zones::Tag kNever = ~Zones::Tag{0};
  // Of the weighted objectives at the points so far. It leaves room below 2^53 for worse points.
  static constexpr double kLargestSum = 1e12;
  static constexpr std::size_t kFewReplaced = 8;
  static constexpr std::size_t kSlices = 8;
  // Zones that are solved side by side can find the same point, but seldom in a large front.
  static constexpr std::size_t kPointsPerFlight = 40;
  static constexpr std::size_t kFewestFlights = 2;
  static constexpr std::size_t kMostFlights = 4096;

  struct Flight {
    Point upper;
    bool breaks_ties;
    Pending<Answer> answer;
    std::vector<Zones::Id> waiting;
  };

  [[nodiscard]] double extent(std::size_t i) const { return worst_[i] - zones_.floor()[i]; }

  void note_extent(const Point& point) {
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
      Point upper(2, kInfinity);
      upper[other] =
          std::ceil(zones_.floor()[other] + extent(other) * static_cast<double>(k) / kSlices);
      launch(std::move(upper));
    }
    while (!flights_.empty()) merge_next();
  }

  void launch_next() {
    const Zones::Id id = queue_.top().second;
    queue_.pop();
    if (!zones_.is_open(id) || zones_.tag(id) == kNever) return;
    if (empty_boxes_.contain(zones_.upper(id))) return zones_.close(id);
    if (zones_.tag(id) <= merged_) {
      launch({zones_.upper(id).begin(), zones_.upper(id).end()});
      zones_.set_tag(id, merged_ + static_cast<Zones::Tag>(flights_.size()));
    }
    flights_[zones_.tag(id) - merged_ - 1].waiting.push_back(id);
  }

  // Where the numbers allow it, the other objectives break ties, so that the optimum is
  // nondominated. Otherwise a later point may still replace it. If that keeps happening, a second
  // stage is cheaper: the slack of a makespan in cents would go a cent at a time.
  void launch(Point upper) {
    ZoneOrder order{upper, Point(upper.size(), 1.0), 0};
    double others = 0;
    double largest = 0;
    for (std::size_t i = 0; i < upper.size(); ++i) {
      order.corner[i] -= 1;
      if (i == main_) continue;
      const double highest = std::min(order.corner[i], ceiling_[i]);
      order.weights[main_] += std::max(0.0, highest - zones_.floor()[i]);
      others += highest;
      largest += largest_costs_[i];
    }
    largest += order.weights[main_] * std::max(1.0, largest_costs_[main_]);
    const double size = order.weights[main_] * (std::abs(worst_[main_]) + extent(main_) + 1);
    const bool breaks_ties =
        largest <= kLargestTrustedCost && size + std::abs(others) < kLargestSum;
    if (!breaks_ties) {
      std::ranges::fill(order.weights, 0.0);
      order.weights[main_] = 1;
      others = 0;
      order.has_second_stage = replaced_ > kFewReplaced + search_.archive.size() / 4;
    }
    if (const Solution* start = harvest_.least_within(order.corner, main_)) order.start = {*start};
    // The cutoff stands for the bound on the main objective.
    order.cutoff = order.weights[main_] * std::exchange(order.corner[main_], kInfinity) + others;
    flights_.push_back({std::move(upper),
                        breaks_ties || order.has_second_stage,
                        kSolveZone.submit(inquiry_.context(), inquiry_.shared(), order),
                        {}});
  }

  void merge_next() {
    Flight& flight = flights_.front();
    Answer answer = flight.answer.get();
    inquiry_.count(answer.mip_solves);
    search_.mip_solves += static_cast<double>(answer.mip_solves);
    if (answer.status == MipStatus::optimal) {
      answer.solutions[0].proven = flight.breaks_ties;
      flight.upper[main_] = answer.solutions[0].point[main_];
    }
    if (answer.is_proven()) empty_boxes_.add(flight.upper);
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
    for (const Zones::Id id : flight.waiting) {
      if (zones_.is_open(id)) enqueue(id);
    }
    flights_.pop_front();
  }

  // A point is nondominated if, for each objective, the box that improves on it there is empty.
  void prove_what_is_enclosed() {
    for (Solution& solution : search_.archive.solutions()) {
      if (solution.proven) continue;
      solution.proven = true;
      for (std::size_t i = 0; i < solution.point.size() && solution.proven; ++i) {
        Point upper = solution.point;
        for (std::size_t k = 0; k < upper.size(); ++k) upper[k] += k == i ? 0 : 1;
        solution.proven = upper[i] <= zones_.floor()[i] || empty_boxes_.contain(upper);
      }
      search_.archive.add(std::move(solution));
    }
  }

  Inquiry& inquiry_;
  Search& search_;
  Zones& zones_;
  Point worst_;
  Point ceiling_;
  Point largest_costs_;
  std::size_t main_ = 0;
  EmptyBoxes empty_boxes_;
  // Incumbents that were not optimal. They start later solves, but split no zones: most are
  // dominated, and their pieces would cost more MIPs than they save.
  Archive harvest_;
  std::priority_queue<std::pair<double, Zones::Id>> queue_;
  std::deque<Flight> flights_;
  Zones::Tag merged_ = 0;
  std::size_t replaced_ = 0;  // Points that a later one dominated.
};

}  // namespace

void search_by_mips(Inquiry& inquiry, Search& search) { ZoneSearch(inquiry, search).run(); }

}  // namespace frontrep
