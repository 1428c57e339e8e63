#pragma once

// Options that several commands share, each declared here once.

#include <array>
#include <vector>

#include "core/context.hpp"
#include "frontrep/core/bound.hpp"
#include "frontrep/front/enumerate.hpp"
#include "support/options.hpp"

namespace frontrep {

void declare_json(Options& options, bool& json);
/// One direction for all objectives, or one for each. It stays empty if the option is not given.
void declare_sense(Options& options, std::vector<Sense>& senses);
/// `help` says what a name may be.
void declare_objective(Options& options, const std::string& help,
                       std::vector<NamedObjective>& objectives);
void declare_weights(Options& options, std::array<double, 3>& weights);
void declare_shares(Options& options, std::array<double, 2>& shares, bool& is_fitted);
void declare_edge(Options& options, double& edge);
/// For a command in which the default gives way to a coarser edge.
void declare_edge(Options& options, double& edge, bool& is_given);
void declare_engine(Options& options, Engine& engine);
void declare_time_limit(Options& options, double& seconds);

/// The context, with a deadline that many seconds after the program's start.
Context with_time_limit(const Context& context, double seconds);

void declare_bound(Options& options, std::vector<Bound>& bounds);

}  // namespace frontrep
