// Multi-objective shortest paths up to a level, by label setting with lower bounds, as in the
// multi-objective A* of Mandow and Pérez de la Cruz, Journal of the ACM 57, 2010. Labels are taken
// in the order of the least level at which they can reach the target. A label that another at its
// node weakly dominates is dropped, which disposes of ties and of cycles alike.

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

#include "front/ranking/ranker.hpp"

namespace frontrep {
namespace {

constexpr std::int64_t kNoWay = 4 * kLargestLevel;
// A listing with more labels is abandoned. A higher limit lets it go deeper, in more memory.
constexpr std::size_t kMaxLabels = 3'000'000;

template <class Entry>
using MinHeap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

class PathRanker final : public Ranker {
 public:
  PathRanker(const Problem& problem, const PathProblem& path)
      : path_(path),
        arcs_(path.graph.arcs),
        width_(problem.objective_count()),
        costs_(integer_costs(path.graph)),
        order_(topological_order(path.graph)),
        out_(path.graph.node_count),
        in_(path.graph.node_count),
        settled_(path.graph.node_count) {
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      out_[arcs_[k].tail].push_back(k);
      in_[arcs_[k].head].push_back(k);
    }
    for (std::size_t i = 0; i < width_; ++i) {
      Weights unit(width_, 0);
      unit[i] = 1;
      find_ways(unit);
      least_rest_.push_back(rest_);
      if (rest_[path_.source] == kNoWay) continue;
      double hops = 0;
      for (std::size_t node = path_.source; node != path_.target; node = arcs_[way_[node]].head)
        ++hops;
      size_ = std::max(size_, hops);
    }
  }

  [[nodiscard]] double size() const override { return size_; }

  Relaxation solve_relaxation(const Weights& weights) override {
    find_ways(weights);
    if (rest_[path_.source] == kNoWay) return {};
    ProblemPoint point(width_, 0.0);
    for (std::size_t node = path_.source; node != path_.target; node = arcs_[way_[node]].head) {
      for (std::size_t i = 0; i < width_; ++i) point[i] += arcs_[way_[node]].costs[i];
    }
    return {rest_[path_.source], point};
  }

  void list(Listing& listing) override {
    if (rest_[path_.source] > listing.limit()) return;
    labels_.assign(1, {path_.source, 0, 0});
    points_.assign(width_, 0);
    open_ = {};
    open_.emplace(rest_[path_.source], 0, 0);
    for (auto& points : settled_) points.clear();
    listing.spend(static_cast<std::int64_t>(settled_.size()));
    while (!open_.empty() && listing.spend(10)) {
      const auto [level, sum, label] = open_.top();
      open_.pop();
      if (labels_[label].node == path_.target) {
        if (listing.wants(&points_[label * width_], level)) listing.take(solution_of(label));
      } else if (settle(label, listing)) {
        extend(label, level, listing);
      }
      if (labels_.size() > kMaxLabels) listing.abandon();
    }
  }

 private:
  struct Label {
    std::size_t node;
    std::size_t parent;
    std::size_t arc;
  };

  // Each node's least level to the target, and the arc that starts that way.
  void find_ways(const Weights& weights) {
    levels_.resize(arcs_.size());
    for (std::size_t k = 0; k < arcs_.size(); ++k)
      levels_[k] = level_of(weights, &costs_[k * width_]);
    rest_.assign(out_.size(), kNoWay);
    way_.resize(out_.size());
    rest_[path_.target] = 0;
    const auto improves = [&](std::size_t k) {
      const std::int64_t through = rest_[arcs_[k].head] + levels_[k];
      if (rest_[arcs_[k].head] == kNoWay || through >= rest_[arcs_[k].tail]) return false;
      rest_[arcs_[k].tail] = through;
      way_[arcs_[k].tail] = k;
      return true;
    };
    for (std::size_t place = order_.size(); place-- > 0;) {
      for (const std::size_t k : out_[order_[place]]) improves(k);
    }
    if (!order_.empty()) return;

    MinHeap<std::pair<std::int64_t, std::size_t>> queue;
    for (queue.emplace(0, path_.target); !queue.empty();) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > rest_[node]) continue;
      for (const std::size_t k : in_[node]) {
        if (improves(k)) queue.emplace(rest_[arcs_[k].tail], arcs_[k].tail);
      }
    }
  }

  bool settle(std::size_t label, Listing& listing) {
    std::vector<std::int64_t>& others = settled_[labels_[label].node];
    const auto own = std::span(points_).subspan(label * width_, width_);
    listing.spend(static_cast<std::int64_t>(others.size() / 8));
    for (std::size_t k = 0; k < others.size(); k += width_) {
      if (std::equal(own.begin(), own.end(), &others[k], std::greater_equal<>())) return false;
    }
    others.insert(others.end(), own.begin(), own.end());
    return true;
  }

  void extend(std::size_t label, std::int64_t level, Listing& listing) {
    const std::size_t node = labels_[label].node;
    listing.spend(static_cast<std::int64_t>(out_[node].size() / 4));
    for (const std::size_t k : out_[node]) {
      const std::size_t head = arcs_[k].head;
      const std::int64_t next_level = level - rest_[node] + levels_[k] + rest_[head];
      if (rest_[head] == kNoWay || next_level > listing.limit()) continue;
      bool within_box = true;
      std::int64_t sum = 0;
      for (std::size_t i = 0; i < width_; ++i) {
        points_.push_back(points_[label * width_ + i] + costs_[k * width_ + i]);
        within_box &= points_.back() + least_rest_[i][head] <= listing.box()[i];
        sum += points_.back() + least_rest_[i][head];
      }
      if (within_box) {
        open_.emplace(next_level, sum, labels_.size());
        labels_.push_back({head, label, k});
      }
      points_.resize(labels_.size() * width_);
    }
  }

  [[nodiscard]] std::vector<VariableValue> solution_of(std::size_t label) const {
    std::vector<std::size_t> columns;
    for (; label != 0; label = labels_[label].parent) {
      columns.push_back(path_.columns[labels_[label].arc]);
    }
    return ones_at(std::move(columns));
  }

  const PathProblem& path_;
  const std::vector<Arc>& arcs_;
  std::size_t width_;
  std::vector<std::int64_t> costs_;
  std::vector<std::size_t> order_;
  std::vector<std::vector<std::size_t>> out_;
  std::vector<std::vector<std::size_t>> in_;
  std::vector<std::vector<std::int64_t>> least_rest_;  // By objective, then by node.

  double size_ = 20;  // The arcs of a best path, if it is a long one.

  std::vector<std::int64_t> levels_;
  std::vector<std::int64_t> rest_;
  std::vector<std::size_t> way_;

  std::vector<Label> labels_;
  std::vector<std::int64_t> points_;  // Label by label.
  std::vector<std::vector<std::int64_t>> settled_;
  MinHeap<std::tuple<std::int64_t, std::int64_t, std::size_t>> open_;
};

}  // namespace

std::unique_ptr<Ranker> make_ranker(const Problem& problem, const PathProblem& path) {
  return std::make_unique<PathRanker>(problem, path);
}

}  // namespace frontrep
