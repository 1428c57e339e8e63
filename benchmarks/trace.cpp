// Prints when represent() reaches each stage, until it has chosen its points.
//
//   frontrep_trace MODEL TOLERANCE

#include <fmt/format.h>

#include <exception>
#include <string>

#include "core/deadline.hpp"
#include "core/heap.hpp"
#include "frontrep/io/read_model.hpp"
#include "frontrep/select/represent.hpp"

int main(int count, char** arguments) {
  using namespace frontrep;
  if (count != 3) {
    fmt::print(stderr, "usage: frontrep_trace MODEL TOLERANCE\n");
    return 2;
  }
  keep_freed_memory();
  try {
    const Deadline clock;
    std::stop_source stop;
    const auto print = [&](const Progress& progress) {
      fmt::print("{:.3f}\t{}\t{}\n", clock.seconds_used(), progress.stage, progress.detail);
      if (progress.stage == "points chosen") stop.request_stop();
    };
    represent(read_model(arguments[1]), {.tolerance = std::stod(arguments[2])},
              {.stop = stop.get_token(), .on_progress = print});
  } catch (const std::exception& error) {
    fmt::print(stderr, "frontrep_trace: {}\n", error.what());
    return 1;
  }
}
