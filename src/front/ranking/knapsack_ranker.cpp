// Lists the solutions of a multidimensional 0-1 knapsack, of any capacities, up to a level. With
// multipliers on the constraints, a solution's level is the Lagrangian bound, plus the reduced
// costs of the items in which it differs from the relaxation's choice, plus its priced slack. So
// those within a limit are among the sets of flips whose reduced costs fit a budget. Floating point
// only narrows those sets down, on the safe side; each is then checked in integers. The scheme is
// the project's own; see "Ranking" in docs/engines.md.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "front/ranking/flip_join.hpp"
#include "front/ranking/knapsack_dual.hpp"

namespace frontrep {
namespace {

// Bounds the relative error of a reduced cost. A wider margin is safer, and lists more in vain.
constexpr double kReducedCostError = 1e-13;
// The lanes of all flips together stay within this, so that no sum of them overflows.
constexpr double kLaneRange = 16000.0 * 65536;

// The weight of the box when the index chooses its splits. More prunes better by the box, and worse
// by the constraints, which rule out far more.
constexpr double kBoxImportance = 0.1;

// An item's values are its objectives, then its weights, then its level.
class KnapsackRanker final : public Ranker, FlipJudge {
 public:
  KnapsackRanker(const Problem& problem, const Knapsack& knapsack)
      : problem_(problem),
        knapsack_(knapsack),
        objectives_(problem.objective_count()),
        width_(objectives_ + knapsack.weights.size() + 1),
        empty_(width_, 0) {
    for (const std::size_t column : knapsack.items) {
      for (std::size_t i = 0; i < objectives_; ++i) {
        values_.push_back(static_cast<std::int64_t>(problem.cost(i, column)));
      }
      for (const auto& weights : knapsack.weights) {
        values_.push_back(static_cast<std::int64_t>(weights[values_.size() / width_]));
      }
      values_.push_back(0);
    }
    packed_.assign(knapsack.items.size(), false);
    const ProblemPoint point = problem.evaluate(solution_of(packed_));
    std::ranges::transform(point, empty_.begin(), [](double z) { return std::llround(z); });
    for (const double capacity : knapsack.capacities) capacities_.push_back(std::llround(capacity));
  }

  [[nodiscard]] double size() const override { return static_cast<double>(packed_.size()); }

  Relaxation solve_relaxation(const Weights& weights) override {
    std::vector<double> costs(packed_.size());
    for (std::size_t j = 0; j < costs.size(); ++j) {
      values_[j * width_ + width_ - 1] = level_of(weights, &values_[j * width_]);
      costs[j] = static_cast<double>(values_[j * width_ + width_ - 1]);
    }
    empty_.back() = level_of(weights, empty_.data());
    const KnapsackDual dual = solve_knapsack_dual(knapsack_, costs);
    multipliers_ = dual.multipliers;
    price_items(costs);

    relaxed_ =
        ProblemPoint(empty_.begin(), empty_.begin() + static_cast<std::ptrdiff_t>(objectives_));
    for (std::size_t j = 0; j < costs.size(); ++j) {
      for (std::size_t i = 0; i < objectives_; ++i) {
        relaxed_[i] += dual.shares[j] * static_cast<double>(values_[j * width_ + i]);
      }
    }
    const auto largest = static_cast<double>(kLargestLevel);
    return {std::llround(std::clamp(std::ceil(bound_), -largest, largest)), relaxed_};
  }

  void list(Listing& listing) override {
    const double budget = static_cast<double>(listing.limit()) - bound_;
    if (budget < 0) return;
    FlipProblem flips{.flips = {}, .room = {}, .start = start_};
    for (std::size_t j = 0; j < packed_.size(); ++j) {
      if (flip_costs_[j] > budget) continue;
      const auto cost = static_cast<std::int32_t>(flip_costs_[j] / budget * (kFlipBudget - 1));
      flips.flips.push_back({cost, {}, j, &changes_[j * width_]});
    }
    std::ranges::stable_sort(flips.flips, {}, &Flip::cost);
    fill_lanes(flips, listing, budget);
    listing.spend(static_cast<std::int64_t>(500 + packed_.size() + 10 * flips.flips.size()));
    listing_ = &listing;
    join_flips(flips, *this, listing);
  }

