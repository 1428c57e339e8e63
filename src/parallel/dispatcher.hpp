#pragma once

#include <cstddef>
#include <map>
#include <set>

#include "parallel/message.hpp"

namespace frontrep {

/// From so many ranks on, the master does not compute: answering the others sooner is worth more.
inline constexpr std::size_t kRanksForFullTimeMaster = 128;

/// The master's record of the idle ranks. They go to jobs while there are jobs, and after that on
/// loan to the ranks that have tasks queued.
class Dispatcher {
 public:
  /// At first the master is busy, and no other rank is ready.
  explicit Dispatcher(Post post) : post_(std::move(post)) {}

  void on_ready(int rank);
  /// The rank is never handed out again, and the helpers that it had fall idle.
  void on_lost(int rank);
  /// How many ranks, ready or not, there is a use for.
  [[nodiscard]] int ranks_wanted() const;

  /// While jobs are on offer, no rank is lent.
  void offer_jobs(bool offered);

  /// An idle rank, which counts as busy from now on, or -1.
  int take_idle();
  void set_idle(int rank);
  /// Returns false if the rank is not idle.
  bool take(int rank) { return idle_.erase(rank) > 0; }

  void on_want(int owner, std::size_t helpers);
  void on_release(int helper);

 private:
  struct Account {
    std::size_t wanted = 0;
    std::size_t lent = 0;
  };

  [[nodiscard]] bool has_idle() const;
  void lend();

  Post post_;
  bool jobs_offered_ = false;
  std::set<int> heard_of_{kMaster};  ///< Ready, or lost.
  std::set<int> lost_;
  std::set<int> idle_;
  std::map<int, int> lent_to_;  ///< By helper, its owner.
  std::map<int, Account> owners_;
};

}  // namespace frontrep
