#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "frontrep/select/represent.hpp"
#include "select/subset_models.hpp"
#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/known_front.hpp"
#include "support/output.hpp"
#include "surface/density.hpp"
#include "surface/nearest.hpp"

namespace frontrep {
namespace {

enum class SubsetModel { gap, gap_cap, rep_gap_dens, weighted_gap };

Json::Members subset_members(const KnownFront& front, const Subset& subset, bool by_gap) {
  std::vector<Point> points;
  std::vector<std::string> ids;
  for (const std::size_t index : subset.chosen) {
    points.push_back(front.file.points[index]);
    if (!front.file.ids.empty()) ids.push_back(front.file.ids[index]);
  }
  return {{"points", points},
          {"gap", subset.gap},
          {"max_load", subset.max_load()},
          {"loads", subset.loads},
          {"ids", ids},
          {"proven", subset.proven},
          {"size_lower_bound", by_gap ? Json(subset.size_bound) : Json()},
          {"gap_lower_bound", subset.gap_bound},
          {"max_load_lower_bound", subset.load_bound},
          {"mip_solves", subset.mip_solves}};
}

void print_subset_table(const KnownFront& front, const Subset& subset) {
  const std::vector<std::string>& ids = front.file.ids;
  std::vector<std::string> header = front.headings();
  header.emplace_back("load");
  if (!ids.empty()) header.emplace_back("id");
  TablePrinter table(header);
  for (std::size_t i = 0; i < subset.chosen.size(); ++i) {
    TableRow row = point_row(front.file.points[subset.chosen[i]]);
    row.emplace_back(subset.loads[i]);
    if (!ids.empty()) row.emplace_back(ids[subset.chosen[i]]);
    table.add(std::move(row));
  }
  table.finish();
}

void print_sweep_table(const std::vector<Subset>& runs) {
  TablePrinter table({"run", "size", "gap", "max_load", "proven"});
  for (std::size_t i = 0; i < runs.size(); ++i) {
    table.add({i + 1, runs[i].chosen.size(), TableCell::measure(runs[i].gap), runs[i].max_load(),
               runs[i].proven});
  }
  table.finish();
}

std::string describe_subset(const Subset& subset, std::size_t front_size, bool by_gap) {
  const std::string found =
      fmt::format("{} of {} points, with a gap of {:.4g} and a largest load of {}",
                  subset.chosen.size(), front_size, subset.gap, subset.max_load());
  if (subset.proven) return found + ". Proven optimal.";
  std::string bounds =
      fmt::format("no subset of this size has a gap below {:.4g}", subset.gap_bound);
  if (by_gap) bounds += fmt::format(", and the target needs at least {} points", subset.size_bound);
  if (subset.load_bound)
    bounds += fmt::format(", and the largest load is at least {}", *subset.load_bound);
  return fmt::format("{}. Not proven optimal: {}.", found, bounds);
}

class SelectCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("POINTS", "The front", path_);
    options.choice(
        "--model",
        "The model; unless given, gap-cap with --cap, rep-gap-dens with --sweep, else gap",
        given_model_,
        {{"gap", SubsetModel::gap},
         {"gap-cap", SubsetModel::gap_cap},
         {"rep-gap-dens", SubsetModel::rep_gap_dens},
         {"weighted-gap", SubsetModel::weighted_gap}});
    options.number("--size", "K", "This many points, with the smallest gap", size_,
                   Range::at_least(1));
    options
        .number("--gap", "G",
                "The fewest points within this gap: 0.1 unless given, or 1 to start a sweep", gap_,
                Range::between(0, 1))
        .excludes("--size");
    options.number("--cap", "D",
                   "gap-cap: the largest share of the front that one point may represent", cap_,
                   Range::above(0, 1));
    options.number("--sweep", "N", "rep-gap-dens: this many runs, each below the last one's gap",
                   sweep_, Range::at_least(1));
    options.number("--step", "S", "How far below the last gap the next run of a sweep asks", step_,
                   Range::between(kTieTolerance, 1));
    options.flag("--no-balance",
                 "rep-gap-dens: version 1, which does not minimise the largest load", no_balance_);
    declare_weights(options, weights_);
    declare_edge(options, surface_.edge);
    declare_shares(options, surface_.shares);
    options.flag("--true-categories", "weighted-gap: weigh by true categories, not estimated ones",
                 true_categories_);
    declare_time_limit(options, time_limit_);
    declare_sense(options, senses_);
    declare_json(options, json_);
  }

  Status run(const Context& context) override {
    check_options();
    const Context limited = with_time_limit(context, time_limit_);
    return run_unless_stopped(json_, [&] { return select(limited); });
  }

 private:
  Status select(const Context& limited) {
    const KnownFront front(path_, senses_, limited.deadline);
    const std::size_t front_size = front.file.points.size();
    if (size_ > front_size) {
      print_notes({fmt::format("the front has only {} points, and all are chosen", front_size)});
      size_ = front_size;
    }
    const std::vector<Subset> runs = solve(front, limited);
    if (runs.empty()) return refuse_cap(front_size);

    const bool cut_short = sweep_ > runs.size() && runs.back().gap > 0;
    const bool complete = !cut_short && std::ranges::all_of(runs, &Subset::proven);
    const Status status = complete ? Status::complete : Status::incomplete;
    print_runs(front, runs, status);
    if (!complete) {
      print_notes({limited.deadline.passed() ? stop_cause()
                                             : "the search reached its limit on memory or effort"});
    }
    print_message((sweep_ ? fmt::format("Run {}: ", runs.size()) : "") +
                  describe_subset(runs.back(), front_size, !size_));
    return status;
  }

