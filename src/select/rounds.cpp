#include "select/rounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/dominance.hpp"
#include "front/preparation.hpp"
#include "select/certified/solution_pool.hpp"
#include "select/kept_points.hpp"
#include "select/measures.hpp"
#include "select/nearness.hpp"
#include "select/noise_ties.hpp"
#include "select/representer.hpp"

namespace frontrep {
namespace {

// Scaled values of a continuous objective that are this close are the same. A larger value drops
// more near copies, but must stay below what the proof allows for the solver's tolerances.
constexpr double kContinuousTie = 1e-7;
// A bound up to this holds nothing but the solver's tolerances.
constexpr double kNoGap = 1e-5;
// Nobody chooses among more.
constexpr std::size_t kTooManyToChooseFrom = 50;

// Until the central point is known, a range of 0 may be a mere estimate.
bool has_scale(const ReferencePoints& reference) {
  const Scale& scale = reference.scale;
  return reference.central ||
         (scale.size() > 0 && std::ranges::equal(scale.ideal, scale.nadir, std::less<>()));
}

// What can be said before any search: no point is below the floor.
Selection first_selection(const ReferencePoints& reference, const RepresentOptions& options,
                          const std::vector<ProblemSolution>& kept = {}) {
  Selection selection;
  std::vector<ProblemSolution>& solutions = selection.solutions;
  solutions = reference.central ? std::vector{*reference.central} : reference.known;
  drop_dominated(solutions);
  std::ranges::stable_sort(solutions, std::greater<>(), &ProblemSolution::proven);
  solutions.resize(std::min(solutions.size(), options.size.value_or(reference.floor.size())));
  if (!kept.empty() && reference.scale.ideal != reference.scale.nadir) solutions = kept;
  if (!proves_gap(options.method) || !has_scale(reference)) return selection;
  const Scale& scale = reference.scale;
  for (const ProblemSolution& solution : solutions) {
    const double bound = std::ranges::max(options.weights) *
                         gap_between(scale.scaled(reference.floor), scale.scaled(solution.point));
    selection.gap_bound = std::min(bound, selection.gap_bound.value_or(kInfinity));
  }
  return selection;
}

void drop_near_copies(const PreparedModel& prepared, const Scale& scale, Selection& selection) {
  Vector noise(prepared.problem.objective_count(), 0.0);
  for (std::size_t i = 0; i < scale.size(); ++i) {
    if (!prepared.problem.integral[i])
      noise[i] = kContinuousTie * (scale.nadir[i] - scale.ideal[i]);
  }
  selection.solutions =
      prepared.postsolve.without_near_copies(std::move(selection.solutions), noise);
}

void run_method(const MethodInput& input, Selection& selection) {
  const ReferencePoints& reference = input.reference;
  const RepresentOptions& options = input.options;
  if (reference.scale.ideal == reference.scale.nadir) {
    selection.fewest_proven = proves_gap(options.method) && !options.size;
    return;
  }
  switch (options.method) {
    case Method::frrp:
      return select_by_frrp(input, selection);
    case Method::certified:
      if (!select_on_listed_front(input, cover_fewest, selection) &&
          !select_on_sampled_front(input, selection)) {
        select_certified(input, selection);
      }
      return;
    case Method::greedy:
      if (!select_on_listed_front(input, cover_greedily, selection))
        select_greedily(input, selection);
      return;
  }
}

void note_missing_points(const RepresentOptions& options, Selection& selection) {
  if (selection.solutions.size() >= options.size.value_or(0)) return;
  const char* cause = "the hypothetical points led to fewer real ones";
  if (proves_gap(options.method)) {
    cause = selection.gap_bound <= kNoGap ? "fewer already leave no gap"
                                          : "the others that were found are dominated by these";
  }
  selection.notes.push_back(fmt::format("{} points were asked for, but {}", *options.size, cause));
}

std::string many_points_note(const RepresentOptions& options) {
  return fmt::format(
      "a gap of {} takes more than about {} points; --size 10 gives ten, with the gap that they "
      "reach",
      options.gap, kTooManyToChooseFrom);
}

// A selection, with the scale and the surface on which its bound holds.
struct Round {
  ReferencePoints reference;
  Selection selection;
  std::optional<double> p{};
  std::size_t hypothetical_points = 0;
};

class Rounds {
 public:
  Rounds(ReferenceCache& cache, const RepresentOptions& options, const std::vector<int>& categories,
         const Deadline& deadline, const Notices& notices)
      : cache_(cache),
        options_(options),
        categories_(categories),
        deadline_(deadline),
        notices_(notices) {}

