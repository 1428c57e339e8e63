// The exact nadir point of a multi-objective integer program. The nadir of an objective is reached
// by a point that is nondominated in the other objectives alone (Ehrgott and Tenfelde-Podehl,
// European Journal of Operational Research 151, 2003). A ranker or the branching engine lists all
// of those. With MIPs, a zone is searched only for points that would raise the nadir, so most of
// them are never found.

#include "front/nadir.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/empty_boxes.hpp"
#include "front/branching/branching_search.hpp"
#include "front/mips/objective_mip.hpp"
#include "front/mips/tuner.hpp"
#include "front/ranking/ranking_search.hpp"
#include "front/subproblems.hpp"
#include "front/task_packing.hpp"

namespace frontrep {
namespace {

// Of the many points that a ranker finds, about this many are kept. More give the certified method
// more witnesses to start from, and slow each of its moves.
constexpr std::size_t kPointsKeptPerObjective = 40;

// After this share of the budget for MIPs, the search ends as soon as it falls behind the pace that
// would finish within it. A larger share forgives a slower start, and is lost on large fronts.
constexpr double kShareOnTrust = 0.15;

// Known points are passed over once they have made so many zones.
constexpr std::size_t kMostFirstZones = 5000;

struct RaiseRequest {
  std::size_t objective = 0;
  std::size_t swept = 0;
  double nadir = 0;  // So far.
  ProblemPoint corner;
  Vector weights;  // Positive, but for the objective itself.
  MipTuning tuning;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    pack_fields(archive, objective, swept, nadir, corner, weights, tuning);
  }
};

// Finds the zone's first solution, in the swept objective, that lies beyond the nadir. Its value
// there is the answer's bound. The answer's solution is at least as good in the other objectives,
// and either lies within the nadir or is nondominated.
Answer raise_in_zone(Workspace& space, const RaiseRequest& request, const Deadline& deadline) {
  ObjectiveMip beyond(space.spec(), request.tuning);
  beyond.bound_above(request.corner);
  beyond.bound(request.objective, request.nadir + 1, kInfinity);
  Vector swept_alone(request.corner.size(), 0.0);
  swept_alone[request.swept] = 1;
  Answer answer = beyond.minimise(swept_alone, deadline, {.cutoff = request.corner[request.swept]});
  if (answer.status != MipStatus::optimal) return answer;
  const double reached = answer.solutions[0].point[request.swept];

  if (lower_to_front(space.spec(), request.tuning, request.weights, answer, deadline) &&
      answer.solutions[0].point[request.objective] > request.nadir) {
    const ProblemSolution start = answer.solutions[0];
    ObjectiveMip below(space.spec(), request.tuning);
    below.bound_above(start.point);
    if (advance(answer, below.minimise_objective(request.objective, deadline, &start))) {
      answer.solutions[0].proven = true;
    }
  }
  answer.bound = reached;
  return answer;
}

const ProblemTask<RaiseRequest> kRaiseInZone("raise the nadir in a zone", raise_in_zone);

}  // namespace

class NadirSearch::OfObjective {
 public:
  OfObjective(SolveSession& session, const ProblemPoint& ideal, std::size_t objective,
              std::vector<ProblemSolution>& known)
      : session_(session),
        known_(known),
        objective_(objective),
        swept_(objective == 0 ? 1 : 0),
        search_(Zones::whole_space(ideal, objective), session.context().deadline),
        empty_boxes_(ideal.size()),
        scale_{ideal, ideal} {
    search_.on_step = [this](const Search& search) {
      session_.context().report(
          {"nadir",
           fmt::format("objective {}, {} open zones", objective_ + 1, search.zones.size()),
           {}});
    };
    for (const ProblemSolution& solution : known) {
      // Another objective's search leaves unproven solutions, which may hide this one's nadir.
      if (solution.proven && search_.zones.size() < kMostFirstZones) search_.add(solution);
      for (std::size_t i = 0; i < ideal.size(); ++i) {
        scale_.nadir[i] = std::max({scale_.nadir[i], solution.point[i], ideal[i] + 1});
      }
    }
  }

  [[nodiscard]] Search& search() { return search_; }
  [[nodiscard]] bool has_waiting_points() const { return has_waiting_points_; }

  // The share of the way that the sweep has come: up in its own objective, and down in the others.
  [[nodiscard]] double progress() const {
    if (search_.zones.size() == 0) return 1;
    if (last_.empty()) return 0;
    double others = 0;
    for (std::size_t i = 0; i < last_.size(); ++i) {
      if (i != swept_ && i != objective_) others = std::max(others, 1 - last_[i]);
    }
    return std::clamp((last_[swept_] + others) / 2, 0.0, 1.0);
  }

  // The branching engine may take `work`. If it would go on with more, its points can wait.
  void list(bool ranks, Work work) {
    if (ranks) search_by_ranking(session_, search_);
    if (session_.may_branch() && search_.zones.size() > 0) {
      const Budget whole = search_.budget;
      if (work < kUnlimitedWork) search_.budget.mip_work = search_.mip_work + work;
      search_by_branching(session_, search_);
      const bool is_spent = search_.mip_work > search_.budget.mip_work;
      search_.budget = whole;
      obey(search_.deadline);
      has_waiting_points_ = true;
      if (is_spent && !ranks && search_.zones.size() > 0) return;
    }
    if (std::exchange(has_waiting_points_, false) || ranks) take_listed_points();
  }

