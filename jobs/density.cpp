#include "select/known_front/known_front.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/command.hpp"
#include "support/common_options.hpp"
#include "support/known_front.hpp"
#include "support/output.hpp"
#include "surface/density.hpp"

namespace frontrep {
namespace {

class DensityCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("POINTS", "The front", path_);
    options.choice("--on", "The reference points: hypothetical points, or every hypercube's centre",
                   settings_.on);
    options.number("--edge", "E",
                   "The hypercubes' edge: 0.1 on the surface and 0.05 on the grid, unless given",
                   settings_.edge, Range::above(0, 1));
    options.number("--window", "H", "The window's width: twice the kernel's radius",
                   settings_.window, Range::above(0));
    options.choice("--kernel", "How a point's contribution falls with distance", settings_.kernel);
    options.add({"--norm", "Q", "The norm that measures distance", "a number from 1 up, or max",
                 "2", [this](const std::string& text) {
                   const bool maximum = text == "max" || text == "maximum" || text == "inf";
                   settings_.norm =
                       maximum ? kInfinity
                               : option_number<double>(text, Range::at_least(1)).value_or(0);
                   return settings_.norm >= 1;
                 }});
    options.number("--categories", "N", "The number of categories", settings_.categories,
                   Range::between(3, 4));
    declare_shares(options, settings_.shares, settings_.fitted_shares);
    declare_columns(options, columns_);
    declare_jobs(options);
    declare_json(options, json_);
  }

  Status run(const Context& context) override {
    return run_unless_stopped(json_, [&] {
      const PointTable front = read_known_front(read_text(path_, context.deadline), columns_);
      const Densities found = density_of_front(front, settings_, context);
      print_notes(found.notes);
      json_ ? print_object(found) : print_table(objective_headings(front), found);
      print_message(fmt::format("Reference points in each category, densest first: {}.",
                                fmt::join(found.category_sizes, ", ")));
      return Status::complete;
    });
  }

 private:
  static void print_object(const Densities& found) {
    print_json(Status::complete, {{"p", found.p},
                                  {"hypothetical_points", found.densities.size()},
                                  {"category_sizes", found.category_sizes},
                                  {"front_size", found.front_size},
                                  {"reference_points", found.reference_points},
                                  {"densities", found.densities},
                                  {"categories", found.categories},
                                  {"estimated_categories", found.estimated_categories}});
  }

  static void print_table(std::vector<std::string> header, const Densities& found) {
    const bool has_estimates = !found.estimated_categories.empty();
    header.insert(header.end(), {"density", "category"});
    if (has_estimates) header.emplace_back("estimated_category");
    TablePrinter table(header);
    for (std::size_t i = 0; i < found.densities.size(); ++i) {
      TableRow row = point_row(found.reference_points[i]);
      row.insert(row.end(), {measure_cell(found.densities[i]), found.categories[i]});
      if (has_estimates) row.emplace_back(found.estimated_categories[i]);
      table.add(std::move(row));
    }
    table.finish();
  }

  std::string path_;
  ColumnChoice columns_;
  DensityOptions settings_;
  bool json_ = false;
};

const Registration<DensityCommand> kDensityCommand(
    "density", "Parzen densities and categories of a known front",
    "frontrep density examples/projects-front.csv --kernel epanechnikov --categories 4");

}  // namespace
}  // namespace frontrep
