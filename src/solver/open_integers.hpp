#pragma once

#include "solver/incumbents.hpp"

namespace frontrep {

/// A branch and bound, which ends only if the integer columns are bounded.
using BoundedSearch = MipResult (*)(const Mip&, const MipOptions&, Incumbents&, const Deadline&);

/// Runs the search so that it ends also where integer columns have no bounds, or bounds such as 1e9
/// that stand for none.
MipResult search_along_rays(BoundedSearch search, const Mip& mip, const MipOptions& options,
                            Incumbents& incumbents, const Deadline& deadline);

}  // namespace frontrep
