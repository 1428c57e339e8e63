#pragma once

// The inner loops of the branching engine, once for each width of vector register. Every version
// does the same operations in the same order, so all give the same bits.

#include <cstddef>
#include <vector>

namespace frontrep {

/// Each array that a loop is given starts at a block, and has a whole number of them.
inline constexpr std::size_t kBlock = 8;

/// A matrix, row after row.
struct Cells {
  double* first;
  std::size_t rows;
  std::size_t width;
  std::size_t stride;
};

struct LaneLoops {
  /// To each row, adds `addend` times the row's cell in `column`, and to its value `step` times
  /// that cell.
  void (*eliminate)(Cells cells, std::size_t column, const double* addend, double* values,
                    double step);
  double (*sum_of_squares)(const double* row, std::size_t width);
  /// Writes the ratios of the dual simplex method: a column's cost, eased by a tolerance, over
  /// `sign` times its cell, each taken in the column's direction. A ratio is infinite where that
  /// cell is not clearly positive. Returns first_least() of them.
  std::size_t (*dual_ratios)(const double* row, const double* costs, const double* directions,
                             double sign, std::size_t width, double* ratios);
  std::size_t (*first_least)(const double* values, std::size_t width);
  /// `corners` has a row an objective, and a column a zone. A zone's shortfall becomes the amount
  /// by which its corner's weighted sum is below `level`, unless it is positive already. Returns
  /// first_least() of them.
  std::size_t (*measure_shortfalls)(Cells corners, const double* weights, double level,
                                    double* shortfalls);
};

/// Those that this processor can run, the widest last.
std::vector<const LaneLoops*> supported_loops();
const LaneLoops& widest_loops();

extern const LaneLoops kTwoLanes;
extern const LaneLoops kFourLanes;
extern const LaneLoops kEightLanes;

}  // namespace frontrep
