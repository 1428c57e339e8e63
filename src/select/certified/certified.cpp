// The certified method: a small representative set with a proven bound on its weighted coverage
// gap, by constraint generation. It keeps a set that covers every witness, asks the gap search for
// a point that the set misses, and moves or adds points until there is none. Only the search's
// bound is a claim: all the rest serves to keep the set small. The method is the project's own; see
// "The certified method" in docs/method.md. The greedy method, which only adds points, is that of
// Masin and Bukchin, Operations Research 56, 2008.

#include <fmt/format.h>

#include <algorithm>

#include "select/certified/working_set.hpp"
#include "select/method.hpp"

namespace frontrep {
namespace {

// Sets of up to the first size are placed anew as a whole, and larger ones in neighbourhoods of the
// second. Larger values can find smaller sets, and make each grouping exponentially harder.
constexpr std::size_t kWholeSet = 8;
constexpr std::size_t kNeighbourhood = 5;
// After this many moves without a new point, each further one must have a further share of the gap
// to spare. More free moves, or a smaller share, can keep the set smaller, in more rounds.
constexpr double kFreeMoves = 10;
constexpr double kCautionPerMove = 0.002;
// A point is taken out only with this share of the gap to spare. A larger share removes fewer
// points, and fewer that the proof then has to put back.
constexpr double kCautionToRemove = 0.03;
// With continuous objectives, a proof allows this much for the solver's tolerances, and witnesses
// are covered with a little to spare, so that the next one is not merely a hair away. Larger values
// make the proof safer and shorter, and the set may need more points.
constexpr double kContinuousTolerance = 1e-6;
constexpr double kContinuousSpare = 2e-3;
// For a given size, a step must gain this share of the gap, and the bound ends as near to it. A
// larger share ends the search sooner, at a larger gap.
constexpr double kLeastGain = 0.01;
// The search for a size ends after this many rounds without a better bound. More rounds may still
// find one, and each costs a gap search.
constexpr int kIdleRoundsForASize = 15;
// Making the set smaller may take this much, and so many times the work of the proof besides. More
// gives smaller sets of hard problems, later.
constexpr Work kFreeShrinking = 4'000'000'000;
constexpr Work kShrinkingAProof = 3;
// After a rehearsal, moves are dear and have little left to gain.
constexpr Work kShrinkingAfterAPlan = 1'000'000'000;
// A hard problem's set is planned on the relaxation if solutions lie within this share of the gap
// from that. A larger share spares more problems the solves of their leads, and costs them points.
constexpr double kMostPlannedShortfall = 0.5;
// The plan allows for so many times that distance. More lets more real points fit the plan, and
// takes more of them.
constexpr double kShortfallToSpare = 1.1;
// A relaxation can need far more points than its front, so a plan ends at this many. More spare
// solves where the front does need them.
constexpr std::size_t kMostPlannedPoints = 100;

// Where the centre is exact, so can the other solves be. Each may take as much as this many of the
// MIPs so far. More assumes fewer witnesses, and so saves points.
constexpr Work kMipsOfPatience = 8;

Work patience_after(const ReferencePoints& reference) {
  if (!reference.central.value().proven) return 0;
  return 1 + kMipsOfPatience * reference.work / (reference.mip_solves + 1);
}

class Certifier {
 public:
  // `solutions` are those of the pool.
  Certifier(const MethodInput& input, Outline& outline, std::vector<ProblemSolution>& solutions,
            Selection& selection)
      : session_(input.session),
        selection_(selection),
        note_size_(input.note_size),
        first_work_(session_.work()),
        exact_work_(input.reference.central.value().proven ? input.reference.work : 0),
        tolerance_(session_.problem().all_integral() ? 0 : kContinuousTolerance),
        pool_(session_, input.reference.scale, outline.outer, solutions,
              patience_after(input.reference)),
        search_(session_, outline, pool_, input.options.size ? kInfinity : input.options.gap),
        set_(session_, input.reference.scale, outline.regions, outline.outer, pool_, input.kept) {
    for (const ProblemSolution& solution : input.reference.known) set_.add_witness(solution);
    set_.add_witness(input.reference.central.value());
    for (const ProblemSolution& solution : input.kept) set_.add_witness(solution);
    if (input.kept.empty()) set_.choose(input.reference.central.value());
  }

