#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/scale.hpp"
#include "select/known_front/known_front.hpp"
#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/known_front.hpp"
#include "support/matched_points.hpp"
#include "support/output.hpp"

namespace frontrep {
namespace {

/// From the name of each of the file's other columns to its values in the chosen rows.
Json other_columns_json(const Text& text, const PointFile& front, const SelectedSubset& subset) {
  Json::Members members;
  for (const OtherColumn& column : front.others.columns_at(text, front.lines_of(subset.chosen))) {
    std::vector<Json> values;
    for (const auto& cell : column.cells) {
      values.push_back(std::visit([](const auto& value) { return Json(value); }, cell));
    }
    members.emplace_back(column.name, values);
  }
  return Json::object(members);
}

Json::Members subset_members(const Text& text, const PointFile& front,
                             const SelectedSubset& subset) {
  std::vector<Point> points;
  std::vector<std::string> ids;
  for (const std::size_t index : subset.chosen) {
    points.push_back(front.points[index]);
    if (!front.ids.empty()) ids.push_back(front.ids[index]);
  }
  return {{"points", points},
          {"gap", subset.gap},
          {"max_load", std::ranges::max(subset.loads)},
          {"loads", subset.loads},
          {"ids", ids},
          {"proven", subset.proven},
          {"size_lower_bound", subset.size_lower_bound},
          {"gap_lower_bound", subset.gap_lower_bound},
          {"max_load_lower_bound", subset.max_load_lower_bound},
          {"mip_solves", subset.mip_solves},
          {"columns", other_columns_json(text, front, subset)}};
}

void print_subset_table(const Text& text, const PointFile& front, const SelectedSubset& subset) {
  const std::vector<TableRow> others = front.others.rows_at(text, front.lines_of(subset.chosen));
  const std::vector<std::string>& ids = front.ids;
  std::vector<std::string> header = objective_headings(front);
  header.emplace_back("load");
  if (!ids.empty()) header.emplace_back("id");
  for (const OtherColumns::Column& column : front.others.columns) header.push_back(column.name);
  TablePrinter table(header);
  for (std::size_t i = 0; i < subset.chosen.size(); ++i) {
    TableRow row = point_row(front.points[subset.chosen[i]]);
    row.emplace_back(subset.loads[i]);
    if (!ids.empty()) row.emplace_back(ids[subset.chosen[i]]);
    row.insert(row.end(), others[i].begin(), others[i].end());
    table.add(std::move(row));
  }
  table.finish();
}

void print_sweep_table(const std::vector<SelectedSubset>& runs) {
  TablePrinter table({"run", "size", "gap", "max_load", "proven"});
  for (std::size_t i = 0; i < runs.size(); ++i) {
    table.add({i + 1, runs[i].chosen.size(), measure_cell(runs[i].gap),
               std::ranges::max(runs[i].loads), runs[i].proven});
  }
  table.finish();
}

std::string describe_subset(const SelectedSubset& subset, std::size_t front_size) {
  const std::string found =
      fmt::format("{} of {} points, with a gap of {:.4g} and a largest load of {}",
                  subset.chosen.size(), front_size, subset.gap, std::ranges::max(subset.loads));
  if (subset.proven) return found + ". Proven optimal.";
  std::string bounds =
      fmt::format("no subset of this size has a gap below {:.4g}", subset.gap_lower_bound);
  if (subset.size_lower_bound)
    bounds += fmt::format(", and the target needs at least {} points", *subset.size_lower_bound);
  if (subset.max_load_lower_bound)
    bounds += fmt::format(", and the largest load is at least {}", *subset.max_load_lower_bound);
  return fmt::format("{}. Not proven optimal: {}.", found, bounds);
}

class SelectCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("POINTS", "The front", path_);
    options.choice(
        "--model",
        "The model; unless given, gap-cap with --cap, rep-gap-dens with --sweep, else gap",
        settings_.model);
    options.number("--size", "K", "This many points, with the smallest gap", settings_.size,
                   Range::at_least(1));
    options
        .number("--gap", "G",
                "The fewest points within this gap: 0.1 unless given, or 1 to start a sweep",
                settings_.gap, Range::between(0, 1))
        .excludes("--size");
    declare_bound(options, settings_.bounds);
    declare_keep(options, keep_path_);
    options.number("--cap", "D",
                   "gap-cap: the largest share of the front that one point may represent",
                   settings_.cap, Range::above(0, 1));
    options.number("--sweep", "N", "rep-gap-dens: this many runs, each below the last one's gap",
                   settings_.sweep, Range::at_least(1));
    options.number("--step", "S", "How far below the last gap the next run of a sweep asks",
                   settings_.step, Range::between(kTieTolerance, 1));
    options.flag("--no-balance",
                 "rep-gap-dens: version 1, which does not minimise the largest load",
                 settings_.no_balance);
    declare_weights(options, settings_.weights);
    declare_edge(options, settings_.edge, settings_.insists_on_edge);
    declare_shares(options, settings_.shares, settings_.fitted_shares);
    options.flag("--true-categories", "weighted-gap: weigh by true categories, not estimated ones",
                 settings_.true_categories);
    declare_time_limit(options, settings_.time_limit);
    declare_columns(options, columns_);
    declare_json(options, json_);
  }

