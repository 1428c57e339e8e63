#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "select/known_front/known_front.hpp"
#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/known_front.hpp"
#include "support/matched_points.hpp"
#include "support/output.hpp"

namespace frontrep {
namespace {

/// The distinct points of the subset, sorted. They need not be on the front.
std::vector<Point> read_subset(const std::string& path, const PointTable& front,
                               const ColumnChoice& choice) {
  PointFile subset = read_points_like(path, front, choice);
  const std::set distinct(subset.points.begin(), subset.points.end());
  if (distinct.size() < subset.points.size()) {
    subset.notes.push_back(fmt::format("{}: repeated points dropped: {}", path,
                                       subset.points.size() - distinct.size()));
  }
  const auto strangers = std::ranges::count_if(distinct, [&](const Point& point) {
    return !std::ranges::binary_search(front.points, point);
  });
  if (strangers > 0) {
    subset.notes.push_back(
        fmt::format("{}: points that are not on the front: {}", path, strangers));
  }
  print_notes(subset.notes);
  return {distinct.begin(), distinct.end()};
}

class EvaluateCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FRONT", "The front", front_path_);
    options.argument("SUBSET", "The points that stand for it", subset_path_);
    declare_weights(options, settings_.weights);
    declare_edge(options, settings_.edge, settings_.insists_on_edge);
    declare_shares(options, settings_.shares, settings_.fitted_shares);
    declare_columns(options, columns_);
    declare_json(options, json_);
  }

  Status run(const Context& context) override {
    return run_unless_stopped(json_, [&] {
      const PointTable front = read_known_front(read_text(front_path_, context.deadline), columns_);
      const Evaluation found =
          evaluate_on_front(front, read_subset(subset_path_, front, columns_), settings_, context);
      print_notes(found.notes);
      json_ ? print_object(found) : print_table(objective_headings(front), found);
      return Status::complete;
    });
  }

 private:
  static void print_object(const Evaluation& found) {
    print_json(Status::complete, {{"gap", found.gap},
                                  {"weighted_gap", found.weighted_gap},
                                  {"weighted_gap_true", found.weighted_gap_true},
                                  {"uniformity", found.uniformity},
                                  {"cardinality", found.points.size()},
                                  {"worst_point", found.worst_point},
                                  {"worst_point_unweighted", found.worst_point_unweighted},
                                  {"points", found.points},
                                  {"loads", found.loads},
                                  {"max_load", std::ranges::max(found.loads)},
                                  {"front_size", found.front_size}});
  }

  static void print_table(const std::vector<std::string>& headings, const Evaluation& found) {
    TablePrinter table({"measure", "value"});
    table.add({"gap", measure_cell(found.gap)});
    table.add({"weighted_gap", measure_cell(found.weighted_gap)});
    table.add({"weighted_gap_true", measure_cell(found.weighted_gap_true)});
    table.add({"uniformity", found.uniformity ? measure_cell(*found.uniformity) : TableCell()});
    table.add({"cardinality", found.points.size()});
    table.add({"max_load", std::ranges::max(found.loads)});
    for (std::size_t i = 0; i < headings.size(); ++i) {
      table.add({"worst_point " + headings[i], found.worst_point[i]});
    }
    for (std::size_t i = 0; i < found.loads.size(); ++i) {
      table.add({fmt::format("load {}", i + 1), found.loads[i]});
    }
    table.finish();
  }

  std::string front_path_;
  std::string subset_path_;
  ColumnChoice columns_;
  EvaluateOptions settings_;
  bool json_ = false;
};

const Registration<EvaluateCommand> kEvaluateCommand(
    "evaluate", "How well a subset stands for a known front",
    "frontrep evaluate examples/projects-front.csv examples/projects-choice.csv");

}  // namespace
}  // namespace frontrep
