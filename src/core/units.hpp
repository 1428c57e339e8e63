#pragma once

// A point of objective space is in one of three units, each with a type of its own:
//
//   Point         the model's own units and directions, as users see them;
//   ProblemPoint  the problem's: every objective is minimised, and whole where it can be;
//   ScaledPoint   0 at the ideal and 1 at the nadir.
//
// Postsolve leads from the second to the first, and a scale from either to the third. Geometry that
// holds in any units, such as dominance, takes a span, to which all three convert.

#include <initializer_list>
#include <span>
#include <vector>

#include "frontrep/core/types.hpp"

namespace frontrep {

/// Numbers that are no point: weights, lengths, costs, the normal of a halfspace.
using Vector = std::vector<double>;

template <class Units>
class PointIn {
 public:
  using value_type = double;

  PointIn() = default;
  PointIn(std::initializer_list<double> values) : values_(values) {}
  explicit PointIn(std::size_t size, double value = 0) : values_(size, value) {}
  /// The caller vouches for the units.
  template <std::input_iterator Iterator>
  PointIn(Iterator first, Iterator last) : values_(first, last) {}

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] bool empty() const { return values_.empty(); }
  double& operator[](std::size_t objective) { return values_[objective]; }
  const double& operator[](std::size_t objective) const { return values_[objective]; }
  auto begin() { return values_.begin(); }
  auto end() { return values_.end(); }
  [[nodiscard]] auto begin() const { return values_.begin(); }
  [[nodiscard]] auto end() const { return values_.end(); }
  void push_back(double value) { values_.push_back(value); }

  bool operator==(const PointIn&) const = default;
  /// Lexicographic.
  auto operator<=>(const PointIn&) const = default;  // NOLINT(modernize-use-nullptr)

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& values_;
  }

 private:
  std::vector<double> values_;
};

using ProblemPoint = PointIn<struct ProblemUnits>;
using ScaledPoint = PointIn<struct UnitScale>;

/// Copies values into a point or a vector. The caller vouches for the units.
template <class Target>
Target copy_as(std::span<const double> values) {
  return Target(values.begin(), values.end());
}

/// Each objective less its step. Without steps, the point itself.
inline ProblemPoint lowered(ProblemPoint point, const Vector& steps) {
  for (std::size_t i = 0; i < steps.size(); ++i) point[i] -= steps[i];
  return point;
}

/// As Solution, over the problem's columns and in its units.
struct ProblemSolution {
  ProblemPoint point;
  std::vector<VariableValue> nonzeros;
  bool proven = false;
};

}  // namespace frontrep
