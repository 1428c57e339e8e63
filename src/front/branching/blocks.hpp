#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

#include "front/branching/lanes.hpp"

namespace frontrep {

/// An array for the loops of lanes.hpp.
using Blocks =
    std::vector<double, boost::alignment::aligned_allocator<double, kBlock * sizeof(double)>>;

constexpr std::size_t in_whole_blocks(std::size_t size) {
  return (size + kBlock - 1) / kBlock * kBlock;
}

}  // namespace frontrep
