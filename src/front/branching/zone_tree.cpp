// One branch and bound for a group of zones, the project's own method: see "Branching" in
// docs/engines.md. Depth first, a node's LP is aimed at one living zone after another. Each solve
// gives a certificate, which ends the zones outside its halfspace and tightens the columns. A node
// is split once the LP finds a fractional point in a zone, and closed once no zone lives.

#include "front/branching/zone_tree.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "front/branching/polish.hpp"
#include "front/branching/tableau.hpp"
#include "solver/completion.hpp"
#include "solver/linear_program.hpp"
#include "solver/pseudo_costs.hpp"

namespace frontrep {
namespace {

// Nearer than this to a whole number, a value is tried as one.
constexpr double kWholeTolerance = 1e-6;
// A tree fails beyond either. Each level has a tableau, and so many cells take 512 MiB.
constexpr std::size_t kDeepestTree = 2000;
constexpr std::int64_t kMostCells = std::int64_t{1} << 26;
// It also fails where the LP is no guide. A split is idle if it is blind, or shaves no more than a
// thin share off a range, and so many may be idle, plus one in so many. Or the tree creeps through
// too many solutions.
constexpr double kThinShare = 1e-3;
constexpr std::int64_t kIdleSplitsToSpare = 2000;
constexpr std::int64_t kSplitsAnIdleOne = 8;
constexpr std::size_t kMostFinds = 5000;

class ZoneTree {
 public:
  ZoneTree(const TreeJob& job, ZoneGroup& zones, const Deadline& deadline)
      : job_(job),
        model_(job.model),
        zones_(zones),
        deadline_(deadline),
        bounds_(model_, outcome_.work),
        certificate_(model_, outcome_.work),
        pseudo_costs_(model_.columns.size()),
        values_(model_.columns.size()) {}

  TreeOutcome run() {
    path_.push_back({Tableau(model_, job_.loops, outcome_.work)});
    while (!end_) {
      if (visit(path_[depth_])) {
        descend();
      } else if (!end_ && depth_ == 0) {
        end_ = MipStatus::optimal;
      } else if (!end_) {
        backtrack();
      }
    }
    outcome_.status = *end_;
    return outcome_;
  }

 private:
  // The column is at most `cut` on one side, and above it on the other.
  struct Split {
    std::size_t column = 0;
    double cut = 0;
    double value = 0;
    int direction = 0;  // Of the side in hand.
  };

  struct Entered {
    Split split;
    double parent_excess;
  };

  struct Node {
    Tableau tableau;
    NodeBounds::Mark mark{};
    ZoneGroup::Slot aim = 0;
    Split split{};
    bool is_started = false;
  };

  void enter(const Split& split, double excess) {
    split.direction > 0 ? bounds_.raise_lower(split.column, split.cut + 1)
                        : bounds_.cut_upper(split.column, split.cut);
    entered_ = {split, excess};
  }

  void count_split(const Split& split) {
    const double below = split.cut + 1 - bounds_.lower(split.column);
    const double above = bounds_.upper(split.column) - split.cut;
    if (std::min(below, above) < kThinShare * (below + above)) ++idle_splits_;
    if (idle_splits_ > kIdleSplitsToSpare + ++splits_ / kSplitsAnIdleOne) end_ = MipStatus::failed;
  }

  // The first side gets a copy of the node, and the second the node itself.
  void descend() {
    count_split(path_[depth_].split);
    if (++depth_ == path_.size()) path_.push_back({Tableau(model_, job_.loops, outcome_.work)});
    Node& parent = path_[depth_ - 1];
    Node& child = path_[depth_];
    bounds_.save(parent.mark);
    cells_ -= child.tableau.cells();
    child.tableau.copy(parent.tableau);
    cells_ += child.tableau.cells();
    if (depth_ > kDeepestTree || cells_ > kMostCells) end_ = MipStatus::failed;
    child.aim = parent.aim;
    child.is_started = true;
    zones_.descend();
    enter(parent.split, parent.tableau.excess());
  }

  void backtrack() {
    Node& node = path_[--depth_];
    zones_.ascend();
    bounds_.restore(node.mark);
    node.split.direction = -node.split.direction;
    enter(node.split, node.tableau.excess());
  }

  bool must_end() {
    if (outcome_.work >= job_.work_limit) end_ = MipStatus::unsettled;
    if (outcome_.work < next_look_) return end_.has_value();
    next_look_ = outcome_.work + kWorkBetweenLooks;
    if (deadline_.passed()) end_ = MipStatus::stopped;
    return end_.has_value();
  }

