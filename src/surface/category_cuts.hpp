#pragma once

// Estimated categories (Özarık 2017, section 4.5), without a list of the hypothetical points. They
// are ranked by Tchebycheff distance from the central point, then by Euclidean distance, and then
// lexicographically, with ties as in rank_with_ties. A cut remembers where in that order it lies.

#include <array>

#include "core/units.hpp"
#include "surface/hypothetical.hpp"

namespace frontrep {

class CategoryCuts {
 public:
  /// Throws Unfinished if the deadline passes while there are many points.
  CategoryCuts(const HypotheticalPoints& points, Vector central,
               const std::array<double, 2>& shares, const Deadline& deadline);

  /// Of a hypothetical point: 0 (the densest), 1 or 2.
  [[nodiscard]] int category_of(std::span<const double> point) const;
  [[nodiscard]] std::array<std::size_t, 3> sizes() const { return sizes_; }
  [[nodiscard]] const Vector& central() const { return central_; }
  /// No point of the first category, or of the first two, is further from the central point in any
  /// objective.
  [[nodiscard]] double radius(std::size_t category) const {
    return cuts_[category].tchebycheff.most;
  }

  /// Distances that tie.
  struct Run {
    double least = -kInfinity;
    double most = -kInfinity;
  };

 private:
  /// The last point before the cut.
  struct Cut {
    Run tchebycheff;
    Run euclidean;
    Vector point;
  };

  [[nodiscard]] double tchebycheff(std::span<const double> point) const;
  [[nodiscard]] double euclidean(std::span<const double> point) const;
  [[nodiscard]] bool is_before(const Cut& cut, std::span<const double> point) const;
  void break_ties(Cut& cut, const Vector& tied, std::size_t rank) const;

  Vector central_;
  std::array<Cut, 2> cuts_;
  std::array<std::size_t, 3> sizes_{};
};

}  // namespace frontrep
