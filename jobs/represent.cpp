#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/points/solutions.hpp"
#include "report/assets.hpp"
#include "report/findings.hpp"
#include "report/guarantee.hpp"
#include "report/model_page.hpp"
#include "select/representer.hpp"
#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/matched_points.hpp"
#include "support/output.hpp"
#include "support/output_file.hpp"
#include "support/progress.hpp"
#include "support/solving.hpp"

namespace frontrep {
namespace {

Json::Members representation_members(const Representation& found) {
  const auto known = [](const Point& point) { return point.empty() ? Json() : Json(point); };
  return {{"ideal", known(found.ideal)},
          {"nadir", known(found.nadir)},
          {"nadir_exact", found.nadir_exact},
          {"central_point", known(found.central_point)},
          {"p", found.p},
          {"hypothetical_points", found.hypothetical_points},
          {"gap_bound", found.gap_bound},
          {"fewest_proven", found.fewest_proven},
          {"tolerance_bound", found.tolerance_bound},
          {"ideal_exact", found.ideal_exact}};
}

std::string describe_representation(const Representation& found, const RepresentOptions& options) {
  if (std::string missing = describe_missing_front(found); !missing.empty()) return missing;
  std::string text = found.status == Status::incomplete ? "Incomplete: " : "";
  text += counted(found.solutions.size(), "point");
  if (found.gap_bound) {
    text += fmt::format(", weighted gap at most {}", round_up(*found.gap_bound, 4));
  }
  if (!options.size) text += fmt::format(" (target {})", options.gap);
  if (!found.fewest_proven) return text + ".";
  return fmt::format("{}. No smaller set {}reaches the target.", text,
                     options.keep.empty() ? "" : "with the kept points ");
}

void print_early_result(const Model& model, const Representation& found,
                        const RepresentOptions& options) {
  const std::vector<std::string> headings = objective_headings(model);
  std::vector<TableRow> rows{{headings.begin(), headings.end()}};
  for (const Solution& solution : found.solutions) rows.push_back(point_row(solution.point));
  print_message("The points so far:");
  print_table_message(std::move(rows));
  if (found.gap_bound) print_paragraph(describe_guarantee(found, options.weights));
  print_paragraph(
      fmt::format("What is left is to make the points and the scale exact, and that may take long. "
                  "Ctrl-C keeps "
                  "this result, and --tolerance {} skips the rest.",
                  kSuggestedTolerance));
}

class RepresentCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.choice(
        "--method",
        "certified proves its gap with few points, greedy with more; frrp only aims at it",
        settings_.method);
    options.number("--gap", "G", "The weighted gap to reach, as a fraction of the range",
                   settings_.gap, Range::between(0, 1));
    options
        .number("--size", "K", "This many points, with the smallest gap that can be found",
                settings_.size, Range::at_least(1))
        .excludes("--gap");
    options.number("--tolerance", "T",
                   "How far from the front a point may lie, as a fraction of the range; 0.01 is "
                   "far quicker on a large model",
                   settings_.tolerance, Range::between(0, 1));
    declare_keep(options, keep_path_);
    declare_weights(options, settings_.weights);
    declare_edge(options, settings_.edge, settings_.insists_on_edge);
    declare_shares(options, settings_.shares, settings_.fitted_shares);
    options.choice("--nadir",
                   "payoff is a quick estimate; auto is exact unless that takes too much work",
                   settings_.nadir);
    solving_.declare(options);
    declare_jobs(options);
    options.text("--report", "FILE", "Write a page with figures there, in HTML", report_path_);
    options.number("--report-time", "SECONDS",
                   "The longest that --report may spend on listing the front for its figures",
                   report_time_, Range::at_least(0));
  }

  Status run(const Context& context) override {
    settings_.engine = solving_.engine;
    settings_.bounds = solving_.bounds;
    settings_.time_limit = solving_.time_limit;
    validate(settings_);
    check_writable("--report", report_path_,
                   {solving_.input.path, solving_.solutions_path, keep_path_});
    const Context limited = with_time_limit(context, solving_.time_limit);
    Representation found;
    const std::optional<Model> model = solving_.read(limited.deadline, found);
    if (!model) return solving_.write_unread(found, representation_members(found));
    const ModelFacts facts = describe_model(*model);
    settings_.keep = read_kept_points(keep_path_, {facts.senses, {}, facts.objective_names}, {});
    Representer representer(*model, settings_.engine, settings_.nadir, limited);
    representer.notify(
        {[&](const Representation& early) { print_early_result(*model, early, settings_); },
         [](const std::string& note) { print_notes({note}); }});
    found = representer.run(settings_);
    solving_.write(*model, found, representation_members(found));
    print_message(describe_representation(found, settings_));
    if (!found.solutions.empty()) print_paragraph(describe_guarantee(found, settings_.weights));
    if (!report_path_.empty()) write_report(*model, found, limited);
    solving_.print_closing(found, context);
    return found.status;
  }

 private:
  void write_report(const Model& model, const Representation& found, const Context& context) const {
    const std::string title = std::filesystem::path(solving_.input.path).filename();
    const std::string page = model_page(
        model, settings_, found,
        {title == "-" ? "Model" : title, report_time_, solving_.input.arguments()}, context);
    write_output_file(report_path_, [&page](std::ostream& out) { out << page; });
    if (page_plot_library().empty()) print_notes({"this build lacks plotly.js, and so figures"});
    print_message("The report is in " + report_path_);
  }

  RepresentOptions settings_;
  Solving solving_;
  std::string keep_path_;
  std::string report_path_;
  double report_time_ = 10;
};

const Registration<RepresentCommand> kRepresentCommand(
    "represent", "A few nondominated points that stand for the whole front",
    "frontrep represent examples/projects.lp --gap 0.1 --solutions plans.csv --report plans.html");

}  // namespace
}  // namespace frontrep
