#include "surface/category_cuts.hpp"

#include <algorithm>
#include <cmath>

#include "core/scale.hpp"
#include "core/unfinished.hpp"

namespace frontrep {
namespace {

// The keys that tie with the one of this rank, which is then counted from the first of them.
CategoryCuts::Run run_at(Vector& keys, std::size_t& rank) {
  const auto place = keys.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(keys.begin(), place, keys.end());
  CategoryCuts::Run run{*place, *place};
  for (bool has_grown = true; has_grown;) {
    const CategoryCuts::Run before = run;
    for (const double key : keys) {
      if (run.least - key > kTieTolerance || key - run.most > kTieTolerance) continue;
      run = {std::min(run.least, key), std::max(run.most, key)};
    }
    has_grown = run.least < before.least || run.most > before.most;
  }
  rank -= static_cast<std::size_t>(
      std::count_if(keys.begin(), place, [&](double key) { return key < run.least; }));
  return run;
}

bool holds(const CategoryCuts::Run& run, double key) { return key >= run.least && key <= run.most; }

}  // namespace

CategoryCuts::CategoryCuts(const HypotheticalPoints& points, Vector central,
                           const std::array<double, 2>& shares, const Deadline& deadline)
    : central_(std::move(central)) {
  const auto count_of = [&](double share) {
    const double count = std::round(share * static_cast<double>(points.size()) + kTieTolerance);
    return std::min(static_cast<std::size_t>(count), points.size());
  };
  const std::array counts{count_of(shares[0]), count_of(shares[0] + shares[1])};
  sizes_ = {counts[0], counts[1] - counts[0], points.size() - counts[1]};

  const DeadlineWatch watch(deadline);
  Vector keys;
  keys.reserve(points.size());
  points.for_each_unordered([&](std::span<const double> point) {
    watch.spend();
    keys.push_back(tchebycheff(point));
  });
  std::array<std::size_t, 2> ranks{counts[0] - 1, counts[1] - 1};
  for (const std::size_t k : {0U, 1U}) {
    if (counts[k] > 0) cuts_[k].tchebycheff = run_at(keys, ranks[k]);
  }
  std::array<Vector, 2> tied;
  points.for_each_unordered([&](std::span<const double> point) {
    watch.spend();
    const double key = tchebycheff(point);
    for (const std::size_t k : {0U, 1U}) {
      if (holds(cuts_[k].tchebycheff, key))
        tied[k].insert(tied[k].end(), point.begin(), point.end());
    }
  });
  for (const std::size_t k : {0U, 1U}) {
    if (counts[k] > 0) break_ties(cuts_[k], tied[k], ranks[k]);
  }
}

// `tied` holds one point after another.
void CategoryCuts::break_ties(Cut& cut, const Vector& tied, std::size_t rank) const {
  std::vector<std::span<const double>> points;
  Vector keys;
  for (std::size_t at = 0; at < tied.size(); at += central_.size()) {
    keys.push_back(euclidean(points.emplace_back(&tied[at], central_.size())));
  }
  cut.euclidean = run_at(keys, rank);
  std::erase_if(points, [&](const auto& point) { return !holds(cut.euclidean, euclidean(point)); });
  std::ranges::sort(points, std::ranges::lexicographical_compare);
  cut.point = copy_as<Vector>(points[rank]);
}

double CategoryCuts::tchebycheff(std::span<const double> point) const {
  double most = 0;
  for (std::size_t i = 0; i < point.size(); ++i)
    most = std::max(most, std::abs(point[i] - central_[i]));
  return most;
}

double CategoryCuts::euclidean(std::span<const double> point) const {
  double sum = 0;
  for (std::size_t i = 0; i < point.size(); ++i)
    sum += (point[i] - central_[i]) * (point[i] - central_[i]);
  return std::sqrt(sum);
}

bool CategoryCuts::is_before(const Cut& cut, std::span<const double> point) const {
  const double first = tchebycheff(point);
  if (!holds(cut.tchebycheff, first)) return first < cut.tchebycheff.least;
  const double second = euclidean(point);
  if (!holds(cut.euclidean, second)) return second < cut.euclidean.least;
  return !std::ranges::lexicographical_compare(cut.point, point);
}

int CategoryCuts::category_of(std::span<const double> point) const {
  if (is_before(cuts_[0], point)) return 0;
  return is_before(cuts_[1], point) ? 1 : 2;
}

}  // namespace frontrep