  [[nodiscard]] SubsetModel model() const {
    if (given_model_) return *given_model_;
    if (cap_) return SubsetModel::gap_cap;
    return sweep_ || no_balance_ ? SubsetModel::rep_gap_dens : SubsetModel::gap;
  }

  /// An option that the model would ignore is refused.
  void check_options() const {
    const auto refuse_if = [](bool fault, const char* cause) {
      if (fault) throw InputError(cause);
    };
    const bool capped = model() == SubsetModel::gap_cap;
    const bool dens = model() == SubsetModel::rep_gap_dens;
    const bool weighs = true_categories_ || weights_ != RepresentOptions().weights ||
                        surface_.edge != SurfaceOptions().edge ||
                        surface_.shares != SurfaceOptions().shares;
    refuse_if(model() == SubsetModel::gap && !size_ && !gap_, "--model gap needs --size or --gap");
    refuse_if(capped && (!size_ || !cap_), "--model gap-cap needs --size and --cap");
    refuse_if(!capped && cap_, "--cap needs --model gap-cap");
    refuse_if(dens && size_, "--model rep-gap-dens finds the size itself: give --gap, not --size");
    refuse_if(!dens && (sweep_ || no_balance_),
              "--sweep and --no-balance need --model rep-gap-dens");
    refuse_if(!sweep_ && step_ != SweepOptions().step, "--step needs --sweep");
    refuse_if(weighs && model() != SubsetModel::weighted_gap,
              "--weights, --edge, --shares and --true-categories need --model weighted-gap");
  }

  [[nodiscard]] std::vector<double> point_weights(const KnownFront& front,
                                                  const Context& context) const {
    if (model() != SubsetModel::weighted_gap) return {};
    const PointSet& points = front.scaled.points;
    if (std::ranges::min(weights_) == std::ranges::max(weights_)) {
      return std::vector(point_count(points), weights_[0]);
    }
    Surface surface = front.fit(surface_, context);
    if (true_categories_) {
      surface.categories = true_categories(parzen_densities(points, surface.points, {}, context));
    }
    return NearestIndex(surface.points)
        .point_weights(points, weights_of(surface.categories, weights_), context.deadline);
  }

  /// Empty if the cap is impossible.
  [[nodiscard]] std::vector<Subset> solve(const KnownFront& front, const Context& context) const {
    const PointSet& points = front.scaled.points;
    const CoverLimits limits{kUnlimitedWork, context.deadline, context.on_progress};
    if (sweep_) {
      return sweep_gaps(points, {*sweep_, gap_.value_or(1), step_, !no_balance_}, limits);
    }
    if (cap_ && size_) {
      const std::optional<Subset> subset = select_capped(points, *size_, *cap_, limits);
      return subset ? std::vector{*subset} : std::vector<Subset>();
    }
    const double gap = gap_.value_or(RepresentOptions().gap);
    if (model() == SubsetModel::rep_gap_dens && !no_balance_)
      return {select_balanced(points, gap, limits)};
    const std::vector<double> weights = point_weights(front, context);
    return {size_ ? select_by_size(points, weights, *size_, limits)
                  : select_by_gap(points, weights, gap, limits)};
  }

  [[nodiscard]] Status refuse_cap(std::size_t front_size) const {
    const double cap = smallest_cap(front_size, size_.value_or(1));
    // Rounded up, so that it works as printed, but not so far as to allow one more point.
    const double scale = std::pow(10, std::max(4.0, std::ceil(std::log10(front_size)) + 1));
    print_message(fmt::format(
        "Infeasible: {} points cannot represent {} under a cap of {}. The smallest cap that works "
        "is {} ({:.0f} points each).",
        size_.value_or(1), front_size, cap_.value_or(0),
        std::ceil(cap * scale - kTieTolerance) / scale, cap * static_cast<double>(front_size)));
    if (json_) {
      print_json(Status::infeasible, {{"points", std::vector<Point>()},
                                      {"gap", Json()},
                                      {"max_load", Json()},
                                      {"smallest_cap", cap}});
    }
    return Status::infeasible;
  }

  void print_runs(const KnownFront& front, const std::vector<Subset>& runs, Status status) const {
    if (!json_) {
      sweep_ ? print_sweep_table(runs) : print_subset_table(front, runs.back());
      return;
    }
    Json::Members members = subset_members(front, runs.back(), !size_);
    if (sweep_) {
      std::vector<Json> objects(runs.size());
      std::ranges::transform(runs, objects.begin(), [&](const Subset& run) {
        return Json::object(subset_members(front, run, true));
      });
      members.emplace_back("runs", objects);
    }
    print_json(status, std::move(members));
  }

  std::string path_;
  std::vector<Sense> senses_;
  std::optional<SubsetModel> given_model_;
  std::optional<std::size_t> size_;
  std::optional<double> gap_;
  std::optional<double> cap_;
  std::optional<std::size_t> sweep_;
  double step_ = SweepOptions().step;
  bool no_balance_ = false;
  CategoryWeights weights_ = RepresentOptions().weights;
  SurfaceOptions surface_;
  bool true_categories_ = false;
  double time_limit_ = kInfinity;
  bool json_ = false;
};

const Registration<SelectCommand> kSelectCommand(
    "select", "An optimal subset of a known front",
    "frontrep select examples/projects-front.csv --model gap --size 5");

}  // namespace
}  // namespace frontrep
