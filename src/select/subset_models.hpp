#pragma once

// Optimal subsets of a known front (Özarık 2017, sections 3.1 and 5.1).

#include <algorithm>
#include <optional>
#include <vector>

#include "select/cover.hpp"

namespace frontrep {

/// The models that limit or balance loads keep one bit for each pair of points.
inline constexpr std::size_t kMaxBalancedPoints = 50'000;

struct Subset : Cover {
  std::vector<std::size_t> loads;  ///< For each chosen point, how many points it represents.
  /// Proven: no subset of this size and gap has a smaller largest load. Only where that is sought.
  std::optional<std::size_t> load_bound;

  [[nodiscard]] std::size_t max_load() const;
};

/// Model-Gap, or with weights its weighted form: exactly `size` points, or all if there are fewer,
/// with the smallest gap.
Subset select_by_size(const PointSet& front, std::span<const double> weights, std::size_t size,
                      const CoverLimits& limits, std::span<const std::size_t> kept = {});

/// Model-Weighted-Gap, or without weights version 1 of Model-Rep-Gap-Dens: the fewest points within
/// `gap`, then the smallest gap.
Subset select_by_gap(const PointSet& front, std::span<const double> weights, double gap,
                     const CoverLimits& limits, std::span<const std::size_t> kept = {});

/// Version 2 of Model-Rep-Gap-Dens: as version 1, then the smallest largest load.
Subset select_balanced(const PointSet& front, double gap, const CoverLimits& limits);

/// The smallest cap with which `size` representatives can stand for `points` points.
double smallest_cap(std::size_t points, std::size_t size);

/// Model-Gap-Cap: as Model-Gap, with no load above the fraction `cap` of the front. Empty if the
/// cap is below smallest_cap.
std::optional<Subset> select_capped(const PointSet& front, std::size_t size, double cap,
                                    const CoverLimits& limits);

struct SweepOptions {
  std::size_t runs = 15;
  double first_gap = 1;
  double step = 0.001;   ///< Each run asks for this much less than the gap of the one before.
  bool balanced = true;  ///< Version 2.

  [[nodiscard]] double gap_after(const Subset& run) const { return std::max(0.0, run.gap - step); }
};

/// Model-Rep-Gap-Dens again and again, as in Table 3.3. It ends early when the gap can fall no
/// further, or when the deadline passes.
std::vector<Subset> sweep_gaps(const PointSet& front, const SweepOptions& options,
                               const CoverLimits& limits);

}  // namespace frontrep
