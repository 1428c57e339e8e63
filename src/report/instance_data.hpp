#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "io/text/json.hpp"
#include "report/findings.hpp"

namespace frontrep {

/// What one instance may add to a page. Larger sets of points are sampled, and the page says so.
struct PageBudget {
  std::size_t front_values = 0;  ///< Points times objectives.
  std::size_t surface_values = 0;
  /// For the solutions of the front's points, which are all left out if they have more nonzeros.
  std::size_t front_nonzeros = 0;
  /// The same for those of each setting's representatives.
  std::size_t chosen_nonzeros = std::numeric_limits<std::size_t>::max();
};

/// At most `limit` indices below `count`, in order, and spread evenly.
std::vector<std::size_t> page_sample(std::size_t count, std::size_t limit);

/// An instance as the scripts in assets/ read it.
Json instance_page_data(const InstanceFindings& instance, const PageBudget& budget);

}  // namespace frontrep