  // Returns false if no zone is alive.
  bool take_aim(Node& node) {
    if (!zones_.is_alive(node.aim)) {
      const std::optional<ZoneGroup::Slot> deepest = zones_.deepest();
      if (!deepest) return false;
      node.aim = *deepest;
      entered_.reset();
    }
    for (std::size_t i = 0; i < model_.objectives; ++i) bounds_.aim(i, zones_.corner(node.aim, i));
    return true;
  }

  void learn_from(const Entered& entered, double excess, Tableau::Outcome outcome) {
    const Split& split = entered.split;
    const double moved =
        split.direction > 0 ? split.cut + 1 - split.value : split.value - split.cut;
    const double gain = (outcome == Tableau::Outcome::beyond ? std::max(0.0, excess) : excess) -
                        entered.parent_excess;
    if (moved > kWholeTolerance && gain < kInfinity)
      pseudo_costs_.record(split.column, split.direction, std::max(0.0, gain) / moved);
  }

  Tableau::Outcome solve(Node& node) {
    if (!std::exchange(node.is_started, true)) node.tableau.start(bounds_, job_.direction);
    node.tableau.follow(bounds_);
    const Tableau::Outcome outcome = node.tableau.solve(deadline_, job_.work_limit);
    if (entered_) learn_from(*std::exchange(entered_, {}), node.tableau.excess(), outcome);
    node.tableau.multipliers(certificate_.multipliers());
    certificate_.derive(bounds_);
    return outcome;
  }

  // Returns whether the node is to be split. Otherwise it is closed, or the search has ended.
  bool visit(Node& node) {
    for (bool may_restart = true; bounds_.propagate() && take_aim(node) && !must_end();) {
      const Tableau::Outcome outcome = solve(node);
      const double room = zones_.filter(certificate_);
      outcome_.work += 30 + static_cast<Work>(zones_.slots());
      if (room < 0 || must_end()) return false;
      const bool has_tightened = certificate_.tighten(bounds_, room);
      if (outcome != Tableau::Outcome::optimal && zones_.is_alive(node.aim)) zones_.filter(bounds_);
      if (!zones_.is_alive(node.aim)) continue;
      if (outcome != Tableau::Outcome::optimal && std::exchange(may_restart, false)) {
        // The tableau may have drifted.
        node.is_started = false;
        continue;
      }
      if (has_tightened && !bounds_.propagate()) return false;
      if (has_tightened) node.tableau.follow(bounds_);
      if (choose_fraction(node)) return true;
      if (has_tightened) continue;
      if (offer_values(node)) continue;
      zones_.filter(bounds_);
      if (!zones_.is_alive(node.aim)) continue;
      return !end_ && split_blindly(node);
    }
    return false;
  }

  // The mean of what the first pivots on the two sides would add to t (Driebeek, Management Science
  // 12, 1966). Neither counts for more than would end the zone.
  static double promise(Node& node, std::size_t row, double fraction) {
    const double depth = std::abs(node.tableau.excess()) + 1e-9;
    const auto gain = [&](double direction, double distance) {
      return std::min(2 * depth, node.tableau.penalty(row, direction) * distance) + 0.02 * depth;
    };
    return std::sqrt(gain(-1, fraction) * gain(1, 1 - fraction));
  }

  bool choose_fraction(Node& node) {
    std::pair best{-kInfinity, 0.0};
    for (std::size_t r = 1; r < node.tableau.rows(); ++r) {
      const auto [j, value] = node.tableau.basic(r);
      if (j >= values_.size() || !model_.columns[j].integer) continue;
      const double cut = std::floor(value);
      const double fraction = value - cut;
      if (!(fraction > kWholeTolerance && fraction < 1 - kWholeTolerance) ||
          cut < bounds_.lower(j) || cut >= bounds_.upper(j)) {
        continue;
      }
      const std::pair rank{-static_cast<double>(branching_rank(model_.columns[j])),
                           pseudo_costs_.score(j, fraction) * promise(node, r, fraction)};
      outcome_.work += 15;
      if (!(rank > best)) continue;
      best = rank;
      node.split = {j, cut, value, fraction > 0.5 ? 1 : -1};
    }
    return best.first > -kInfinity;
  }

