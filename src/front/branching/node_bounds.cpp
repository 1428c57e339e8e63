// Activity-based propagation with sums that are kept up to date, as in Achterberg, Constraint
// Integer Programming, PhD thesis, TU Berlin, 2007.

#include "front/branching/node_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace frontrep {
namespace {

// Lines can push each other's bounds on in small steps, so one propagation visits each only so many
// times on average.
constexpr std::size_t kVisitsALine = 4;

}  // namespace

NodeBounds::NodeBounds(const TreeModel& model, Work& work)
    : model_(model),
      work_(work),
      sums_(model.lines.size()),
      places_(model.columns.size()),
      is_queued_(model.lines.size(), 0),
      has_changed_(model.units.size(), 1) {
  for (const Column& column : model.columns) bounds_.push_back({column.lower, column.upper});
  for (const bool is_free : {true, false}) {
    free_count_ = order_.size();
    for (std::size_t j = 0; j < places_.size(); ++j) {
      if ((lower(j) < upper(j)) != is_free) continue;
      places_[j] = order_.size();
      order_.push_back(j);
    }
  }
  for (std::size_t k = 0; k < sums_.size(); ++k) {
    const TreeModel::Line& line = model.lines[k];
    bounds_.push_back({line.lower, line.upper});
    for (const auto& [j, coefficient, reach] : line.links) {
      sums_[k].least += coefficient * model.columns[j].end(-coefficient);
      sums_[k].most += coefficient * model.columns[j].end(coefficient);
      sums_[k].base += coefficient * lower(j);
    }
    const double reach = line.links.empty() ? 0 : line.links[0].reach;
    watches_.push_back(line.is_exact ? Watch{line.upper - reach, line.lower + reach}
                                     : Watch{kInfinity, -kInfinity});
    watch(k);
  }
  work_ += 4 * std::ssize(model.entries);
}

inline void NodeBounds::watch(std::size_t line) {
  const bool is_tight =
      sums_[line].least > watches_[line].least || sums_[line].most < watches_[line].most;
  if (!is_tight || is_queued_[line] != 0) return;
  is_queued_[line] = 1;
  queue_.push_back(line);
}

void NodeBounds::change(std::size_t column, Range range) {
  const Range before = bounds_[column];
  trail_.emplace_back(column, before);
  bounds_[column] = range;
  if (range.lower == range.upper) {
    const std::size_t last = order_[--free_count_];
    std::swap(order_[places_[column]], order_[free_count_]);
    std::swap(places_[column], places_[last]);
  }
  const double raised = range.lower - before.lower;
  const double lowered = range.upper - before.upper;
  const std::span<const TreeModel::Entry> entries = model_.entries_of(column);
  for (const auto& [line, coefficient] : entries) {
    const double at_lower = coefficient * raised;
    const double at_upper = coefficient * lowered;
    sums_[line].least += std::max(at_lower, at_upper);
    sums_[line].most += std::min(at_lower, at_upper);
    sums_[line].base += at_lower;
    has_changed_[order_.size() + line] = 1;
    watch(line);
  }
  has_changed_[column] = 1;
  work_ += 8 + 2 * std::ssize(entries);
}

void NodeBounds::raise_lower(std::size_t column, double lower) {
  change(column, {lower, upper(column)});
}

void NodeBounds::cut_upper(std::size_t column, double upper) {
  change(column, {lower(column), upper});
}

// The quotient of two whole numbers below 2^52 never rounds up to a whole number.
bool NodeBounds::propagate_line(std::size_t line) {
  const TreeModel::Line& own = model_.lines[line];
  for (const double side : {1.0, -1.0}) {
    const double room = side > 0 ? own.upper - sums_[line].least : sums_[line].most - own.lower;
    if (room < 0) return false;
    if (room >= sums_[line].most - sums_[line].least) continue;
    for (const auto& [j, coefficient, reach] : own.links) {
      if (reach <= room) break;
      ++work_;
      if (std::abs(coefficient) * (upper(j) - lower(j)) <= room) continue;
      const double steps = std::floor(room / std::abs(coefficient));
      side* coefficient > 0 ? cut_upper(j, lower(j) + steps) : raise_lower(j, upper(j) - steps);
    }
  }
  return true;
}

bool NodeBounds::propagate() {
  bool has_room = true;
  const std::size_t most_visits = kVisitsALine * sums_.size();
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows.
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const std::size_t line = queue_[next];
    if (has_room && next < most_visits) has_room = propagate_line(line);
    is_queued_[line] = 0;
  }
  work_ += 6 * std::ssize(queue_);
  queue_.clear();
  return has_room;
}

void NodeBounds::save(Mark& mark) const {
  mark.sums = sums_;
  mark.changes = trail_.size();
  mark.free_count = free_count_;
  work_ += std::ssize(sums_);
}

void NodeBounds::restore(const Mark& mark) {
  for (; trail_.size() > mark.changes; trail_.pop_back())
    bounds_[trail_.back().first] = trail_.back().second;
  sums_ = mark.sums;
  free_count_ = mark.free_count;
  std::fill_n(&has_changed_[order_.size()], model_.objectives, 1);
}

}  // namespace frontrep
