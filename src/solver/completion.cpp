// Repairs a floating-point MIP solution: it rounds and fixes the integer columns, solves the
// remaining LP for the continuous ones, and checks every row. See "Solutions" in docs/numbers.md.

#include "solver/completion.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "solver/linear_program.hpp"

namespace frontrep {
namespace {

// The LP over the continuous columns that is left when the integer ones are fixed.
class Remainder {
 public:
  Remainder(const Mip& mip, const std::vector<double>& values, double share_of_leeway) {
    std::vector<std::size_t> place(mip.columns.size());
    for (std::size_t j = 0; j < place.size(); ++j) {
      if (mip.columns[j].integer) continue;
      place[j] = originals_.size();
      originals_.push_back(j);
      rest_.columns.push_back(mip.columns[j]);
      rest_.costs.push_back(mip.costs[j]);
    }
    for (const Row& row : mip.rows) {
      std::vector<Term> terms;
      const long double leeway = share_of_leeway * row.leeway;
      long double fixed = 0;
      for (const auto& [j, coefficient] : row.terms) {
        if (mip.columns[j].integer) {
          fixed += static_cast<long double>(coefficient) * values[j];
        } else if (coefficient != 0) {
          terms.push_back({place[j], coefficient});
        }
      }
      add_row({std::move(terms), static_cast<double>(row.lower - leeway - fixed),
               static_cast<double>(row.upper + leeway - fixed)});
    }
    // If bounds cross by more than rounding, or fixed columns miss a row, the check will say so.
    for (Column& column : rest_.columns) column.upper = std::max(column.lower, column.upper);
    const auto is_set = [&](const Term& term) {
      return rest_.columns[term.variable].lower == rest_.columns[term.variable].upper;
    };
    std::erase_if(rest_.rows,
                  [&](const Row& row) { return std::ranges::all_of(row.terms, is_set); });
  }

  [[nodiscard]] const Mip& lp() const { return rest_; }

  // Solves an LP without rows. `values` says where to leave a column that has no best end.
  [[nodiscard]] std::vector<double> best_ends(const std::vector<double>& values) const {
    std::vector<double> ends;
    for (std::size_t k = 0; k < originals_.size(); ++k) {
      const Column& column = rest_.columns[k];
      const double end = column.end(-rest_.costs[k]);
      const bool has_best = rest_.costs[k] != 0 && std::isfinite(end);
      ends.push_back(has_best ? end
                              : std::clamp(values[originals_[k]], column.lower, column.upper));
    }
    return ends;
  }

  [[nodiscard]] std::vector<double> merged(std::vector<double> values,
                                           const std::vector<double>& own) const {
    // Rows with long numbers were widened by their last bits, so a value below this stands for 0. A
    // higher limit clears more such residues, and may clear a value that a row needs.
    constexpr double kLastBits = 1e-15;
    for (std::size_t k = 0; k < own.size(); ++k) {
      values[originals_[k]] = std::abs(own[k]) < kLastBits ? 0 : own[k];
    }
    return values;
  }

 private:
  void add_row(Row row) {
    if (row.terms.size() > 1)
      rest_.rows.push_back(std::move(row));
    else if (!row.terms.empty()) {
      const auto [k, coefficient] = row.terms[0];
      Column& column = rest_.columns[k];
      column.lower =
          std::max(column.lower, (coefficient > 0 ? row.lower : row.upper) / coefficient);
      column.upper =
          std::min(column.upper, (coefficient > 0 ? row.upper : row.lower) / coefficient);
    }
  }

