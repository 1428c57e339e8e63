// Represents a front that is too large to list, by constraint generation on a sample of it. Each
// round covers the sample, and then lists the points that this cover misses, which join the sample.
// A complete listing is a proof. The method is the project's own; see "Many objectives" in
// docs/method.md.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "front/many_objectives.hpp"
#include "front/subproblems.hpp"
#include "select/kept_points.hpp"
#include "select/measures.hpp"
#include "select/sampled/front_sample.hpp"
#include "select/sampled/missed_points.hpp"

namespace frontrep {
namespace {

// With fewer objectives, the search of leads finds smaller sets, and can prove them the smallest.
constexpr std::size_t kFewestObjectives = 4;
// Once there is a proof, the rounds end after this much work, or after the second amount if all
// proofs were coarse. More gives fewer points, or a smaller gap, by a few percent.
constexpr Work kWorkOfAllRounds = 8'000'000'000;
constexpr Work kWorkOfCoarseRounds = 30'000'000'000;
constexpr Work kWorkOfACover = 300'000'000;
constexpr Work kWorkOfARepair = 30'000'000;
// A listing gets this much at first, and half as much again each time that it is cut short.
constexpr Work kFirstAllowance = 300'000'000;
// Listings go from coarse to fine: a step up after one that was cut short, and a step down after
// one that was not. The first steps are grains, as shares of the gap. Each further one widens the
// gap itself by a factor.
constexpr std::array kGrains{0.0, 0.05, 0.1, 0.2, 0.4};
constexpr double kWidening = 1.25;
// Once MIPs and trees have taken this much since the last proof, the search of leads is the better.
constexpr Work kMostWorkWithoutAProof = 15'000'000'000;
// Where a run can be refused, it is after so many times the work that its zones may take.
constexpr Work kListingsBeforeRefusal = 4;
// A cluster's corner starts here, above any point that could be its representative.
constexpr double kHighestCorner = 2;

class SampledChoice {
 public:
  SampledChoice(const MethodInput& input, Selection& selection)
      : input_(input),
        session_(input.session),
        options_(input.options),
        selection_(selection),
        regions_(category_regions(input, false)),
        sample_(input),
        patience_(
            zone_work_before_refusal(input.reference.scale.size(), session_.context().deadline)) {
    for (const ProblemSolution& solution : input.kept) sample_.add(solution);
    kept_ = indices_of_kept(input.kept, sample_.solutions());
    sample_.add(input.reference.central.value());
    for (const ProblemSolution& solution : input.reference.known) sample_.add(solution);
    for (const ProblemSolution& solution : input.met) sample_.add(solution);
  }

  bool run() {
    while (!has_proof_ || (work_ < (has_fine_proof_ ? kWorkOfAllRounds : kWorkOfCoarseRounds) &&
                           !has_converged_)) {
      const bool is_too_slow = unproven_work_ > kMostWorkWithoutAProof;
      if (has_proof_ && (has_overflowed_ || is_too_slow)) break;
      if (is_too_slow) return false;
      // For a size, a wider gap has fewer zones.
      if (!has_proof_ && !options_.size) give_up_if_hopeless();
      run_round();
      session_.context().report(
          {"certifying",
           fmt::format("{} points, proven gap {:.4f}", selection_.solutions.size(), bound()),
           {}});
    }
    fill_up();
    return true;
  }

 private:
  [[nodiscard]] double bound() const { return selection_.gap_bound.value_or(kInfinity); }
  [[nodiscard]] CoverLimits limits(Work work) const { return {work, session_.context().deadline}; }

  void give_up_if_hopeless() const {
    if (patience_ < kUnlimitedWork &&
        (has_overflowed_ || work_ > kListingsBeforeRefusal * patience_))
      refuse_objectives(input_.reference.scale.size(), "prove this gap");
    if (has_overflowed_)
      throw Unfinished(Status::incomplete, "the proof for so many points takes too much memory");
  }

  void run_round() {
    if (session_.exhaustion_work() == 0) step_ = 0;
    const std::size_t grain = std::min(step_, kGrains.size() - 1);
    const double goal = choose(std::pow(kWidening, step_ - grain));
    MissedQuestion question{{},         goal,  kGrains[grain] * goal / regions_.back().weight,
                            allowance_, work_, patience_};
    for (const std::size_t k : chosen_) question.chosen.push_back(sample_.solutions()[k].point);
    const MissedPoints missed = list_missed_points(input_, regions_, question);
    work_ += missed.work;
    has_overflowed_ = missed.has_overflowed;
    unproven_work_ = missed.is_complete ? 0 : unproven_work_ + missed.mip_work;
    if (!missed.is_complete) allowance_ += allowance_ / 2;
    has_fine_proof_ = has_fine_proof_ || (missed.is_complete && step_ == 0);
    step_ = missed.is_complete ? std::max<std::size_t>(step_, 1) - 1 : step_ + 1;
    for (const ProblemSolution& solution : missed.solutions) sample_.add(solution);
    if (missed.is_complete) take_proof(goal, missed);
    recentre(goal);
  }

