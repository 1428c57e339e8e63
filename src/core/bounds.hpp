#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "frontrep/core/bound.hpp"

namespace frontrep {

/// Bounds that have been matched to the objectives, in their order, with the tightest of each.
class ObjectiveBounds {
 public:
  struct Entry {
    std::size_t objective = 0;
    Bound bound;

    [[nodiscard]] bool admits(double value) const {
      return bound.relation == Relation::at_most ? value <= bound.value : value >= bound.value;
    }
  };

  ObjectiveBounds() = default;
  /// Throws InputError if a bound names no objective, or is on its good side.
  ObjectiveBounds(const std::vector<Bound>& bounds, const std::vector<std::string>& names,
                  const std::vector<Sense>& senses);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::vector<Bound> list() const;
  [[nodiscard]] bool admits(std::span<const double> point) const;
  [[nodiscard]] ObjectiveBounds first(std::size_t count) const;

  /// The note that a result is of a part of the front. None without bounds.
  [[nodiscard]] std::vector<std::string> notes() const;
  /// The note that the entry cannot be met, since `best` is the best within those before it.
  [[nodiscard]] std::string out_of_reach(std::size_t entry, double best) const;

 private:
  std::vector<Entry> entries_;
};

std::vector<std::string> to_strings(const std::vector<Bound>& bounds);
/// "cost <= 500 and jobs >= 40".
std::string describe_bounds(const std::vector<Bound>& bounds);

}  // namespace frontrep
