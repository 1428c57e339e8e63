// The dual simplex method for bounded variables on a dense condensed tableau, with steepest-edge
// pricing (Forrest and Goldfarb, Mathematical Programming 57, 1992) and the bound-flipping ratio
// test (Kostina, Mathematical Methods of Operations Research 55, 2002).

#include "front/branching/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace frontrep {
namespace {

// By which a variable may miss its bounds, and t may exceed 0, in the tableau's units.
constexpr double kBoundTolerance = 1e-8;
// A solve stalls after so many pivots for each row and column.
constexpr std::size_t kPivotsAVariable = 4;
// The LP's bound on an objective lies this far beyond the whole value aimed at. That admits no
// other whole point, and leaves room for costs that are disturbed to break ties, by so much in all.
constexpr double kAimMargin = 0.02;
constexpr double kDisturbance = 0.01;
// So many cells take one unit of work.
constexpr Work kCellsAUnit = 16;

}  // namespace

inline Tableau::Bounded Tableau::bounded(std::size_t variable, const NodeBounds& bounds) const {
  const double factor = model_->inverse_units[variable];
  const double margin = variable - model_->columns.size() < model_->objectives ? kAimMargin : 0;
  return {variable, bounds.lower(variable) * factor, (bounds.upper(variable) + margin) * factor};
}

void Tableau::start(const NodeBounds& bounds, const Vector& direction) {
  const TreeModel& model = *model_;
  const std::size_t first_line = model.columns.size();
  nonbasics_.clear();
  for (const std::size_t j : bounds.free_columns()) nonbasics_.push_back(bounded(j, bounds));
  const std::size_t of_t = nonbasics_.size();
  nonbasics_.push_back({0, -kInfinity, kInfinity});
  stride_ = width();
  cells_.assign((model.lines.size() + 1) * stride_, 0.0);
  directions_.assign(stride_, 0.0);
  scratch_.assign(stride_, 0.0);
  basics_.assign(1, nonbasics_[of_t]);
  values_.assign(1, 0.0);
  for (std::size_t k = 0; k < model.lines.size(); ++k) {
    basics_.push_back(bounded(first_line + k, bounds));
    values_.push_back(bounds.sums(k).base * model.inverse_units[first_line + k]);
  }
  for (std::size_t q = 0; q < of_t; ++q) {
    const std::size_t j = nonbasics_[q].variable;
    for (const auto& [k, coefficient] : model.entries_of(j))
      row(k + 1)[q] = coefficient * model.units[j] * model.inverse_units[first_line + k];
  }

  // The objective that is furthest beyond its bound goes to that bound, and t takes its place.
  std::pair<double, std::size_t> furthest{-kInfinity, 0};
  row(0)[of_t] = 1;
  double longest = 0;
  for (std::size_t i = 0; i < direction.size(); ++i)
    longest = std::max(longest, direction[i] * model.inverse_units[first_line + i]);
  for (std::size_t i = 0; i < direction.size(); ++i) {
    const double length = direction[i] * model.inverse_units[first_line + i] / longest;
    row(i + 1)[of_t] = -length;
    if (length > 0)
      furthest = std::max(furthest, {(values_[i + 1] - basics_[i + 1].upper) / length, i + 1});
  }
  nonbasics_[of_t].lower = 0;
  pivot(furthest.second, of_t, furthest.first);
  drop_row(furthest.second);
  directions_[of_t] = -1;
  const double disturbance = kDisturbance * longest / largest_size(direction) /
                             static_cast<double>(std::min(of_t + 1, 2 * rows()));
  std::minstd_rand draws;  // NOLINT(cert-msc*): every run must be the same.
  for (std::size_t q = 0; q < of_t; ++q) {
    const double range = nonbasics_[q].upper - nonbasics_[q].lower;
    directions_[q] = row(0)[q] < 0 ? -1 : 1;
    if (directions_[q] < 0) move(q, range);
    const double share = 0.5 + std::ldexp(static_cast<double>(draws()), -32);
    row(0)[q] += directions_[q] * disturbance * share / range;
  }
  *work_ += std::ssize(cells_) / 4 + 2 * std::ssize(model.entries);
}