  // Makes this a rehearsal: it runs without a solve, on points that are made up at this distance
  // from the relaxation.
  void rehearse(double shortfall) { pool_.imagine(shortfall); }

  // If the problem is hard, and solutions lie so near to the relaxation that it can stand for the
  // front, no lead is solved from now on whose witness can be assumed. Returns their distance then.
  std::optional<double> rely_on_relaxation(const MethodInput& input, Outline& outline) {
    if (!session_.is_hard() || input.reference.central.value().proven) return std::nullopt;
    pool_.prefer_low_solutions(true);
    const double shortfall = pool_.sample_shortfall(input.reference.central.value());
    assumes_first_ =
        shortfall * outline.regions.heaviest() < kMostPlannedShortfall * input.options.gap;
    pool_.prefer_low_solutions(assumes_first_);
    return assumes_first_ ? std::optional(shortfall) : std::nullopt;
  }

  // Keeps what the LPs alone prove for the solutions in hand, in case the run is stopped.
  void keep_known_cover(double gap) {
    while (set_.known_gap() > gap && set_.choose_worst()) continue;
    search_beyond(kInfinity, true);
  }

  // Starts from real solutions near the points that a rehearsal has ended with.
  void follow(const Certifier& rehearsal) {
    for (const Witness& witness : rehearsal.set_.witnesses()) {
      if (witness.is_assumed) set_.add_witness(witness);
    }
    const std::vector<ScaledPoint>& all = rehearsal.set_.scaled();
    const std::vector<ScaledPoint> planned(all.begin() + static_cast<std::ptrdiff_t>(set_.kept()),
                                           all.end());
    pool_.fetch(planned, true);
    std::vector<ProblemSolution> nearest;
    for (const ScaledPoint& point : planned) nearest.push_back(*pool_.nearest(point).solution);
    set_.choose_only(nearest);
    places_whole_set_ = false;
  }

  void reach_gap(double gap) {
    const double covered = tolerance_ == 0 ? gap + kTieTolerance / 4 : gap * (1 - kContinuousSpare);
    prove(gap, covered);
    // Local moves leave slack behind them. Taking points out gives it up, if the proof still holds.
    for (int pass = 0; pass < 2 && !places_whole_set_ && !is_hurried() && take_some_out(covered);
         ++pass) {
      prove(gap, covered);
    }
    if (is_hurried() || assumes_first_ || pool_.imagines()) return;
    const std::size_t added = selection_.solutions.size() - set_.kept();
    selection_.fewest_proven = added == 0 || set_.can_refute(added - 1, gap);
  }

  void fill_size(std::size_t whole_size) {
    const std::size_t size = whole_size - set_.kept();
    for (int idle = 0; idle < kIdleRoundsForASize; ++idle) {
      while (set_.size() < size && set_.known_gap() > 0 && set_.choose_worst()) continue;
      while (!is_hurried() && shrinking([&] { return lower_known_gap(size); })) continue;
      set_.polish();
      const double before = selection_.gap_bound.value_or(kInfinity);
      const bool found = search_beyond(next_witness_gap(), true);
      if (!found && (set_.size() == size || set_.known_gap() == 0 || !set_.choose_worst())) break;
      if (is_hurried() && set_.size() == size) break;
      if (selection_.gap_bound < before || (set_.size() < size && !pool_.imagines())) idle = 0;
    }
    // The best set may have been left behind with a bound that is still loose.
    set_.choose_only(selection_.solutions);
    while (search_beyond(next_witness_gap(), true)) continue;
    for (const Witness& witness : set_.witnesses()) {
      if (selection_.solutions.size() == whole_size) break;
      if (witness.solution.proven) add_if_new(selection_.solutions, witness.solution);
    }
  }

