#include "support/solving.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <system_error>

#include "core/bounds.hpp"
#include "core/unfinished.hpp"
#include "io/points/solutions.hpp"
#include "support/common_options.hpp"
#include "support/output.hpp"
#include "support/output_file.hpp"

namespace frontrep {
namespace {

/// Without a tolerance, a complete result's points are all proven, and have no column for that.
void print_front_table(const Model& model, const Front& front) {
  const bool marks_proofs = front.status == Status::incomplete ||
                            !std::ranges::all_of(front.solutions, &Solution::proven);
  std::vector<std::string> header = objective_headings(model);
  if (marks_proofs) header.emplace_back("proven");
  TablePrinter table(header);
  for (const Solution& solution : front.solutions) {
    TableRow row = point_row(solution.point);
    if (marks_proofs) row.emplace_back(solution.proven);
    table.add(std::move(row));
  }
  table.finish();
}

void print_front_json(const Model& model, const Front& front, const Json::Members& more) {
  std::vector<Json> points;
  std::vector<Json> proven;
  for (const Solution& solution : front.solutions) {
    points.emplace_back(solution.point);
    proven.emplace_back(solution.proven);
  }
  Json::Members members{{"objectives", objectives_json(model)},
                        {"points", points},
                        {"proven", proven},
                        {"engine", front.engine},
                        {"problem_class", front.problem_class},
                        {"mip_solves", front.mip_solves}};
  members.insert(members.end(), more.begin(), more.end());
  members.emplace_back("bounds", to_strings(front.bounds));
  members.emplace_back("notes", front.notes);
  print_json(front.status, std::move(members));
}

}  // namespace

void Solving::declare(Options& options) {
  input.declare(options);
  declare_bound(options, bounds);
  declare_engine(options, engine);
  declare_time_limit(options, time_limit);
  options.text("--solutions", "FILE",
               "Write each point's variables there: as JSON if the name ends in .json, or else CSV",
               solutions_path);
  declare_json(options, json);
}

std::optional<Model> Solving::read(const Deadline& deadline, Front& result) const {
  check_writable("--solutions", solutions_path, {input.path});
  try {
    return input.read(deadline);
  } catch (const Unfinished& unfinished) {
    result.notes = {fmt::format("{} while the model was being read", unfinished.what())};
    return std::nullopt;
  }
}

void Solving::write(const Model& model, const Front& front, const Json::Members& more) const {
  // The file comes first, since a closed pipe ends the process; yet its failure must not cost the
  // points.
  std::exception_ptr failure;
  try {
    if (!solutions_path.empty()) {
      write_output_file(solutions_path, [&](std::ostream& out) {
        const bool as_json = solutions_path.ends_with(".json");
        write_solutions(out, model, front.solutions,
                        as_json ? SolutionFormat::json : SolutionFormat::csv);
      });
    }
  } catch (const std::system_error&) {
    failure = std::current_exception();
  }
  if (json) {
    print_front_json(model, front, more);
  } else if (describe_missing_front(front).empty()) {
    print_front_table(model, front);
  }
  print_notes(front.notes);
  if (failure) std::rethrow_exception(failure);
}

Status Solving::write_unread(const Front& front, const Json::Members& more) const {
  if (json) print_front_json({}, front, more);
  print_notes(front.notes);
  print_message("Incomplete: no point was found.");
  return front.status;
}

void Solving::print_closing(const Front& front, const Context& context) const {
  if (!solutions_path.empty()) print_message("The solutions are in " + solutions_path);
  const std::string means =
      front.engine.empty()
          ? ""
          : fmt::format(" (class {}, engine {}, {})", front.problem_class, front.engine,
                        counted(static_cast<std::size_t>(front.mip_solves), "MIP"));
  print_message(
      fmt::format("Took {}{}.", describe_duration(context.deadline.seconds_used()), means));
}

std::string counted(std::size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describe_missing_front(const Front& front) {
  const Status status = front.status;
  if (status == Status::infeasible && !front.bounds.empty()) {
    return "Infeasible: no solution has " + describe_bounds(front.bounds) + ".";
  }
  if (status == Status::infeasible) return "The model is infeasible: it has no solution.";
  if (status == Status::unbounded) return "The model is unbounded: an objective has no best value.";
  return "";
}

}  // namespace frontrep