  Representation run() {
    try {
      choose();
      finish();
      return result(Status::complete, {});
    } catch (const Unfinished& unfinished) {
      if (!best_ || is_in_pass_) mip_solves_ = cache_.partial().mip_solves;
      if (!best_) best_ = {cache_.partial(), first_selection(cache_.partial(), options_)};
      if (!session_) session_.emplace(cache_.fork(deadline_));
      if (has_kept_promise()) {
        return result(Status::complete,
                      {"the time limit ended the search for fewer or better points"});
      }
      std::vector<std::string> notes{unfinished.what()};
      if (options_.tolerance == 0 && has_reached_gap() && deadline_.passed()) {
        notes.push_back(
            fmt::format("the gap is proven, and what was left to do was to make the points and the "
                        "scale exact; a tolerance, as in --tolerance {}, skips that",
                        kSuggestedTolerance));
      }
      return result(unfinished.status(), std::move(notes));
    }
  }

 private:
  [[nodiscard]] bool has_reached_gap() const {
    const std::optional<double>& bound = best_->selection.gap_bound;
    return bound && (options_.size ? has_chosen_ : *bound <= options_.gap);
  }

  // Whether the time limit has cut short no more than what a run with a tolerance need not do.
  bool has_kept_promise() {
    return options_.tolerance > 0 && !options_.size && deadline_.passed() &&
           !deadline_.is_stopped() && cache_.prepared().notes.empty() &&
           cache_.rule() != NadirRule::exact && best_->reference.central && has_kept_points_ &&
           (proves_gap(options_.method) ? has_reached_gap() : has_chosen_) &&
           distance_bound(*session_, best_->reference, best_->selection) <= options_.tolerance;
  }

  void choose() {
    const bool is_exact = options_.tolerance == 0;
    for (const Thoroughness level : {Thoroughness::bounded, Thoroughness::exact}) {
      is_in_pass_ = true;
      const ReferencePoints& reference = cache_.after(level, deadline_);
      is_in_pass_ = false;
      mip_solves_ = reference.mip_solves;
      if (!session_) session_.emplace(cache_.fork(deadline_));
      if (!best_) {
        best_ = {reference, first_selection(reference, options_)};
        kept_ = reach_kept_points(*session_, cache_.prepared().postsolve, reference.scale,
                                  options_.keep);
        has_kept_points_ = true;
        best_->selection = first_selection(reference, options_, kept_);
      }
      if (reference.is_final ||
          (level == Thoroughness::bounded && !is_exact && cache_.rule() != NadirRule::exact)) {
        return run_round(reference, is_exact);
      }
      // Categories belong to the last surface.
      if (!categories_.empty()) continue;
      run_round(reference, false);
      if (is_exact) {
        try_to_prove_points(*session_, best_->reference, best_->selection);
        announce();
      }
    }
  }

  // The new round takes the place of the last as soon as it promises as much.
  void run_round(const ReferencePoints& reference, bool wants_exact) {
    // Where an objective turns out to be constant, a point that is worse in it has no place.
    for (ProblemSolution& solution : kept_) {
      if (is_on_scale(session_->problem(), reference.scale, solution.point)) continue;
      solution = optimum_of(nondominated_below(*session_, reference.scale, {solution})[0]);
    }
    drop_dominated(kept_);
    Round round{reference, first_selection(reference, options_, kept_)};
    try {
      const ScaledPoint central = reference.scale.scaled(reference.central.value().point);
      std::optional<FittedSurface> surface;
      if (needs_surface(options_)) {
        surface.emplace(central, reference.scale.varying(), SurfaceOptions::of(options_),
                        session_->context());
        round.hypothetical_points = surface->size();
        if (!surface->note().empty()) round.selection.notes.push_back(surface->note());
      }
      round.p = surface ? surface->p() : fit_p(central, reference.scale.varying());
      run_method({*session_, reference, options_, surface ? &*surface : nullptr, categories_,
                  wants_exact, met_, [this](std::size_t size) { note_size(size); }, kept_},
                 round.selection);
    } catch (const Unfinished&) {
      const double earlier = best_->selection.gap_bound.value_or(0);
      if (!has_chosen_ || round.selection.gap_bound.value_or(kInfinity) <=
                              std::max(earlier, options_.size ? 0 : options_.gap)) {
        best_ = std::move(round);
      }
      throw;
    }
    best_ = std::move(round);
    has_chosen_ = true;
    session_->context().report(
        {"points chosen", fmt::format("{} points", best_->selection.solutions.size()), {}});
  }

