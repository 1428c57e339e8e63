#pragma once

// Past 10 objectives, a few points can make more zones than any search gets through. A run that
// goes that way is refused in its first seconds, unless it has a time limit.

#include <fmt/format.h>

#include "core/work.hpp"
#include "frontrep/core/error.hpp"

namespace frontrep {

/// The work that zones may take before the run is refused.
inline Work zone_work_before_refusal(std::size_t objectives, const Deadline& deadline) {
  constexpr std::size_t kMostObjectivesWithoutALimit = 10;
  const bool is_free =
      objectives <= kMostObjectivesWithoutALimit || deadline.seconds_left() < kInfinity;
  return is_free ? kUnlimitedWork : 1'000'000'000;
}

[[noreturn]] inline void refuse_objectives(std::size_t objectives, std::string_view job) {
  throw InputError(fmt::format(
      "with {} objectives, this model has too many trade-offs to {}; use fewer objectives, or "
      "`represent` with a small --size, or give a time limit and take what is found by then",
      objectives, job));
}

}  // namespace frontrep
