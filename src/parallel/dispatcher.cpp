// Central load balancing on two levels. Whole jobs go to idle ranks first, since they need few
// messages. Once none is left, each idle rank is lent to the owner of queued tasks that has the
// fewest helpers. The scheme is the project's own; see docs/cluster.md.

#include "parallel/dispatcher.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace frontrep {

void Dispatcher::on_ready(int rank) {
  heard_of_.insert(rank);
  set_idle(rank);
}

void Dispatcher::on_lost(int rank) {
  heard_of_.insert(rank);
  lost_.insert(rank);
  idle_.erase(rank);
  owners_[rank].wanted = 0;
  for (const auto& [helper, owner] : std::map(lent_to_)) {
    if (helper == rank || owner == rank) on_release(helper);
  }
}

// Nobody knows how many jobs are left, so the ranks double for as long as each finds one.
int Dispatcher::ranks_wanted() const {
  // More bring many cores to work sooner, but ranks that are loading compete with those at work.
  constexpr std::size_t kStartingPerReadyRank = 3;
  std::size_t more = jobs_offered_ && !has_idle() ? heard_of_.size() : 0;
  for (const auto& [owner, account] : owners_) {
    more += account.wanted - std::min(account.wanted, account.lent);
  }
  return static_cast<int>(heard_of_.size() +
                          std::min(more, kStartingPerReadyRank * heard_of_.size()));
}

void Dispatcher::offer_jobs(bool offered) {
  jobs_offered_ = offered;
  lend();
}

bool Dispatcher::has_idle() const {
  const bool master_computes = heard_of_.size() - lost_.size() < kRanksForFullTimeMaster;
  return idle_.size() > (master_computes ? 0 : idle_.count(kMaster));
}

// The master comes last, since it has other duties.
int Dispatcher::take_idle() {
  return has_idle() ? idle_.extract(std::prev(idle_.end())).value() : -1;
}

void Dispatcher::set_idle(int rank) {
  if (!lost_.contains(rank)) idle_.insert(rank);
  lend();
}

void Dispatcher::on_want(int owner, std::size_t helpers) {
  owners_[owner].wanted = helpers;
  lend();
}

void Dispatcher::on_release(int helper) {
  const auto loan = lent_to_.extract(helper);
  if (loan.empty()) return;  // It ended when the helper was lost.
  --owners_[loan.mapped()].lent;
  set_idle(helper);
}

void Dispatcher::lend() {
  while (!jobs_offered_ && has_idle()) {
    auto neediest = owners_.end();
    for (auto owner = owners_.begin(); owner != owners_.end(); ++owner) {
      const Account& account = owner->second;
      if (account.lent >= account.wanted) continue;
      if (neediest == owners_.end() || account.lent < neediest->second.lent) neediest = owner;
    }
    if (neediest == owners_.end()) return;
    ++neediest->second.lent;
    const int helper = take_idle();
    assert(!lent_to_.contains(helper));
    lent_to_[helper] = neediest->first;
    post_(neediest->first, {.topic = Topic::lend, .id = static_cast<std::uint64_t>(helper)});
  }
}

}  // namespace frontrep