  void note_size(std::size_t size) {
    if (options_.size || size <= kTooManyToChooseFrom || std::exchange(has_many_points_, true))
      return;
    if (notices_.of_many_points) notices_.of_many_points(many_points_note(options_));
  }

  void announce() {
    if (std::exchange(has_announced_, true)) return;
    approach_front(*session_, best_->reference, kSuggestedTolerance, session_->short_solve(),
                   best_->selection);
    if (notices_.before_long_search) notices_.before_long_search(result(Status::incomplete, {}));
  }

  void finish() {
    SolveSession& session = *session_;
    const ReferencePoints& reference = best_->reference;
    Selection& selection = best_->selection;
    do {
      if (options_.tolerance > 0) {
        const Work before = session.work();
        approach_front(session, reference, options_.tolerance, kUnlimitedWork, selection);
        // Exactness is far dearer than the tolerance.
        const Work worth_trying = session.short_solve() * std::ssize(selection.solutions);
        if (session.work() - before < worth_trying || reference.central.value().proven)
          try_to_prove_points(session, reference, selection);
      } else if (!try_to_prove_points(session, reference, selection)) {
        announce();
        prove_points(session, reference, selection);
      }
    } while (make_up_size());
    replace_false_ties(session, cache_.prepared().postsolve, reference, selection.solutions);
    cache_.prepared().postsolve.require_sharp(reference.known);
  }

  // Two points can move to the same one. Returns whether it added a solution in place of that.
  bool make_up_size() {
    std::vector<ProblemSolution>& solutions = best_->selection.solutions;
    drop_dominated(solutions);
    if (!proves_gap(options_.method) || solutions.size() >= options_.size.value_or(0)) return false;
    const Scale& scale = best_->reference.scale;
    const auto gap_to_set = [&](const ProblemSolution& candidate) {
      double gap = kInfinity;
      for (const ProblemSolution& solution : solutions) {
        gap =
            std::min(gap, gap_between(scale.scaled(candidate.point), scale.scaled(solution.point)));
      }
      return gap;
    };
    const auto farthest = std::ranges::max_element(met_, {}, gap_to_set);
    if (farthest == met_.end() ||
        gap_to_set(*farthest) <= (session_->problem().all_integral() ? 0 : 10 * kContinuousTie))
      return false;
    solutions.push_back(std::move(*farthest));
    met_.erase(farthest);
    return true;
  }

  Representation result(Status status, std::vector<std::string> notes) {
    Representation found;
    found.status = status;
    found.notes = std::move(notes);
    session_->describe(found, mip_solves_);
    if (status == Status::infeasible || status == Status::unbounded) return found;

    const PreparedModel& prepared = cache_.prepared();
    const ReferencePoints& reference = best_->reference;
    Selection selection = best_->selection;
    drop_dominated(selection.solutions);
    drop_near_copies(prepared, reference.scale, selection);
    const bool is_large = !options_.size && selection.solutions.size() > kTooManyToChooseFrom;
    if (is_large || (has_many_points_ && status != Status::complete))
      selection.notes.push_back(many_points_note(options_));
    if (status == Status::complete) note_missing_points(options_, selection);
    if (!selection.solutions.empty() &&
        (has_scale(reference) ||
         std::ranges::all_of(selection.solutions, &ProblemSolution::proven))) {
      found.tolerance_bound = distance_bound(*session_, reference, selection);
    }
    const Postsolve& postsolve = prepared.postsolve;
    found.solutions = postsolve.to_model(std::move(selection.solutions));
    found.ideal = postsolve.to_model(reference.scale.ideal, reference.known);
    found.nadir = postsolve.to_model(reference.scale.nadir, reference.known);
    found.ideal_exact = reference.ideal_exact;
    found.nadir_exact = reference.nadir_exact;
    if (reference.central)
      found.central_point = postsolve.to_model(std::vector{*reference.central})[0].point;
    found.p = best_->p;
    found.hypothetical_points = best_->hypothetical_points;
    found.gap_bound = selection.gap_bound;
    found.fewest_proven = selection.fewest_proven;
    for (const std::vector<std::string>* more :
         {&prepared.notes, &reference.notes, &std::as_const(selection).notes}) {
      found.notes.insert(found.notes.end(), more->begin(), more->end());
    }
    found.met_points = met_points();
    if (!has_kept_points_ && !options_.keep.empty()) {
      found.notes.emplace_back("the run ended before it had found the points to keep");
    } else {
      match_kept(found);
    }
    return found;
  }