void Tableau::copy(const Tableau& other) {
  basics_ = other.basics_;
  nonbasics_ = other.nonbasics_;
  values_ = other.values_;
  stride_ = width();
  if (cells_.size() < rows() * stride_) cells_.resize(rows() * stride_);
  if (scratch_.size() < stride_) {
    scratch_.resize(stride_);
    directions_.resize(stride_);
  }
  std::copy_n(other.directions_.data(), stride_, directions_.data());
  if (stride_ == other.stride_) {
    std::copy_n(other.row(0), rows() * stride_, row(0));
  } else {
    for (std::size_t r = 0; r < rows(); ++r) std::copy_n(other.row(r), stride_, row(r));
  }
  *work_ += 40 + static_cast<Work>(rows() * (stride_ + 32)) / kCellsAUnit;
}

void Tableau::move(std::size_t column, double step) {
  const double* cell = row(0) + column;
  for (double& value : values_) {
    value += *cell * step;
    cell += stride_;
  }
  *work_ += std::ssize(values_) / 2;
}

void Tableau::drop_row(std::size_t r) {
  const std::size_t last = rows() - 1;
  if (r != last) std::copy_n(row(last), width(), row(r));
  basics_[r] = basics_[last];
  values_[r] = values_[last];
  basics_.pop_back();
  values_.pop_back();
  *work_ += 5 + static_cast<Work>(width()) / kCellsAUnit;
}

void Tableau::drop_column(std::size_t column) {
  const std::size_t last = nonbasics_.size() - 1;
  for (double *cells = row(0), *end = row(rows()); cells != end; cells += stride_) {
    cells[column] = cells[last];
    cells[last] = 0;
  }
  nonbasics_[column] = nonbasics_[last];
  nonbasics_.pop_back();
  directions_[column] = directions_[last];
  directions_[last] = 0;
  *work_ += std::ssize(values_);
}

void Tableau::follow_in_rows(const NodeBounds& bounds) {
  for (std::size_t r = rows(); r-- > 1;) {
    const std::size_t variable = basics_[r].variable;
    if (!bounds.has_changed(variable)) continue;
    if (variable < model_->columns.size() + model_->objectives) {
      basics_[r] = bounded(variable, bounds);
      continue;
    }
    const NodeBounds::Sums& sums = bounds.sums(variable - model_->columns.size());
    if (sums.least >= bounds.lower(variable) && sums.most <= bounds.upper(variable)) drop_row(r);
  }
}

void Tableau::follow_in_columns(const NodeBounds& bounds) {
  const std::size_t first_line = model_->columns.size();
  for (std::size_t q = nonbasics_.size(); q-- > 0;) {
    const std::size_t variable = nonbasics_[q].variable;
    if (!bounds.has_changed(variable)) continue;
    if (variable >= first_line + model_->objectives) {
      // The multiplier of a line matters while it has a free column.
      const NodeBounds::Sums& sums = bounds.sums(variable - first_line);
      if (sums.least == sums.most &&
          sums.least * model_->inverse_units[variable] == resting_value(q)) {
        drop_column(q);
      }
      continue;
    }
    const double before = resting_value(q);
    nonbasics_[q] = bounded(variable, bounds);
    if (resting_value(q) != before) move(q, resting_value(q) - before);
    if (nonbasics_[q].lower == nonbasics_[q].upper) drop_column(q);
  }
}

void Tableau::follow(NodeBounds& bounds) {
  follow_in_rows(bounds);
  follow_in_columns(bounds);
  bounds.forget_changes();
  *work_ += 2 * (std::ssize(basics_) + std::ssize(nonbasics_));
}

// 0 if all are within their bounds.
std::size_t Tableau::leaving_row() {
  const auto miss_of = [&](std::size_t r) {
    return std::max(basics_[r].lower - values_[r], values_[r] - basics_[r].upper);
  };
  // Without a branch, since which rows miss is as good as random.
  std::size_t count = 0;
  for (std::size_t r = 1; r < rows(); ++r) {
    missing_[count] = r;
    count += miss_of(r) > kBoundTolerance ? 1U : 0U;
  }
  if (count < 2) return count == 0 ? 0 : missing_[0];
  std::size_t best = missing_[0];
  double best_score = 0;
  for (const std::size_t r : std::span(missing_).first(count)) {
    const double score = miss_of(r) * miss_of(r) / (1 + loops_->sum_of_squares(row(r), width()));
    best = score > best_score ? r : best;
    best_score = std::max(best_score, score);
  }
  *work_ += static_cast<Work>(count * (width() + 128)) / kCellsAUnit;
  return best;
}

