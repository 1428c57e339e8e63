#pragma once

// The one step from a model to its problem.

#include <string>
#include <vector>

#include "core/deadline.hpp"
#include "model/presolve/postsolve.hpp"
#include "model/problem.hpp"

namespace frontrep {

struct PreparedModel {
  Problem problem;
  Postsolve postsolve;
  std::vector<std::string> notes;  ///< For the result: which objectives were rounded, and how far.
};

/// The problem has the model's nondominated points, but maybe not all of its solutions. A model of
/// a known class is taken as it is, and any other is presolved.
///
/// Throws as validate() does, or Unfinished if the deadline passes while a large model is in hand.
PreparedModel prepare(const Model& model, const Deadline& deadline = {});

/// Without the presolve, so column j is variable j. The model must be valid.
Problem problem_as_written(const Model& model);

}  // namespace frontrep