  // The greedy method.
  void add_worst_covered(double gap, std::size_t size) {
    const auto is_within_gap = [&] {
      return set_.known_gap() < threshold_for(gap) - kTieTolerance / 2;
    };
    while (true) {
      while (search_beyond(is_within_gap() ? threshold_for(gap) : next_witness_gap(), true))
        continue;
      if (is_within_gap()) return keep(size == 0 ? std::min(bound_, gap) : bound_);
      if (set_.solutions().size() == size || !set_.choose_worst()) return keep(bound_);
      set_.polish();
    }
  }

 private:
  // Whether the work for a small set is spent, so that points are just added.
  [[nodiscard]] bool is_hurried() const {
    const Work proof = session_.work() - first_work_ - shrinking_work_;
    if (pool_.imagines()) return shrinking_work_ > kFreeShrinking;
    if (!assumes_first_)
      return shrinking_work_ > kFreeShrinking + kShrinkingAProof * proof + exact_work_;
    return session_.box_tree() != nullptr ||
           shrinking_work_ > std::min(proof / 2, kShrinkingAfterAPlan);
  }

  bool shrinking(const std::function<bool()>& move) {
    // The proof needs the same LPs.
    const auto work = [&] { return session_.work() - session_.relaxed().work(); };
    const Work before = work();
    const bool has_moved = move();
    shrinking_work_ += work() - before;
    return has_moved;
  }

  [[nodiscard]] double threshold_for(double gap) const {
    return tolerance_ == 0 ? gap + kTieTolerance : std::max(gap - tolerance_, tolerance_);
  }

  // The least gap at which a point is worth having as a further witness.
  [[nodiscard]] double next_witness_gap() const {
    return set_.known_gap() * (1 + kLeastGain) + std::max(tolerance_, kTieTolerance);
  }

  void keep(double bound) {
    set_.polish();
    selection_.solutions = set_.solutions();
    selection_.gap_bound = bound;
  }

  // Returns whether it found witnesses. If not, bound_ is within the threshold.
  bool search_beyond(double threshold, bool keep_if_better) {
    Findings findings = search_.run(set_.scaled(), set_.known_gap(), threshold,
                                    assumes_first_ || (session_.box_tree() != nullptr));
    bound_ = findings.bound + tolerance_;
    std::vector<ProblemSolution> found;
    for (Witness& witness : findings.witnesses) {
      found.push_back(witness.solution);
      set_.add_witness(std::move(witness));
    }
    // Only nondominated witnesses keep their weight in a proof that no smaller set will do.
    if (session_.ranking() != nullptr && !session_.is_hard() && places_whole_set_)
      set_.add_nondominated_witnesses(found);
    if (keep_if_better && bound_ < selection_.gap_bound) keep(bound_);
    if (pool_.imagines()) {
      session_.context().report(
          {"planning", fmt::format("{} points", set_.solutions().size()), {}});
      return !found.empty();
    }
    note_size_(set_.solutions().size());
    session_.context().report(
        {"certifying",
         fmt::format("{} points, proven gap {:.4f}", selection_.solutions.size(),
                     selection_.gap_bound.value_or(bound_)),
         {}});
    return !found.empty();
  }

  void prove(double gap, double covered) {
    const bool is_first = selection_.gap_bound > gap;
    do {
      while (set_.known_gap() > covered) {
        if (!is_hurried() && shrinking([&] { return move_to_cover_worst(covered); })) continue;
        const std::size_t before = set_.size();
        set_.choose_worst(covered);
        // A rehearsal has no other way to settle a lead.
        if (pool_.imagines() && (set_.size() == before || before >= kMostPlannedPoints)) return;
      }
      if (pool_.imagines() && set_.size() >= kMostPlannedPoints) return;
    } while (search_beyond(threshold_for(gap), is_first));
    if (is_first || set_.solutions().size() < selection_.solutions.size())
      keep(std::min(bound_, gap));
  }