  void take_listed_points() {
    std::vector<ProblemSolution> found = search_.archive.solutions();
    std::ranges::stable_sort(found, std::greater<>(), [&](const ProblemSolution& solution) {
      return solution.point[objective_];
    });
    const std::size_t stride = 1 + found.size() / kPointsKeptPerObjective;
    double nadir = highest();
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (found[k].point[objective_] > nadir) {
        known_.push_back(found[k].proven
                             ? found[k]
                             : optimum_of(nondominated_below(session_, scale_, {found[k]})[0]));
        nadir = highest();
      } else if ((found[k].proven || session_.ranking() == nullptr) && k % stride == 0) {
        known_.push_back(found[k]);
      }
    }
  }

  [[nodiscard]] bool is_done() {
    if (has_waiting_points_) return false;
    Zones& zones = search_.zones;
    for (const Zones::Id id : zones.ids()) {
      obey(search_.deadline);
      if (empty_boxes_.contain(zones.upper(id))) zones.close(id);
    }
    return zones.size() == 0;
  }

  // Submits a share of the open zones.
  void launch(Work work_limit) {
    const Zones& zones = search_.zones;
    search_.announce();
    const std::vector<Zones::Id> ids = zones.ids();
    // Solving fewer zones at once wastes fewer MIPs on one point, and keeps fewer ranks busy.
    constexpr std::size_t kZonesPerSolve = 3;
    for (std::size_t k = 0; k < ids.size(); k += kZonesPerSolve) {
      obey(search_.deadline);
      const ProblemPoint upper(zones.upper(ids[k]).begin(), zones.upper(ids[k]).end());
      RaiseRequest request{objective_, swept_,         highest(),
                           upper,      jump_weights(), session_.tuning(work_limit)};
      for (double& value : request.corner) value -= 1;
      pending_.emplace_back(upper,
                            kRaiseInZone.submit(session_.context(), session_.shared(), request));
    }
  }

  void merge() {
    for (; !pending_.empty(); pending_.pop_front()) {
      auto& [upper, pending] = pending_.front();
      const Answer answer = session_.receive(pending.get());
      search_.count(answer);
      require_sound(answer);
      if (!answer.is_proven()) continue;
      if (answer.status == MipStatus::optimal) {
        upper[swept_] = answer.bound;
        known_.push_back(answer.solutions[0]);
        last_ = scale_.scaled(answer.solutions[0].point);
        search_.zones.exclude(answer.solutions[0].point, search_.deadline);
      }
      empty_boxes_.add(upper);
    }
  }

 private:
  [[nodiscard]] double highest() const {
    double nadir = -kInfinity;
    for (const ProblemSolution& solution : known_) {
      if (solution.proven) nadir = std::max(nadir, solution.point[objective_]);
    }
    return nadir;
  }

  // Gains in the objectives that are not swept take the most out of the zones.
  [[nodiscard]] Vector jump_weights() const {
    const auto range = [&](std::size_t i) { return scale_.nadir[i] - scale_.ideal[i]; };
    Vector weights(scale_.size());
    for (std::size_t i = 0; i < weights.size(); ++i) {
      weights[i] = std::clamp(std::round(32 * range(swept_) / range(i)), 1.0, 1000.0);
    }
    weights[swept_] = 1;
    weights[objective_] = 0;
    return weights;
  }

  SolveSession& session_;
  std::vector<ProblemSolution>& known_;
  std::size_t objective_;
  std::size_t swept_;
  Search search_;
  EmptyBoxes empty_boxes_;  // They hold nothing beyond the nadir.
  Scale scale_;             // A rough one.
  bool has_waiting_points_ = false;
  ScaledPoint last_;  // Of the points found.
  std::deque<std::pair<ProblemPoint, Pending<Answer>>> pending_;
};

NadirSearch::NadirSearch(SolveSession& session, const ProblemPoint& ideal,
                         const std::vector<std::size_t>& objectives,
                         std::vector<ProblemSolution>& known)
    : session_(session) {
  for (const std::size_t objective : objectives) {
    searches_.push_back(std::make_unique<OfObjective>(session, ideal, objective, known));
  }
}

NadirSearch::~NadirSearch() = default;

bool NadirSearch::needs_only_mip_work() const {
  return std::ranges::none_of(searches_, [](const auto& each) {
    return each->search().zones.size() > 0 && each->search().is_over_counts();
  });
}

bool NadirSearch::has_too_many_zones() const {
  return std::ranges::any_of(searches_,
                             [](const auto& each) { return each->search().has_too_many_zones(); });
}

bool NadirSearch::run(const Budget& budget) {
  for (const auto& each : searches_) {
    each->search().budget = budget;
    each->search().deadline = session_.context().deadline;
  }
  // The work that the MIPs may still take, at the progress so far.
  const auto work_left = [&] {
    double progress = 0;
    Work work = 0;
    for (const auto& each : searches_) {
      progress += each->progress() / static_cast<double>(searches_.size());
      work += each->search().mip_work;
    }
    if (budget.mip_work == kUnlimitedWork) return kUnlimitedWork;
    return static_cast<Work>(std::max(kShareOnTrust, progress) *
                             static_cast<double>(budget.mip_work)) -
           work;
  };
  const auto is_spent = [&] { return work_left() < 0 || !needs_only_mip_work(); };
  // One objective's solves are under way while another's are merged.
  const bool ranks = session_.ranks_zones() && !std::exchange(has_ranked_, true);
  for (bool is_first = true; true; is_first = false) {
    bool is_open = false;
    bool is_busy = false;
    for (const auto& each : searches_) {
      if (is_first && !is_spent()) each->list(ranks, work_left());
      each->merge();
      if (each->is_done()) continue;
      is_open = true;
      if (is_spent() || each->has_waiting_points()) continue;
      if (session_.needs_tuning()) tune(session_);
      each->launch(std::max(2 * session_.short_solve(), work_left() / std::ssize(searches_)));
      is_busy = true;
    }
    if (!is_busy) return !is_open;
  }
}

}  // namespace frontrep
