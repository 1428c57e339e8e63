#pragma once

#include "solver/mip.hpp"

namespace frontrep {

/// A CutFinder by the generators of COIN-OR's Cgl. It ends early if one of them aborts.
std::vector<Row> find_root_cuts(const Mip& mip, const std::vector<std::vector<double>>& costs,
                                const Deadline& deadline, Work& work);

}  // namespace frontrep
