// The baseline of the front benchmark: the textbook two-stage zone search, with the settings of
// CBC's own program. Each zone gets one MIP that minimises the first objective and, if that finds a
// point, a second that minimises the sum below it.
//
// Usage: frontrep_baseline MODEL POINTS
// It stops after POINTS points, and prints the points found, the MIPs, the CPU seconds and whether
// the front is complete.

#include <fmt/format.h>

#include <cstdio>
#include <ctime>
#include <deque>
#include <exception>
#include <string>

#include "core/heap.hpp"
#include "core/zones.hpp"
#include "front/mips/objective_mip.hpp"
#include "front/solve_session.hpp"
#include "frontrep/io/read_model.hpp"
#include "model/prepare.hpp"

namespace frontrep {
namespace {

void run_baseline(const ProblemSpec& spec, std::size_t wanted) {
  const std::size_t count = spec.problem.objective_count();
  std::size_t points = 0;
  std::size_t mips = 0;
  const auto minimise_below = [&](const ProblemPoint& corner, const Vector& weights) {
    const MipTuning untuned;
    ObjectiveMip mip(spec, untuned);
    mip.bound_above(corner);
    ++mips;
    Answer answer = mip.minimise(weights, {}, {.effort = MipEffort::stock});
    require_proven(answer);
    return answer;
  };

  Vector first_alone(count, 0.0);
  first_alone[0] = 1;
  Zones zones = Zones::whole_space(ProblemPoint(count, -kInfinity));
  for (std::deque<Zones::Id> queue{0}; !queue.empty() && points < wanted; queue.pop_front()) {
    const Zones::Id id = queue.front();
    if (!zones.is_open(id)) continue;
    ProblemPoint corner(zones.upper(id).begin(), zones.upper(id).end());
    for (double& value : corner) value -= 1;
    const Answer first = minimise_below(corner, first_alone);
    if (first.solutions.empty()) {
      zones.close(id);
      continue;
    }
    const Answer second = minimise_below(first.solutions[0].point, Vector(count, 1.0));
    const Answer& best = second.solutions.empty() ? first : second;
    for (const Zones::Id piece : zones.exclude(best.solutions[0].point)) queue.push_back(piece);
    ++points;
  }
  fmt::print("{} {} {:.3f} {}\n", points, mips, static_cast<double>(std::clock()) / CLOCKS_PER_SEC,
             zones.size() == 0 ? "complete" : "partial");
}

}  // namespace
}  // namespace frontrep

int main(int argc, char** argv) {
  frontrep::keep_freed_memory();
  try {
    if (argc != 3) throw std::invalid_argument("usage: frontrep_baseline MODEL POINTS");
    frontrep::run_baseline({frontrep::prepare(frontrep::read_model(argv[1])).problem},
                           std::stoul(argv[2]));
    return 0;
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
  }
}
