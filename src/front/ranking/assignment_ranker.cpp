// Lists all linear assignments within a budget of the cheapest. Each differs from the cheapest by
// disjoint cycles of exchanges, in which every row takes the column of the next, and its level
// exceeds the least by their reduced costs. All but the dearest of those cycles cost at most half
// the budget, so only such cheap cycles are stored. This scheme is the project's own ("Ranking" in
// docs/engines.md), in place of the partition of Murty, Operations Research 16, 1968.

#include <algorithm>

#include "front/ranking/cycle_graph.hpp"
#include "front/ranking/matching.hpp"

namespace frontrep {
namespace {

// A listing with more cheap cycles is abandoned. A higher limit lets it go deeper, in more memory.
constexpr std::size_t kMaxCheapCycles = 500'000;

class AssignmentRanker final : public Ranker {
 public:
  AssignmentRanker(const Problem& problem, const Assignment& assignment)
      : columns_(assignment.columns), size_(assignment.size), width_(problem.objective_count()) {
    for (const std::size_t column : columns_) {
      for (std::size_t i = 0; i < width_; ++i) {
        costs_.push_back(column == Assignment::kForbidden
                             ? 0
                             : static_cast<std::int64_t>(problem.cost(i, column)));
      }
    }
  }

  [[nodiscard]] double size() const override { return 3 * static_cast<double>(size_); }
  // What is hard to list here is a vast number of ties, which an LP passes over.
  [[nodiscard]] Work branching_work() const override { return 1'000'000; }

  Relaxation solve_relaxation(const Weights& weights) override {
    levels_.resize(columns_.size());
    for (std::size_t cell = 0; cell < columns_.size(); ++cell) {
      levels_[cell] = columns_[cell] == Assignment::kForbidden
                          ? kForbiddenCost
                          : level_of(weights, &costs_[cell * width_]);
    }
    best_ = cheapest_matching(levels_, size_);
    if (!best_) return {};
    sums_.assign((size_ + 2) * width_, 0);
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t i = 0; i < width_; ++i) sums_[i] += costs_[cell(row, row) * width_ + i];
    }
    least_ = level_of(weights, sums_.data());
    return {least_,
            ProblemPoint(sums_.begin(), sums_.begin() + static_cast<std::ptrdiff_t>(width_))};
  }

  void list(Listing& listing) override {
    if (!best_ || listing.limit() < least_) return;
    listing_ = &listing;
    budget_ = listing.limit() - least_;
    CycleGraph graph(size_, affordable_exchanges(), budget_, listing);
    graph_ = &graph;
    changes_.clear();
    for (const Exchange& arc : graph.arcs()) {
      for (std::size_t i = 0; i < width_; ++i) {
        changes_.push_back(costs_[cell(arc.tail, arc.head) * width_ + i] -
                           costs_[cell(arc.tail, arc.tail) * width_ + i]);
      }
    }
    listing.spend(static_cast<std::int64_t>(size_ * size_ / 4 + changes_.size()));

    store_cheap_cycles();
    walked_ = {};
    used_.assign(graph.on_cycle().size(), 0);
    offer_and_extend(0, 0, cheap_.size());
    graph.for_each_cycle(budget_, listing, [&](std::int64_t cost, auto arcs) {
      if (cost <= budget_ / 2) return;
      walked_ = arcs;
      std::ranges::copy(graph.on_cycle(), used_.begin());
      add_changes(arcs, sums_.data(), &sums_[width_]);
      offer_and_extend(1, cost, cheap_.size());
    });
  }

 private:
  struct Cycle {
    std::int64_t cost;
    std::uint64_t first_nodes;  // The first word of its bits, for a quick refusal.
    std::size_t id;
  };

  // The cell in which `row` takes the column that `owner` has in the cheapest assignment.
  [[nodiscard]] std::size_t cell(std::size_t row, std::size_t owner) const {
    return row * size_ + best_->column_of[owner];
  }

  [[nodiscard]] std::vector<Exchange> affordable_exchanges() const {
    std::vector<Exchange> arcs;
    for (std::uint32_t row = 0; row < size_; ++row) {
      for (std::uint32_t owner = 0; owner < size_; ++owner) {
        const std::int64_t cost = levels_[cell(row, owner)] - best_->row_potentials[row] -
                                  best_->column_potentials[best_->column_of[owner]];
        if (cost <= budget_ && row != owner) arcs.push_back({row, owner, cost});
      }
    }
    return arcs;
  }

  void add_changes(std::span<const std::uint32_t> arcs, const std::int64_t* from,
                   std::int64_t* to) const {
    for (std::size_t i = 0; i < width_; ++i) {
      std::int64_t sum = from[i];
      for (const std::uint32_t arc : arcs) sum += changes_[arc * width_ + i];
      to[i] = sum;
    }
  }