  // Returns a gap within which the chosen points cover the sample.
  double choose(double widening) {
    const double gap = widening * options_.gap;
    CoverProblem problem = sample_.problem();
    problem.start = chosen_;
    problem.kept = kept_;
    const Cover cover = options_.size ? smallest_gap(problem, *options_.size, limits(kWorkOfACover))
                                      : fewest_within_gap(problem, gap, limits(kWorkOfACover));
    obey(session_.context().deadline);
    work_ += kWorkOfACover;
    chosen_ = cover.chosen;
    input_.note_size(chosen_.size());
    return options_.size ? widening * cover.gap : gap;
  }

  void take_proof(double goal, const MissedPoints& missed) {
    const bool is_on_target = options_.size || goal == options_.gap;
    const bool had_proof = std::exchange(has_proof_, has_proof_ || is_on_target);
    has_converged_ =
        step_ == 0 && missed.solutions.empty() && std::exchange(has_missed_none_, true);
    if (options_.size) {
      const double gap = std::max(goal, missed.worst_gap);
      if (gap <= bound()) keep(chosen_, gap);
      return;
    }
    const std::vector<std::size_t> repaired = with_cover_of(missed, goal);
    const bool is_smaller = is_on_target && repaired.size() < selection_.solutions.size();
    if (had_proof ? is_smaller : is_on_target || goal < bound()) keep(repaired, goal);
  }

  // The chosen points, and as few more as cover these too.
  std::vector<std::size_t> with_cover_of(const MissedPoints& missed, double gap) {
    std::vector<std::size_t> all = chosen_;
    if (missed.corners.empty()) return all;
    const PointSet corners = to_point_set(missed.corners);
    const Cover more = fewest_within_gap({sample_.problem().candidates, corners, missed.weights},
                                         gap, limits(kWorkOfARepair));
    if (!more.reaches_target) throw std::logic_error("a missed point does not cover itself");
    all.insert(all.end(), more.chosen.begin(), more.chosen.end());
    return all;
  }

  void keep(const std::vector<std::size_t>& chosen, double gap) {
    selection_.solutions.clear();
    for (const std::size_t k : chosen) add_if_new(selection_.solutions, sample_.solutions()[k]);
    selection_.gap_bound = gap;
    fill_up();
  }

  // Up to the size that was asked for.
  void fill_up() {
    const auto take = [&](const ProblemSolution& solution) {
      if (selection_.solutions.size() < options_.size.value_or(0))
        add_if_new(selection_.solutions, solution);
    };
    for (const std::size_t k : chosen_) take(sample_.solutions()[k]);
    std::ranges::for_each(sample_.solutions(), take);
  }

  // Missed points lie at the front's edges, and make poor representatives. So each chosen point's
  // cluster gets the best one that there is for it.
  void recentre(double gap) {
    const CoverProblem problem = sample_.problem();
    const Coverage coverage =
        measure_coverage(problem.points, columns_of(problem.points, chosen_), problem.weights);
    if (options_.size) gap = coverage.gap;
    const Scale& scale = input_.reference.scale;
    std::vector<ScaledPoint> corners(chosen_.size(), ScaledPoint(scale.size(), kHighestCorner));
    for (std::size_t k = 0; k < problem.weights.size(); ++k) {
      ScaledPoint& corner = corners[coverage.assignment[k]];
      for (std::size_t i = 0; i < corner.size() && problem.weights[k] > 0; ++i)
        corner[i] = std::min(corner[i], column(problem.points, k)[i] + gap / problem.weights[k]);
    }
    const Work before = session_.work();
    for (const Answer& answer : nearest_points(session_, scale, corners, session_.short_solve())) {
      for (const ProblemSolution& solution : answer.solutions) sample_.add(solution);
    }
    obey(session_.context().deadline);
    work_ += session_.work() - before;
    unproven_work_ += session_.ranking() == nullptr ? session_.work() - before : 0;
  }

  const MethodInput& input_;
  SolveSession& session_;
  const RepresentOptions& options_;
  Selection& selection_;
  std::vector<CategoryRegion> regions_;
  FrontSample sample_;
  Work patience_;
  std::vector<std::size_t> kept_;
  std::vector<std::size_t> chosen_;
  std::size_t step_ = kGrains.size() - 1;
  Work allowance_ = kFirstAllowance;
  Work work_ = 0;
  Work unproven_work_ = 0;
  bool has_proof_ = false;  // Of the target, or of any gap for a size.
  bool has_fine_proof_ = false;
  bool has_overflowed_ = false;
  // The rounds have converged when that happens twice, since the first time brings better
  // candidates.
  bool has_missed_none_ = false;
  bool has_converged_ = false;
};

}  // namespace

bool select_on_sampled_front(const MethodInput& input, Selection& selection) {
  const SolveSession& session = input.session;
  const bool applies =
      input.reference.scale.size() >= kFewestObjectives && session.problem().all_integral() &&
      input.reference.ideal_exact &&
      (session.ranking() != nullptr || (session.may_branch() && !session.is_hard()));
  return applies && SampledChoice(input, selection).run();
}

}  // namespace frontrep
