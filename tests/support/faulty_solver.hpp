#pragma once

#include <stop_token>

#include "core/context.hpp"
#include "solver/incumbents.hpp"
#include "solver/mip.hpp"
#include "support/draws.hpp"

namespace frontrep::testing {

/// The default solver, but one of its searches fails for good, or has the run stopped.
class FaultySolver {
 public:
  enum class Fault { failure, stop };

  FaultySolver(int calls_before, Fault fault) : calls_left_(calls_before), fault_(fault) {}

  [[nodiscard]] bool has_struck() const { return calls_left_ < 0; }
  [[nodiscard]] Context context() { return {executor_, Deadline(kInfinity, stop_.get_token())}; }

  [[nodiscard]] MipSolver solver() {
    const auto fail = [](const auto&... /*arguments*/) {
      MipResult failed;
      failed.failure = "a planted fault";
      return failed;
    };
    const auto search = [this, fail](auto&... arguments) {
      if (calls_left_-- == 0) {
        if (fault_ == Fault::failure) return fail();
        stop_.request_stop();
      }
      return default_solver().search(arguments...);
    };
    return {"faulty", default_solver().trust, search, fail};
  }

 private:
  int calls_left_;
  Fault fault_;
  std::stop_source stop_;
  InlineExecutor executor_;
};

/// The default solver, but most searches that have a limit on their work run out at once or soon.
/// So a tiny model takes the ways of a hard one. The draws must outlive it.
inline MipSolver short_winded_solver(Draws& draws) {
  MipSolver solver = default_solver();
  solver.name = "short-winded";
  solver.search = [&draws](const Mip& mip, MipOptions options, Incumbents& incumbents,
                           const Deadline& deadline) {
    if (options.work_limit < kUnlimitedWork && !draws.one_in(4)) {
      if (draws.one_in(3)) return incumbents.unsettled(-kInfinity);
      options.work_limit = static_cast<Work>(draws.between(0, 2'000'000));
    }
    return default_solver().search(mip, options, incumbents, deadline);
  };
  return solver;
}

}  // namespace frontrep::testing