  // Returns false if it finds no move.
  bool move_to_cover_worst(double gap) {
    const std::size_t before = set_.size();
    const Witness missed = set_.worst();
    WorkingSet::Move move{missed.scaled, missed.weight, before, std::max<std::size_t>(1, before),
                          gap};
    move.caution = gap * kCautionPerMove * std::max(0.0, ++moves_ - kFreeMoves);
    while (places_whole_set_ && !set_.try_move(move)) places_whole_set_ = ++move.count <= kWholeSet;
    if (!places_whole_set_) {
      move.freed = std::min(before, kNeighbourhood);
      move.count = std::max<std::size_t>(1, move.freed);
      move.deferred_gap = gap;
      move.aim = Placer::Aim::mend;
      if (!set_.try_move(move)) {
        ++move.count;
        if (!set_.try_move(move)) {
          moves_ = 0;
          return false;
        }
      }
    }
    if (set_.size() > before) moves_ = 0;
    return true;
  }

  bool take_some_out(double gap) {
    const std::size_t before = set_.size();
    for (const ScaledPoint& centre : std::vector(set_.scaled())) {
      const std::size_t near = std::min(set_.size(), kWholeSet - 1);
      if (near <= 1 || is_hurried()) break;
      shrinking([&] {
        return set_.try_move(
            {centre, 0, near, near - 1, gap, gap, Placer::Aim::mend, gap * kCautionToRemove});
      });
    }
    moves_ = 0;
    return set_.size() < before;
  }

  // No witness ends up worse than it was or than the aim, so these moves cannot go in circles.
  bool lower_known_gap(std::size_t size) {
    if (size == 0 || set_.known_gap() < kContinuousTolerance) return false;
    const std::size_t near =
        size <= kWholeSet ? set_.size() : std::min(set_.size(), kNeighbourhood);
    return set_.try_move({set_.worst().scaled, set_.worst().weight, near, near + size - set_.size(),
                          set_.known_gap() * (1 - kLeastGain), kInfinity, Placer::Aim::lowest});
  }

  SolveSession& session_;
  Selection& selection_;
  const std::function<void(std::size_t)>& note_size_;
  Work first_work_;
  Work exact_work_;  // What an exact scale and centre took. Shrinking may take as much again.
  Work shrinking_work_ = 0;
  double tolerance_;
  SolutionPool pool_;
  GapSearch search_;
  WorkingSet set_;
  double bound_ = kInfinity;  // Of the last search.
  bool places_whole_set_ = true;
  bool assumes_first_ = false;
  double moves_ = 0;  // Since the set last grew.
};

}  // namespace

void select_certified(const MethodInput& input, Selection& selection) {
  const RepresentOptions& options = input.options;
  Outline outline(input, selection.notes);
  Certifier certifier(input, outline, input.met, selection);
  const auto run = [&](Certifier& each) {
    options.size ? each.fill_size(*options.size) : each.reach_gap(options.gap);
  };
  if (const std::optional<double> shortfall = certifier.rely_on_relaxation(input, outline)) {
    if (!options.size) certifier.keep_known_cover(options.gap);
    std::vector<ProblemSolution> made_up;
    Selection plan{.gap_bound = kInfinity};
    Certifier rehearsal(input, outline, made_up, plan);
    rehearsal.rehearse(kShortfallToSpare * *shortfall + outline.outer.precision());
    run(rehearsal);
    certifier.follow(rehearsal);
  }
  run(certifier);
}

void select_greedily(const MethodInput& input, Selection& selection) {
  const RepresentOptions& options = input.options;
  Outline outline(input, selection.notes);
  Certifier certifier(input, outline, input.met, selection);
  certifier.rely_on_relaxation(input, outline);
  certifier.add_worst_covered(options.size ? 0 : options.gap, options.size.value_or(0));
}

}  // namespace frontrep
