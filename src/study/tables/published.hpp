#pragma once

// Figures from S. S. Özarık, "Issues in Selecting a Representative Set for Multi-Objective Integer
// Programs", MSc thesis, Middle East Technical University, 2017.

#include <array>
#include <string_view>

namespace frontrep {

/// A row of Table B. For a front of more than 1000 points, also those of Tables C and 5.1.
struct PublishedInstance {
  std::size_t number;
  std::size_t front_size;
  double p;
  std::size_t hypothetical_points;
  std::array<double, 4> four_percentages{};
  std::array<double, 3> three_percentages{};
  std::array<double, 3> alphas{};

  [[nodiscard]] bool is_large() const { return front_size > 1000; }
};

/// Null unless the number is from 1 to 100.
const PublishedInstance* published_instance(std::size_t number);

/// Table 3.1: Model-Gap, then the caps of 12, 14, 16 and 20%. Gaps are in percent.
inline constexpr std::array kPublishedCappedGaps{9.26, 12.61, 10.0, 9.26, 9.26};

struct PublishedSweepRun {
  int points;
  double gap;
  int first_max_load;
  int second_max_load;
};

/// Table 3.3.
inline constexpr std::array<PublishedSweepRun, 15> kPublishedSweep{{{1, 37.83, 52, 52},
                                                                    {2, 28.52, 27, 26},
                                                                    {3, 23.04, 22, 20},
                                                                    {4, 16.30, 18, 15},
                                                                    {5, 14.81, 18, 12},
                                                                    {6, 12.88, 24, 11},
                                                                    {7, 12.61, 30, 10},
                                                                    {8, 10, 24, 12},
                                                                    {10, 9.26, 8, 8},
                                                                    {11, 9.15, 8, 8},
                                                                    {12, 8.89, 14, 6},
                                                                    {13, 7.83, 14, 9},
                                                                    {14, 6.67, 15, 7},
                                                                    {15, 6.52, 13, 5},
                                                                    {16, 5.76, 10, 6}}};

struct PublishedClass {
  std::string_view name;
  std::array<double, 4> four_percentages;   ///< Table 4.2.
  std::array<double, 3> three_percentages;  ///< Table 4.3.
  std::array<double, 4> size_and_alphas;    ///< Table 5.3; zeros where it has no row.
};

/// Table 4.2 labels two rows MOSP. The second is taken for the knapsacks, as in Table 4.3.
inline constexpr std::array<PublishedClass, 4> kPublishedClasses{
    {{"assignment", {11, 15, 19, 55}, {11, 15, 74}, {3788, 0.1013, 0.1016, 0.0972}},
     {"path", {11, 14, 17, 58}, {11, 14, 75}, {}},
     {"knapsack", {11, 14, 17, 58}, {10, 14, 76}, {4400, 0.1118, 0.1126, 0.1131}},
     {"all", {11, 14, 18, 57}, {11, 14, 75}, {}}}};

/// Table 4.4.
inline constexpr std::array kDeviationNames{"2 categories more", "1 category more", "exact",
                                            "1 category less", "2 categories less"};
inline constexpr std::array kPublishedDeviations{0.0, 6.0, 87.0, 7.0, 0.0};

/// The rows of Table 5.1.
inline constexpr double kPublishedLargeFronts = 51;

/// Table 5.2: these statistics of α, α_a and α_t.
inline constexpr std::array kStatisticNames{"min", "max", "mean", "standard deviation"};
inline constexpr std::array<std::array<double, 3>, 4> kPublishedAlphaStatistics{
    {{0.0775, 0.0807, 0.0759},
     {0.1697, 0.1697, 0.1697},
     {0.1050, 0.1056, 0.1031},
     {0.0193, 0.0187, 0.0165}}};

}  // namespace frontrep