  Mip rest_;
  std::vector<std::size_t> originals_;
};

// Puts the values within their bounds, and returns whether they meet every row.
bool passes(const Mip& mip, std::vector<double>& values) {
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (!(std::abs(values[j]) < kExactIntegers)) return false;
    values[j] = std::clamp(values[j], mip.columns[j].lower, mip.columns[j].upper) + 0.0;
  }
  return std::ranges::all_of(mip.rows,
                             [&](const Row& row) { return satisfies(values, row, mip.columns); });
}

std::optional<std::vector<double>> solved_again(const Mip& mip, const std::vector<double>& rounded,
                                                Completion completion, const Deadline& deadline) {
  // A solver's values came from within the leeway, so the LP in doubles needs it too.
  const Remainder remainder(mip, rounded, completion == Completion::if_needed ? 0.5 : 0);
  const auto checked = [&](const std::vector<double>& own) -> std::optional<std::vector<double>> {
    std::vector<double> values = remainder.merged(rounded, own);
    if (own.empty() || !passes(mip, values)) return std::nullopt;
    return values;
  };
  if (remainder.lp().rows.empty()) return checked(remainder.best_ends(rounded));
  if (completion == Completion::cheap) return std::nullopt;

  LinearProgram program(remainder.lp(), deadline);
  const LpSolution first = program.solve();
  if (first.status != MipStatus::optimal) return std::nullopt;
  auto solution = checked(first.values);
  if (first.is_exact || (solution && completion != Completion::exact)) return solution;
  const LpSolution exact = program.solve_exactly();
  return exact.status == MipStatus::failed ? solution : checked(exact.values);
}

}  // namespace

std::optional<std::vector<double>> complete(const Mip& mip, const double* values,
                                            Completion completion, const Deadline& deadline) {
  std::vector<double> rounded(values, values + mip.columns.size());
  for (std::size_t j = 0; j < rounded.size(); ++j) {
    if (mip.columns[j].integer || std::abs(rounded[j]) < kContinuousNoise)
      rounded[j] = std::round(rounded[j]);
  }
  const bool passes_as_is = passes(mip, rounded);
  const bool has_continuous = !std::ranges::all_of(mip.columns, &Column::integer);
  if (passes_as_is && (!has_continuous || completion != Completion::exact)) return rounded;
  if (!has_continuous) return std::nullopt;

  const auto rules_out = [&](const Row& row) {
    const auto is_integer = [&](const Term& term) { return mip.columns[term.variable].integer; };
    return std::ranges::all_of(row.terms, is_integer) && !satisfies(rounded, row, mip.columns);
  };
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (!std::ranges::all_of(rounded, is_finite) || std::ranges::any_of(mip.rows, rules_out))
    return {};
  if (auto solution = solved_again(mip, rounded, completion, deadline)) return solution;
  return passes_as_is ? std::optional(std::move(rounded)) : std::nullopt;
}

// One step of iterative refinement: the LP for the corrections is magnified, so that its own errors
// no longer matter.
std::optional<std::vector<double>> correct(const Mip& mip, std::vector<double> values,
                                           const Deadline& deadline) {
  constexpr double kMagnification = 1 << 20;
  if (auto solution = complete(mip, values.data(), Completion::cheap, deadline)) return solution;
  Mip corrections{{}, mip.rows, std::vector(values.size(), 0.0)};
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Column& column = mip.columns[j];
    values[j] =
        std::clamp(column.integer ? std::round(values[j]) : values[j], column.lower, column.upper);
    const double most = column.integer ? 0 : 1 + std::abs(values[j]);
    corrections.columns.push_back({std::max(-most, kMagnification * (column.lower - values[j])),
                                   std::min(most, kMagnification * (column.upper - values[j])),
                                   false});
  }
  for (Row& row : corrections.rows) {
    long double sum = 0;
    for (const auto& [j, coefficient] : row.terms)
      sum += static_cast<long double>(coefficient) * values[j];
    // Part of what the check allows, since the sides of equations are rounded too.
    row.lower = static_cast<double>(kMagnification * (row.lower - sum - kContinuousNoise / 4));
    row.upper = static_cast<double>(kMagnification * (row.upper - sum + kContinuousNoise / 4));
  }
  LinearProgram program(std::move(corrections), deadline, 0);
  program.restart();
  const LpSolution solution = program.solve();
  if (solution.status != MipStatus::optimal) return std::nullopt;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (!mip.columns[j].integer) values[j] += solution.values[j] / kMagnification;
  }
  return passes(mip, values) ? std::optional(std::move(values)) : std::nullopt;
}

}  // namespace frontrep
