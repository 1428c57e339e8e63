// The moves of the certified method, which form a large neighbourhood search: the points nearest to
// a centre are freed, and the placer covers anew the witnesses that depended on them. See "Keeping
// the set small" in docs/method.md.

#include "select/certified/working_set.hpp"

#include <algorithm>
#include <numeric>

#include "front/subproblems.hpp"
#include "select/measures.hpp"
#include "select/method.hpp"

namespace frontrep {
namespace {

double weighted_gap_to(const Witness& witness, std::span<const ScaledPoint> points) {
  if (witness.weight == 0) return 0;
  double least = kInfinity;
  for (const ScaledPoint& point : points)
    least = std::min(least, gap_between(witness.scaled, point));
  return witness.weight * least;
}

}  // namespace

WorkingSet::WorkingSet(SolveSession& session, const Scale& scale, const WeightRegions& regions,
                       OuterBound& outer, SolutionPool& pool,
                       const std::vector<ProblemSolution>& kept)
    : session_(session),
      scale_(scale),
      regions_(regions),
      pool_(pool),
      kept_(kept),
      placer_(session, outer, pool) {
  choose_only({});
}

void WorkingSet::add_witness(Witness witness) {
  if (!witness.is_assumed) {
    if (!is_on_scale(session_.problem(), scale_, witness.solution.point)) return;
    pool_.remember(witness.solution);
  }
  gaps_.push_back(weighted_gap_to(witness, scaled_));
  witnesses_.push_back(std::move(witness));
}

void WorkingSet::add_witness(const ProblemSolution& solution) {
  const ScaledPoint scaled = scale_.scaled(solution.point);
  add_witness({solution, scaled, regions_.weight_in_proof(scaled)});
}

std::vector<ProblemSolution> WorkingSet::add_nondominated_witnesses(
    const std::vector<ProblemSolution>& solutions) {
  std::vector<ProblemSolution> found;
  for (const Answer& answer :
       nondominated_below(session_, scale_, solutions, grown(session_.short_solve()))) {
    add_witness(found.emplace_back(best_solution_of(answer)));
  }
  return found;
}

const Witness& WorkingSet::worst() const {
  return witnesses_[static_cast<std::size_t>(std::ranges::max_element(gaps_) - gaps_.begin())];
}

double WorkingSet::known_gap() const { return std::ranges::max(gaps_); }

void WorkingSet::choose(const ProblemSolution& solution) {
  add_if_new(chosen_, solution);
  if (scaled_.size() == chosen_.size()) return;
  scaled_.push_back(scale_.scaled(solution.point));
  for (std::size_t k = 0; k < gaps_.size(); ++k) {
    gaps_[k] = std::min(gaps_[k], weighted_gap_to(witnesses_[k], {&scaled_.back(), 1}));
  }
}

bool WorkingSet::choose_worst(double gap) {
  const std::size_t before = size();
  const auto index = std::ranges::max_element(gaps_) - gaps_.begin();
  const Witness& missed = witnesses_[static_cast<std::size_t>(index)];
  if (missed.is_assumed) pool_.fetch({missed.scaled}, true);
  const ProblemSolution nearest =
      missed.is_assumed ? *pool_.nearest(missed.scaled).solution : missed.solution;
  const ScaledPoint scaled = scale_.scaled(nearest.point);
  const double left = weighted_gap_to(missed, {&scaled, 1});
  if (missed.is_assumed && (left > gap || left >= known_gap())) {
    witnesses_.erase(witnesses_.begin() + index);
    gaps_.erase(gaps_.begin() + index);
    return true;
  }
  choose(nearest);
  return size() > before;
}

void WorkingSet::choose_only(const std::vector<ProblemSolution>& solutions) {
  chosen_.clear();
  scaled_.clear();
  std::ranges::fill(gaps_, kInfinity);
  for (const ProblemSolution& solution : kept_) choose(solution);
  for (const ProblemSolution& solution : solutions) choose(solution);
}

void WorkingSet::polish() {
  if (session_.is_hard()) return;
  std::vector<ProblemSolution> doubtful;
  std::vector<ProblemSolution> polished;
  for (const ProblemSolution& solution : std::span(chosen_).subspan(kept()))
    (solution.proven ? polished : doubtful).push_back(solution);
  for (ProblemSolution& solution : add_nondominated_witnesses(doubtful)) {
    polished.push_back(std::move(solution));
  }
  choose_only(polished);
}

bool WorkingSet::try_move(const Move& move) {
  constexpr Work kWorkOfAGap = 20;
  session_.spend(kWorkOfAGap * std::ssize(witnesses_) * (std::ssize(chosen_) + 10));
  std::vector<std::size_t> order(size());
  std::iota(order.begin(), order.end(), kept());
  std::ranges::stable_sort(order, {}, [&](std::size_t k) {
    return gap_between(move.centre, scaled_[k]) + gap_between(scaled_[k], move.centre) / 2;
  });
  std::vector<ProblemSolution> next = kept_;
  std::vector<ScaledPoint> staying(scaled_.begin(), scaled_.begin() + std::ssize(kept_));
  for (const std::size_t k : std::span(order).subspan(move.freed)) {
    next.push_back(chosen_[k]);
    staying.push_back(scaled_[k]);
  }
  std::vector<Demand> demands;
  if (move.weight > 0) demands.push_back({move.centre, move.weight});
  for (std::size_t k = 0; k < witnesses_.size(); ++k) {
    if (gaps_[k] <= move.deferred_gap &&
        weighted_gap_to(witnesses_[k], staying) > std::max(move.gap, gaps_[k])) {
      demands.push_back({witnesses_[k].scaled, witnesses_[k].weight});
    }
  }
  if (!demands.empty()) {
    // Just inside the gap, so that rounding cannot undo the cover.
    const Placement placement =
        placer_.place(demands, move.count, move.gap - 1e-12, move.aim, move.caution);
    if (placement.solutions.empty()) return false;
    next.insert(next.end(), placement.solutions.begin(), placement.solutions.end());
  }
  if (next.empty()) return false;
  // Far beyond the scale, rounding can undo the cover all the same.
  const auto covers_centre = [&](const ProblemSolution& solution) {
    return move.weight * gap_between(move.centre, scale_.scaled(solution.point)) <= move.gap;
  };
  if (move.weight > 0 && std::ranges::none_of(next, covers_centre)) return false;
  choose_only(next);
  return true;
}

bool WorkingSet::can_refute(std::size_t size, double gap) {
  if (size == 0 && kept_.empty()) return true;
  std::vector<Demand> demands;
  for (const Witness& witness : witnesses_) {
    const double weight = regions_.sure_weight(witness.scaled, witness.solution.proven);
    const Witness sure{{}, witness.scaled, weight};
    if (!witness.is_assumed &&
        weighted_gap_to(sure, std::span(scaled_).first(kept())) > gap + kTieTolerance) {
      demands.push_back({witness.scaled, weight});
    }
  }
  return !demands.empty() &&
         (size == 0 ||
          placer_.place(demands, size, gap + kTieTolerance, Placer::Aim::refute).impossible);
}

}  // namespace frontrep