 private:
  // Packs the items with a negative reduced cost, and prices each departure from that.
  void price_items(const std::vector<double>& costs) {
    auto bound = static_cast<long double>(empty_.back());
    long double size = std::abs(bound) + 1;
    for (std::size_t k = 0; k < multipliers_.size(); ++k) {
      bound -= multipliers_[k] * knapsack_.capacities[k];
      size += multipliers_[k] * std::abs(knapsack_.capacities[k]);
    }
    start_ = empty_;
    changes_ = values_;
    flip_costs_ = costs;
    for (std::size_t j = 0; j < costs.size(); ++j) {
      size += std::abs(costs[j]);
      for (std::size_t k = 0; k < multipliers_.size(); ++k) {
        flip_costs_[j] += multipliers_[k] * knapsack_.weights[k][j];
        size += multipliers_[k] * std::abs(knapsack_.weights[k][j]);
      }
      packed_[j] = flip_costs_[j] < 0;
      if (!packed_[j]) continue;
      bound += flip_costs_[j];
      flip_costs_[j] = -flip_costs_[j];
      for (std::size_t i = 0; i < width_; ++i) {
        start_[i] += values_[j * width_ + i];
        changes_[j * width_ + i] = -values_[j * width_ + i];
      }
    }
    bound_ = static_cast<double>(bound - kReducedCostError * size);
  }

  struct Inequality {
    std::size_t value;
    std::int64_t limit;
    double importance;  // The inverse of the width of the window that a solution must hit.
  };

  // The inequalities that get a lane: the level, the dearest constraints, then the box.
  [[nodiscard]] std::vector<Inequality> inequalities(const Listing& listing, double budget) const {
    std::vector<Inequality> chosen;
    for (std::size_t k = 0; k < capacities_.size(); ++k) {
      chosen.push_back({objectives_ + k, capacities_[k], multipliers_[k] / budget});
    }
    std::ranges::stable_sort(chosen, std::greater<>(), &Inequality::importance);
    chosen.insert(chosen.begin(), {width_ - 1, listing.limit(), 1 / budget});
    for (std::size_t i = 0; i < objectives_; ++i) {
      const double window = std::abs(static_cast<double>(listing.box()[i]) - relaxed_[i]) + 1;
      chosen.push_back({i, listing.box()[i], kBoxImportance / window});
    }
    chosen.resize(std::min(chosen.size(), kLanes), {});
    return chosen;
  }

  void fill_lanes(FlipProblem& flips, const Listing& listing, double budget) const {
    std::size_t lane = 0;
    for (const auto& [value, limit, importance] : inequalities(listing, budget)) {
      double range = 1;
      for (const Flip& flip : flips.flips) {
        range += std::abs(static_cast<double>(flip.changes[value]));
      }
      const double scale = kLaneRange / range;
      const auto scaled = [scale](std::int64_t amount) {
        return static_cast<std::int32_t>(
            std::clamp(static_cast<double>(amount) * scale, -kLaneRange, kLaneRange));
      };
      for (Flip& flip : flips.flips) flip.lanes.values[lane] = scaled(flip.changes[value]) - 2;
      flips.room.values[lane] = scaled(limit - start_[value]) + 2;
      flips.importance[lane++] = static_cast<float>(importance * range);
    }
  }

  bool wants(const std::int64_t* values) override {
    bool within = values[width_ - 1] <= listing_->limit();
    for (std::size_t k = 0; k < capacities_.size(); ++k) {
      within &= values[objectives_ + k] <= capacities_[k];
    }
    return within && listing_->wants(values, values[width_ - 1]);
  }

  void take(const std::vector<std::size_t>& items) override {
    std::vector<bool> packed = packed_;
    for (const std::size_t item : items) packed[item].flip();
    listing_->take(solution_of(packed));
  }

  [[nodiscard]] std::vector<VariableValue> solution_of(const std::vector<bool>& packed) const {
    std::vector<VariableValue> nonzeros;
    nonzeros.reserve(problem_.columns.size());
    std::size_t item = 0;
    for (std::size_t j = 0; j < problem_.columns.size(); ++j) {
      const Column& column = problem_.columns[j];
      const double value =
          column.lower < column.upper && packed[item++] ? column.upper : column.lower;
      if (value != 0) nonzeros.push_back({j, value});
    }
    return nonzeros;
  }

  const Problem& problem_;
  const Knapsack& knapsack_;
  std::size_t objectives_;
  std::size_t width_;
  std::vector<std::int64_t> values_;  // Item by item.
  std::vector<std::int64_t> empty_;   // The values of the empty knapsack.
  std::vector<std::int64_t> capacities_;

  std::vector<double> multipliers_;
  std::vector<bool> packed_;
  std::vector<std::int64_t> start_;    // The values of that packing.
  std::vector<std::int64_t> changes_;  // To them, by a flip of each item.
  std::vector<double> flip_costs_;
  ProblemPoint relaxed_;
  double bound_ = 0;
  Listing* listing_ = nullptr;
};

}  // namespace

std::unique_ptr<Ranker> make_ranker(const Problem& problem, const Knapsack& knapsack) {
  return std::make_unique<KnapsackRanker>(problem, knapsack);
}

}  // namespace frontrep
