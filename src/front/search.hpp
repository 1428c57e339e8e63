#pragma once

#include <functional>
#include <optional>

#include "core/archive.hpp"
#include "core/work.hpp"
#include "core/zones.hpp"
#include "front/solve_session.hpp"

namespace frontrep {

/// A limit on effort that does not depend on the clock.
struct Budget {
  Work work = kUnlimitedWork;  ///< Of the rankers.
  double mip_solves = kInfinity;
  double points = kInfinity;
  Work mip_work = kUnlimitedWork;  ///< Of MIPs, and of the branching engine's trees.
  Work zone_work = kUnlimitedWork;
  double zones = kInfinity;  ///< Open at once.
  /// Every solution may be visited in place of the zones, if that takes no more than this.
  Work exhaustion = 3'000'000'000'000;
};

/// A search for nondominated points: what it has found, and where more could be. Any engine can
/// take it over from another at any time. All objectives are integral.
struct Search {
  Search(Zones open, const Deadline& end)
      : zones(std::move(open)), archive(zones.dimension()), deadline(end) {}

  Zones zones;
  Archive archive;
  Deadline deadline;
  std::vector<ProblemSolution> strays;  ///< Found, and kept out of the archive and the zones.
  std::optional<std::string> failure;   ///< Why some zone was left open.

  /// If given, each point stands for all that are at most this much better, which are not sought.
  Vector grain;

  Budget budget;
  Work work = 0;
  double mip_solves = 0;
  Work mip_work = 0;
  bool has_run_out = false;  ///< A MIP took more than its share of the budget.

  /// Called whenever the search is in a state that could be saved.
  std::function<void(const Search&)> on_step;

  /// Keeps a solution and takes what it dominates out of the zones. Returns the new zones.
  /// Past the deadline, the zones may stay as they are.
  std::span<const Zones::Id> add(ProblemSolution solution);

  /// The work that one MIP may take. Several are under way at once, and a search needs many.
  [[nodiscard]] Work work_of_a_mip() const {
    return budget.mip_work == kUnlimitedWork ? kUnlimitedWork : budget.mip_work / 4;
  }

  void count(const Answer& answer) {
    mip_solves += static_cast<double>(answer.mip_solves);
    mip_work += answer.work;
    has_run_out = has_run_out || answer.status == MipStatus::unsettled;
  }

  void announce() const {
    if (on_step) on_step(*this);
  }
  /// One batch of points can multiply the zones, so this is asked for each.
  [[nodiscard]] bool has_too_many_zones() const {
    return zones.work() > budget.zone_work || static_cast<double>(zones.size()) > budget.zones;
  }
  /// Whether it is over the budget in anything but the work of MIPs.
  [[nodiscard]] bool is_over_counts() const {
    return work > budget.work || mip_solves > budget.mip_solves ||
           static_cast<double>(archive.size()) > budget.points || has_too_many_zones();
  }

  [[nodiscard]] bool is_over_budget() const {
    return has_run_out || mip_work > budget.mip_work || is_over_counts();
  }
};

/// Works through the zones: by ranking and then by branching, where they apply and pay, and by MIPs
/// for the rest. Once that has taken as much work as a visit to every solution would, it turns to
/// that.
void search_front(SolveSession& session, Search& search);

}  // namespace frontrep
