#include "solver/incumbents.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "solver/bounded_slice.hpp"

namespace frontrep {
namespace {

// Costs that are not whole numbers are equal within this share of their size. A larger share prunes
// more near ties, and may miss a solution that is slightly better.
constexpr double kCostTolerance = 1e-12;

}  // namespace

Incumbents::Incumbents(const Mip& mip, const MipOptions& options, const Deadline& deadline)
    : mip_(mip),
      deadline_(deadline),
      cutoff_(options.cutoff),
      tolerance_(options.tolerance),
      integral_costs_(is_integral(sparse_terms(mip.costs), mip.columns)) {
  if (integral_costs_) cutoff_ = std::floor(cutoff_);
  if (!options.start.empty()) offer(options.start.data(), Completion::cheap);
}

std::optional<double> Incumbents::offer(const double* values, Completion completion) {
  if (slice_ == nullptr) return keep(complete(mip_, values, completion, deadline_));
  if (completion == Completion::cheap) return std::nullopt;
  return keep(slice_->lift(values, deadline_));
}

std::optional<double> Incumbents::keep(std::optional<std::vector<double>> solution) {
  if (!solution) return std::nullopt;
  long double sum = 0;
  long double size = 0;
  for (std::size_t j = 0; j < solution->size(); ++j) {
    const long double term = static_cast<long double>(mip_.costs[j]) * (*solution)[j];
    sum += term;
    size += std::abs(term);
  }
  const auto cost = static_cast<double>(sum);
  // A long double adds whole numbers exactly up to 2^64.
  if (integral_costs_ && (std::abs(cost) >= kExactIntegers || size >= 2048 * kExactIntegers)) {
    return std::nullopt;
  }
  const auto is_known = [&](const auto& entry) { return entry.second == *solution; };
  if (cost <= cutoff_ && std::ranges::none_of(found_, is_known)) {
    const auto is_worse = [&](const auto& entry) { return entry.first > cost; };
    found_.emplace(std::ranges::find_if(found_, is_worse), cost, std::move(*solution));
  }
  return cost;
}

double Incumbents::step() const {
  return integral_costs_ ? std::floor(tolerance_) + 0.5
                         : std::max(tolerance_, 100 * kCostTolerance);
}

double Incumbents::wanted_cost() const {
  if (found_.empty()) return cutoff_;
  const double best = found_[0].first;
  return integral_costs_ ? best - 1 - std::floor(tolerance_)
                         : best - std::max(tolerance_, kCostTolerance * (1 + std::abs(best)));
}

double Incumbents::useful_cost() const {
  // A smaller share of the tolerance takes more small improvements, and each costs a search.
  constexpr double kShareOfTolerance = 0.1;
  if (found_.empty()) return cutoff_;
  const double least = integral_costs_ ? 1 : 1e-6 * (1 + std::abs(best_cost()));
  return std::max(wanted_cost(), best_cost() - std::max(least, kShareOfTolerance * tolerance_));
}

MipResult Incumbents::unproven(MipStatus status, std::string failure) const {
  MipResult result;
  result.status = status;
  result.failure = std::move(failure);
  if (status == MipStatus::unbounded) return result;
  for (const auto& [cost, values] : found_) result.solutions.push_back(values);
  result.cost = best_cost();
  return result;
}

MipResult Incumbents::good_enough(double bound) const {
  MipResult result = unproven(MipStatus::optimal);
  result.bound = std::min(bound, proven_bound());
  return result;
}

MipResult Incumbents::unsettled(double bound) const {
  MipResult result = unproven(MipStatus::unsettled);
  result.bound = std::min(bound, proven_bound());
  return result;
}

MipResult Incumbents::proven() const {
  MipResult result = unproven(found_.empty() ? MipStatus::infeasible : MipStatus::optimal);
  result.bound = proven_bound();
  return result;
}

}  // namespace frontrep
