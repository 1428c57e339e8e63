#pragma once

#include <span>
#include <vector>

#include "core/unfinished.hpp"
#include "frontrep/core/types.hpp"

namespace frontrep {

/// No value of `first` exceeds its counterpart in `second`.
inline bool weakly_dominates(std::span<const double> first, std::span<const double> second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] > second[i]) return false;
  }
  return true;
}

/// The indices of the minimised points that no other dominates, in the lexicographic order of the
/// points. Of equal points, the first is kept.
std::vector<std::size_t> nondominated_indices(const std::vector<Point>& points,
                                              const DeadlineWatch& watch = {});

}  // namespace frontrep