  std::optional<std::vector<double>> completed(const std::vector<double>& values) {
    if (!mip_) mip_ = {job_.problem.columns, job_.problem.rows, Vector(values.size(), 0.0)};
    return complete(*mip_, values.data(), Completion::if_needed, deadline_);
  }

  void hand_over(const std::vector<double>& solution) {
    if (!job_.take(job_.problem.solution_at(solution))) end_ = MipStatus::unsettled;
    if (++outcome_.finds > kMostFinds) end_ = MipStatus::failed;
  }

  // Returns whether the LP's values have led to a solution, whose point has left the zones.
  bool offer_values(const Node& node) {
    for (std::size_t j = 0; j < values_.size(); ++j) values_[j] = bounds_.lower(j);
    node.tableau.read_values(values_);
    std::vector<double> rounded = values_;
    for (std::size_t j = 0; j < rounded.size(); ++j) {
      const double value = model_.columns[j].integer ? std::round(values_[j]) : values_[j];
      rounded[j] = value >= bounds_.lower(j) ? std::min(value, bounds_.upper(j)) : bounds_.lower(j);
    }
    outcome_.work += 500 + 2 * std::ssize(model_.entries);
    const ProblemPoint point = job_.problem.solution_at(rounded).point;
    is_unwanted_ = !zones_.holds(point);
    if (is_unwanted_) return false;
    const std::optional<std::vector<double>> solution = completed(rounded);
    if (!solution) return false;
    std::vector<double> better = *solution;
    if (polish(model_, better)) {
      if (const std::optional<std::vector<double>> checked = completed(better)) hand_over(*checked);
    }
    if (!end_ && zones_.holds(point)) hand_over(*solution);
    is_unwanted_ = true;
    return !zones_.holds(point);
  }

  [[nodiscard]] bool has_cost(std::size_t column) const {
    const std::span<const TreeModel::Entry> entries = model_.entries_of(column);
    return !entries.empty() && entries[0].line < model_.objectives;
  }

  // For values that are whole within the LP's tolerance, and yet no new solution. The column that
  // is furthest from whole goes first. Only one with a cost can lead away from an unwanted point.
  bool split_blindly(Node& node) {
    std::pair best{-1.0, 0.0};
    for (const std::size_t j : bounds_.free_columns()) {
      const double range = bounds_.upper(j) - bounds_.lower(j);
      const double off = std::abs(values_[j] - std::round(values_[j]));
      const std::pair rank{off < 1 ? off : 0, -range};
      if (!model_.columns[j].integer || (is_unwanted_ && !has_cost(j)) || !(rank > best)) continue;
      best = rank;
      const double cut = bounds_.lower(j) + std::floor(range / 2);
      node.split = {j, cut, cut, values_[j] > cut + 0.5 ? 1 : -1};
    }
    if (best.first >= 0) {
      ++idle_splits_;
      return true;
    }
    if (!is_unwanted_ && !is_proven_infeasible()) end_ = MipStatus::failed;
    return false;
  }

  // With every integer column fixed, at values that could not be completed.
  bool is_proven_infeasible() {
    if (std::ranges::all_of(model_.columns, &Column::integer)) return true;
    Mip rest{model_.columns, job_.problem.rows, Vector(values_.size(), 0.0)};
    for (std::size_t j = 0; j < values_.size(); ++j)
      rest.columns[j] = {bounds_.lower(j), bounds_.upper(j), false};
    LinearProgram program(std::move(rest), deadline_);
    const bool is_infeasible = program.solve_exactly().status == MipStatus::infeasible;
    outcome_.work += program.work();
    return is_infeasible;
  }

  const TreeJob& job_;
  const TreeModel& model_;
  ZoneGroup& zones_;
  const Deadline& deadline_;
  TreeOutcome outcome_;
  NodeBounds bounds_;
  Certificate certificate_;
  PseudoCosts pseudo_costs_;
  std::vector<double> values_;
  std::optional<Mip> mip_;
  std::deque<Node> path_;
  std::size_t depth_ = 0;
  std::int64_t cells_ = 0;
  std::int64_t splits_ = 0;
  std::int64_t idle_splits_ = 0;
  std::optional<Entered> entered_;  // Until the next solve with the same aim.
  bool is_unwanted_ = false;        // Of the last values offered.
  Work next_look_ = 0;
  std::optional<MipStatus> end_;
};

}  // namespace

TreeOutcome search_tree(const TreeJob& job, ZoneGroup& zones, const Deadline& deadline) {
  return ZoneTree(job, zones, deadline).run();
}

}  // namespace frontrep
