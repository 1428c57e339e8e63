#pragma once

#include "core/names.hpp"
#include "frontrep/front/enumerate.hpp"
#include "model/problem.hpp"
#include "solver/mip.hpp"

namespace frontrep {

constexpr std::string_view name_of(Engine engine) {
  switch (engine) {
    case Engine::automatic:
      return "auto";
    case Engine::cbc:
      return "cbc";
    case Engine::branching:
      return "branching";
  }
  return {};
}

/// A problem and the means to solve it: all that a rank must be told before it can work on it.
struct ProblemSpec {
  Problem problem;
  Engine engine = Engine::automatic;
  MipSolver solver = default_solver();
};

}  // namespace frontrep