// The nonbasic variable moves by `step`, and changes places with the basic one.
void Tableau::pivot(std::size_t r, std::size_t column, double step) {
  double* const own = row(r);
  const double inverse = 1 / own[column];
  const std::size_t size = width();
  for (std::size_t k = 0; k < size; ++k) scratch_[k] = own[k] * -inverse;
  scratch_[column] = inverse - 1;
  own[column] = 0;
  loops_->eliminate({row(0), rows(), size, stride_}, column, scratch_.data(), values_.data(), step);
  std::copy_n(scratch_.data(), size, own);
  own[column] = inverse;
  values_[r] = resting_value(column) + step;
  std::swap(basics_[r], nonbasics_[column]);
  *work_ += 60 + static_cast<Work>(rows() * (size + 40) + 8 * size) / kCellsAUnit;
}

// Returns false if no column can bring the row's variable to its bounds.
bool Tableau::pivot_out(std::size_t r) {
  const double sign = values_[r] < basics_[r].lower ? 1 : -1;
  const double target = sign > 0 ? basics_[r].lower : basics_[r].upper;
  std::size_t q =
      loops_->dual_ratios(row(r), row(0), directions_.data(), sign, width(), scratch_.data());
  while (scratch_[q] < kInfinity) {
    const double range = nonbasics_[q].upper - nonbasics_[q].lower;
    if (std::abs(row(r)[q]) * range >= sign * (target - values_[r]) - kBoundTolerance) break;
    move(q, directions_[q] * range);
    directions_[q] = -directions_[q];
    scratch_[q] = kInfinity;
    q = loops_->first_least(scratch_.data(), width());
    *work_ += 15 + static_cast<Work>(width()) / 4;
  }
  if (!(scratch_[q] < kInfinity)) {
    proving_row_ = r;
    return false;
  }
  if (row(0)[q] * directions_[q] < 0) row(0)[q] = 0;
  pivot(r, q, (target - values_[r]) / row(r)[q]);
  const Bounded& left = nonbasics_[q];
  directions_[q] = left.lower == left.upper ? 0 : sign;
  if (left.lower == left.upper && left.variable < model_->columns.size()) drop_column(q);
  return true;
}

Tableau::Outcome Tableau::solve(const Deadline& deadline, Work end, double most) {
  proving_row_ = 0;
  if (missing_.size() < rows()) missing_.resize(rows());
  Work next_look = *work_ + kWorkBetweenLooks;
  for (std::size_t left = kPivotsAVariable * (rows() + width()); left > 0 && *work_ < end; --left) {
    if (excess() > most + kBoundTolerance) return Outcome::beyond;
    if (*work_ > next_look) {
      if (deadline.passed()) break;
      next_look = *work_ + kWorkBetweenLooks;
    }
    const std::size_t r = leaving_row();
    if (r == 0) return Outcome::optimal;
    if (!pivot_out(r)) return Outcome::beyond;
  }
  return Outcome::stalled;
}

void Tableau::multipliers(Vector& by_line) const {
  const std::size_t first_line = model_->columns.size();
  std::ranges::fill(by_line, 0.0);
  const Bounded& own = basics_[proving_row_];
  const double sign = proving_row_ > 0 && values_[proving_row_] < own.lower ? -1 : 1;
  if (proving_row_ > 0 && own.variable >= first_line)
    by_line[own.variable - first_line] = sign * model_->inverse_units[own.variable];
  const double* cells = row(proving_row_);
  // What belongs to no line goes to the last place, which saves a branch.
  const std::size_t spare = model_->lines.size();
  for (std::size_t q = 0; q < nonbasics_.size(); ++q) {
    const std::size_t variable = nonbasics_[q].variable;
    by_line[std::min(variable - first_line, spare)] =
        -sign * cells[q] * model_->inverse_units[variable];
  }
}

double Tableau::penalty(std::size_t r, double direction) {
  const std::size_t q =
      loops_->dual_ratios(row(r), row(0), directions_.data(), direction, width(), scratch_.data());
  *work_ += 15 + static_cast<Work>(width()) / 2;
  return scratch_[q] * model_->inverse_units[basics_[r].variable];
}

void Tableau::read_values(std::vector<double>& values) const {
  for (std::size_t r = 1; r < rows(); ++r) {
    if (basics_[r].variable < values.size()) values[basics_[r].variable] = basic(r).value;
  }
  for (std::size_t q = 0; q < nonbasics_.size(); ++q) {
    const std::size_t variable = nonbasics_[q].variable;
    if (variable < values.size()) values[variable] = resting_value(q) * model_->units[variable];
  }
}

}  // namespace frontrep