  void match_kept(Representation& found) const {
    std::vector<Point> points;
    for (const Solution& solution : found.solutions) points.push_back(solution.point);
    Vector slack;
    for (std::size_t i = 0; i < found.ideal.size(); ++i) {
      const double extent = std::abs(found.nadir[i] - found.ideal[i]);
      slack.push_back(1e-14 * std::max(std::abs(found.nadir[i]), std::abs(found.ideal[i])) +
                      (session_->problem().integral[i] ? 1e-14 : kKeptSlack) * extent);
    }
    match_kept_points(options_.keep, points, slack, found.notes);
    for (std::size_t k = 0; k < points.size(); ++k) found.solutions[k].point = std::move(points[k]);
    std::ranges::sort(found.solutions, {}, &Solution::point);
  }

  [[nodiscard]] std::vector<Point> met_points() const {
    std::vector<ProblemPoint> met;
    for (const std::vector<ProblemSolution>* solutions : {&best_->reference.known, &met_}) {
      for (const ProblemSolution& solution : *solutions) met.push_back(solution.point);
    }
    std::vector<Point> points;
    for (const std::size_t k : nondominated_indices(met)) {
      points.push_back(cache_.prepared().postsolve.to_model(met[k], {}));
    }
    std::ranges::sort(points);
    return points;
  }

  ReferenceCache& cache_;
  const RepresentOptions& options_;
  const std::vector<int>& categories_;
  const Deadline& deadline_;
  const Notices& notices_;
  std::optional<SolveSession> session_;
  std::vector<ProblemSolution> met_;
  std::vector<ProblemSolution> kept_;
  std::optional<Round> best_;
  std::int64_t mip_solves_ = 0;  // For the reference points.
  bool is_in_pass_ = false;
  bool has_kept_points_ = false;
  bool has_chosen_ = false;
  bool has_announced_ = false;
  bool has_many_points_ = false;
};

}  // namespace

bool proves_gap(Method method) {
  switch (method) {
    case Method::certified:
    case Method::greedy:
      return true;
    case Method::frrp:
      break;
  }
  return false;
}

bool needs_surface(const RepresentOptions& options) {
  const auto [lightest, heaviest] = std::ranges::minmax(options.weights);
  return lightest < heaviest || !proves_gap(options.method);
}

ReferenceCache::ReferenceCache(const Model& model, Engine engine, NadirRule rule,
                               const Context& context, const MipSolver& solver,
                               const ObjectiveBounds& bounds)
    : prepared_(prepare_for_search(model, context.deadline, bounds)),
      rule_(rule),
      session_({prepared_.problem, engine, solver}, context),
      search_(session_, model, prepared_.postsolve, rule) {}

const ReferencePoints& ReferenceCache::after(Thoroughness level, const Deadline& deadline) {
  while (passes_.size() <= static_cast<std::size_t>(level)) {
    if (failure_) throw Unfinished(*failure_);
    session_.set_deadline(deadline);
    try {
      search_.advance(static_cast<Thoroughness>(passes_.size()));
    } catch (const Unfinished& unfinished) {
      failure_ = unfinished;
      throw;
    }
    passes_.push_back(search_.points());
    if (!after_first_pass_) after_first_pass_.emplace(session_.fork(deadline));
  }
  return passes_[static_cast<std::size_t>(level)];
}

ReferencePoints ReferenceCache::partial() const {
  ReferencePoints points = search_.points();
  points.mip_solves = session_.mip_solves();
  return points;
}

SolveSession ReferenceCache::fork(const Deadline& deadline) const {
  return (after_first_pass_ ? *after_first_pass_ : session_).fork(deadline);
}

Representation run_rounds(ReferenceCache& cache, const RepresentOptions& options,
                          const std::vector<int>& categories, const Deadline& deadline,
                          const Notices& notices) {
  return Rounds(cache, options, categories, deadline, notices).run();
}

}  // namespace frontrep