  Status run(const Context& context) override {
    if (!keep_path_.empty()) settings_.keep.emplace_back();  // Until the file is read.
    if (const auto conflict = conflict_among(settings_)) throw InputError(*conflict);
    const Context limited = with_time_limit(context, settings_.time_limit);
    return run_unless_stopped(json_, [&] {
      const Text text = read_text(path_, limited.deadline);
      const PointFile front = read_known_front(text, columns_);
      settings_.keep = read_kept_points(keep_path_, front, columns_);
      const SelectResult found = select_from_front(front, settings_, limited);
      if (!found.runs.empty()) print_runs(text, front, found);
      print_notes(found.notes);
      if (found.runs.empty()) return refuse(found);
      print_message((settings_.sweep ? fmt::format("Run {}: ", found.runs.size()) : "") +
                    describe_subset(found.runs.back(), found.front_size));
      return found.status;
    });
  }

 private:
  [[nodiscard]] Status refuse(const SelectResult& found) const {
    if (found.smallest_cap) {
      explain_cap(*found.smallest_cap, found.front_size);
    } else {
      print_message("Infeasible: no point has " + describe_bounds(found.bounds) + ".");
    }
    if (json_) {
      print_json(Status::infeasible, {{"points", std::vector<Point>()},
                                      {"gap", Json()},
                                      {"max_load", Json()},
                                      {"smallest_cap", found.smallest_cap},
                                      {"bounds", to_strings(found.bounds)},
                                      {"notes", found.notes}});
    }
    return Status::infeasible;
  }

  void explain_cap(double cap, std::size_t front_size) const {
    // Rounded up, so that it works as printed, but not so far as to allow one more point.
    const double scale = std::pow(10, std::max(4.0, std::ceil(std::log10(front_size)) + 1));
    print_message(fmt::format(
        "Infeasible: {} points cannot represent {} under a cap of {}. The smallest cap that works "
        "is {} ({:.0f} points each).",
        std::min(settings_.size.value_or(1), front_size), front_size, settings_.cap.value_or(0),
        std::ceil(cap * scale - kTieTolerance) / scale, cap * static_cast<double>(front_size)));
  }

  void print_runs(const Text& text, const PointFile& front, const SelectResult& found) const {
    const std::vector<SelectedSubset>& runs = found.runs;
    if (!json_) {
      settings_.sweep ? print_sweep_table(runs) : print_subset_table(text, front, runs.back());
      return;
    }
    Json::Members members = subset_members(text, front, runs.back());
    if (settings_.sweep) {
      std::vector<Json> objects(runs.size());
      std::ranges::transform(runs, objects.begin(), [&](const SelectedSubset& run) {
        return Json::object(subset_members(text, front, run));
      });
      members.emplace_back("runs", objects);
    }
    members.emplace_back("bounds", to_strings(found.bounds));
    members.emplace_back("notes", found.notes);
    print_json(found.status, std::move(members));
  }

  std::string path_;
  std::string keep_path_;
  ColumnChoice columns_;
  SelectOptions settings_;
  bool json_ = false;
};

const Registration<SelectCommand> kSelectCommand(
    "select", "An optimal subset of a known front",
    "frontrep select examples/projects-front.csv --model gap --size 5");

}  // namespace
}  // namespace frontrep
