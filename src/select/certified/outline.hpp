#pragma once

#include "select/certified/weight_regions.hpp"
#include "select/method.hpp"

namespace frontrep {

/// What a proof knows of scaled objective space, apart from solutions. The input must outlive it.
struct Outline {
  /// Adds a note if the weights had to be raised.
  Outline(const MethodInput& input, std::vector<std::string>& notes);

  const Scale& scale;
  ScaledPoint top;  ///< No nondominated point is above it, unless it is kOpenTop.
  OuterBound outer;
  WeightRegions regions;
};

}  // namespace frontrep
