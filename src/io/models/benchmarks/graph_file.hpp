#pragma once

#include "io/models/readers.hpp"
#include "model/classes/formulations.hpp"

namespace frontrep {

/// Gives a graph that was read, and has arcs, its directions: those of --sense, or else minimised.
/// Refuses, at `line`, one that claims far more nodes than its arcs touch, since each node costs
/// memory.
void finish_graph(const ModelSource& source, std::size_t line, Graph& graph, bool is_tree);

}  // namespace frontrep