  void store_cheap_cycles() {
    cheap_.clear();
    cheap_arcs_.clear();
    cheap_starts_.assign(1, 0);
    cheap_nodes_.clear();
    cheap_changes_.clear();
    graph_->for_each_cycle(budget_ / 2, *listing_, [&](std::int64_t cost, auto arcs) {
      const std::vector<std::uint64_t>& nodes = graph_->on_cycle();
      cheap_.push_back({cost, nodes[0], cheap_.size()});
      cheap_arcs_.insert(cheap_arcs_.end(), arcs.begin(), arcs.end());
      cheap_starts_.push_back(cheap_arcs_.size());
      cheap_nodes_.insert(cheap_nodes_.end(), nodes.begin(), nodes.end());
      cheap_changes_.resize(cheap_changes_.size() + width_, 0);
      std::int64_t* changes = &cheap_changes_[cheap_changes_.size() - width_];
      add_changes(arcs, changes, changes);
      listing_->spend(10);
      if (cheap_.size() > kMaxCheapCycles) listing_->abandon();
    });
    std::ranges::stable_sort(cheap_, {}, &Cycle::cost);
  }

  [[nodiscard]] bool overlaps(const Cycle& cycle) const {
    if ((cycle.first_nodes & used_[0]) != 0) return true;
    for (std::size_t word = 1; word < used_.size(); ++word) {
      if ((cheap_nodes_[cycle.id * used_.size() + word] & used_[word]) != 0) return true;
    }
    return false;
  }

  void toggle(const Cycle& cycle) {
    for (std::size_t word = 0; word < used_.size(); ++word) {
      used_[word] ^= cheap_nodes_[cycle.id * used_.size() + word];
    }
  }

  // Offers the cycles chosen so far, then adds each of the first `count` cheap ones that fits.
  void offer_and_extend(std::size_t depth, std::int64_t cost, std::size_t count) {
    const std::int64_t* sum = &sums_[depth * width_];
    if (listing_->wants(sum, least_ + cost)) take();
    std::size_t k = 0;
    for (; k < count && cost + cheap_[k].cost <= budget_; ++k) {
      const Cycle& cycle = cheap_[k];
      if (overlaps(cycle)) continue;
      if (listing_->abandoned()) return;
      for (std::size_t i = 0; i < width_; ++i) {
        sums_[(depth + 1) * width_ + i] = sum[i] + cheap_changes_[cycle.id * width_ + i];
      }
      toggle(cycle);
      added_.push_back(cycle.id);
      offer_and_extend(depth + 1, cost + cycle.cost, k);
      added_.pop_back();
      toggle(cycle);
    }
    listing_->spend(static_cast<std::int64_t>(1 + k / 8));
  }

  void take() {
    std::vector<std::size_t> chosen(size_);
    for (std::size_t row = 0; row < size_; ++row) chosen[row] = columns_[cell(row, row)];
    const auto exchange = [&](std::uint32_t index) {
      const Exchange& arc = graph_->arcs()[index];
      chosen[arc.tail] = columns_[cell(arc.tail, arc.head)];
    };
    std::ranges::for_each(walked_, exchange);
    for (const std::size_t id : added_) {
      for (std::size_t k = cheap_starts_[id]; k < cheap_starts_[id + 1]; ++k) {
        exchange(cheap_arcs_[k]);
      }
    }
    listing_->take(ones_at(std::move(chosen)));
  }

  const std::vector<std::size_t>& columns_;
  std::size_t size_;
  std::size_t width_;
  std::vector<std::int64_t> costs_;  // Cell by cell.

  std::vector<std::int64_t> levels_;
  std::optional<Matching> best_;
  std::int64_t least_ = 0;

  Listing* listing_ = nullptr;
  CycleGraph* graph_ = nullptr;
  std::int64_t budget_ = 0;
  std::vector<std::int64_t> changes_;  // To the objectives, by each arc.
  std::vector<Cycle> cheap_;           // By rising cost. The four below go by id.
  std::vector<std::uint32_t> cheap_arcs_;
  std::vector<std::size_t> cheap_starts_;
  std::vector<std::uint64_t> cheap_nodes_;
  std::vector<std::int64_t> cheap_changes_;
  std::span<const std::uint32_t> walked_;  // The dear cycle of the solution at hand, if any.
  std::vector<std::size_t> added_;         // Its cheap cycles.
  std::vector<std::uint64_t> used_;        // Their nodes.
  std::vector<std::int64_t> sums_;  // The cheapest assignment's point, then after each cycle.
};

}  // namespace

std::unique_ptr<Ranker> make_ranker(const Problem& problem, const Assignment& assignment) {
  return std::make_unique<AssignmentRanker>(problem, assignment);
}

}  // namespace frontrep
