#pragma once

// The loops of lanes.hpp, in the vector types of GCC and Clang. They call no library function,
// since each width is compiled for other instructions.

#include "front/branching/lanes.hpp"

namespace frontrep {

template <std::size_t kLanes>
struct PackOf {
  // NOLINTNEXTLINE(modernize-use-using): GCC ignores the attribute in an alias template.
  typedef double Type __attribute__((vector_size(kLanes * sizeof(double)), may_alias));
};

template <std::size_t kLanes>
class InLanes {
 public:
  static constexpr LaneLoops loops() {
    return {eliminate, sum_of_squares, dual_ratios, first_least, measure_shortfalls};
  }

 private:
  using Pack = typename PackOf<kLanes>::Type;

  static constexpr double kEndless = __builtin_inf();
  // A smaller cell is rounding noise.
  static constexpr double kNoise = 1e-12;
  // A smaller pivot would spoil the tableau.
  static constexpr double kLeastPivot = 1e-8;
  // A cost may pass 0 by this much, so that a larger pivot can be taken (Harris, Mathematical
  // Programming 5, 1973).
  static constexpr double kCostTolerance = 1e-10;

  // NOLINTNEXTLINE(readability-non-const-parameter): it is written through the result.
  static Pack& at(double* values, std::size_t k) { return *reinterpret_cast<Pack*>(values + k); }
  static Pack at(const double* values, std::size_t k) {
    return *reinterpret_cast<const Pack*>(values + k);
  }

  static double least_of(Pack pack) {
    if constexpr (kLanes == 2) {
      return pack[1] < pack[0] ? pack[1] : pack[0];
    } else if constexpr (kLanes == 4) {
      const Pack other = __builtin_shufflevector(pack, pack, 2, 3, 0, 1);
      pack = other < pack ? other : pack;
      return pack[1] < pack[0] ? pack[1] : pack[0];
    } else {
      Pack other = __builtin_shufflevector(pack, pack, 4, 5, 6, 7, 0, 1, 2, 3);
      pack = other < pack ? other : pack;
      other = __builtin_shufflevector(pack, pack, 2, 3, 0, 1, 6, 7, 4, 5);
      pack = other < pack ? other : pack;
      return pack[1] < pack[0] ? pack[1] : pack[0];
    }
  }

  // The least value so far in each lane, and its first place.
  struct Least {
    Pack values = Pack{} + kEndless;
    Pack starts{};

    void take(Pack next, std::size_t start) {
      const auto is_less = next < values;
      values = is_less ? next : values;
      starts = is_less ? Pack{} + static_cast<double>(static_cast<long>(start)) : starts;
    }

    [[nodiscard]] std::size_t place() const {
      Pack places{};
#pragma GCC unroll 8
      for (std::size_t lane = 0; lane < kLanes; ++lane) places[lane] = static_cast<double>(lane);
      places = values == least_of(values) ? places + starts : Pack{} + kEndless;
      return static_cast<std::size_t>(static_cast<long>(least_of(places)));
    }
  };

  static void eliminate(Cells cells, std::size_t column, const double* addend, double* values,
                        double step) {
    double* row = cells.first;
    for (std::size_t r = 0; r < cells.rows; ++r, row += cells.stride) {
      const double factor = row[column];
      if (__builtin_fabs(factor) < kNoise) continue;
      values[r] += factor * step;
      for (std::size_t k = 0; k < cells.width; k += kLanes) at(row, k) += factor * at(addend, k);
    }
  }

  // Each place of a block has a sum of its own, whatever the width.
  static double sum_of_squares(const double* row, std::size_t width) {
    alignas(kBlock * sizeof(double)) double sums[kBlock]{};  // NOLINT(*-avoid-c-arrays)
    for (std::size_t part = 0; part < kBlock; part += kLanes) {
      Pack sum{};
      for (std::size_t k = part; k < width; k += kBlock) sum += at(row, k) * at(row, k);
      at(sums, part) = sum;
    }
    return ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
           ((sums[1] + sums[5]) + (sums[3] + sums[7]));
  }

  static std::size_t dual_ratios(const double* row, const double* costs, const double* directions,
                                 double sign, std::size_t width, double* ratios) {
    Least least;
    for (std::size_t k = 0; k < width; k += kLanes) {
      const Pack cell = sign * at(directions, k) * at(row, k);
      const Pack cost = at(directions, k) * at(costs, k);
      const Pack ratio = ((cost > 0 ? cost : Pack{}) + kCostTolerance) / cell;
      least.take(at(ratios, k) = cell > kLeastPivot ? ratio : Pack{} + kEndless, k);
    }
    return least.place();
  }

  static std::size_t first_least(const double* values, std::size_t width) {
    Least least;
    for (std::size_t k = 0; k < width; k += kLanes) least.take(at(values, k), k);
    return least.place();
  }

  static std::size_t measure_shortfalls(Cells corners, const double* weights, double level,
                                        double* shortfalls) {
    Least least;
    for (std::size_t k = 0; k < corners.width; k += kLanes) {
      Pack rest = Pack{} + level;
      for (std::size_t i = 0; i < corners.rows; ++i)
        rest -= weights[i] * at(corners.first + i * corners.stride, k);
      least.take(at(shortfalls, k) = at(shortfalls, k) > 0 ? at(shortfalls, k) : rest, k);
    }
    return least.place();
  }
};

}  // namespace frontrep
