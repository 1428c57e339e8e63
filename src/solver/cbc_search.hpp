#pragma once

#include "solver/incumbents.hpp"

namespace frontrep {

/// CBC's branch and bound. It trusts CBC's proofs. It fails if CBC's best solution does not pass
/// the exact check, if Clp calls the relaxation unbounded, or if that has an integer beyond the
/// trusted size. Adds its calls to branch and bound to `solves`.
MipResult search_with_cbc(const Mip& mip, const MipOptions& options, Incumbents& incumbents,
                          const Deadline& deadline, std::int64_t& solves);

}  // namespace frontrep
