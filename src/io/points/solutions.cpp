#include "io/points/solutions.hpp"

#include "io/points/points.hpp"
#include "io/text/escape.hpp"

namespace frontrep {

std::vector<std::string> objective_headings(const Model& model) {
  std::vector<std::string> headings;
  for (const Objective& objective : model.objectives) {
    headings.push_back(objective_heading(objective.name, objective.sense));
  }
  return headings;
}

Json objectives_json(const Model& model) {
  std::vector<Json> objectives;
  for (const Objective& objective : model.objectives) {
    objectives.push_back(
        Json::object({{"name", objective.name}, {"sense", to_string(objective.sense)}}));
  }
  return objectives;
}

namespace {

Json variables_json(const Model& model, const Solution& solution) {
  Json::Members variables;
  for (const auto& [variable, value] : solution.nonzeros) {
    variables.emplace_back(model.variables.at(variable).name, value);
  }
  return Json::object(variables);
}

void write_solutions_csv(std::ostream& out, const Model& model,
                         const std::vector<Solution>& solutions) {
  std::string line;
  const auto end_line = [&] {
    line.back() = '\n';
    out << line;
    line.clear();
  };
  for (const std::string& heading : objective_headings(model)) line += csv_cell(heading) + ',';
  for (const Variable& variable : model.variables) {
    if (!variable.is_helper) line += csv_cell(variable.name) + ',';
  }
  end_line();
  for (const Solution& solution : solutions) {
    for (const double value : solution.point) line += format_number(value) + ',';
    auto nonzero = solution.nonzeros.begin();
    for (std::size_t variable = 0; variable < model.variables.size(); ++variable) {
      const bool is_listed = nonzero != solution.nonzeros.end() && nonzero->variable == variable;
      const double value = is_listed ? (nonzero++)->value : 0;
      if (!model.variables[variable].is_helper)
        line += value == 0 ? "0," : format_number(value) + ',';
    }
    end_line();
  }
}

void write_solutions_json(std::ostream& out, const Model& model,
                          const std::vector<Solution>& solutions) {
  out << R"({"objectives":)" << objectives_json(model).text() << R"(,"solutions":[)";
  const char* separator = "\n";
  for (const Solution& solution : solutions) {
    const Json entry = Json::object({{"point", solution.point},
                                     {"proven", solution.proven},
                                     {"variables", variables_json(model, solution)}});
    out << separator << entry.text();
    separator = ",\n";
  }
  out << "\n]}\n";
}

}  // namespace

void write_solutions(std::ostream& out, const Model& model, const std::vector<Solution>& solutions,
                     SolutionFormat format) {
  (format == SolutionFormat::json ? write_solutions_json : write_solutions_csv)(out, model,
                                                                                solutions);
}

}  // namespace frontrep
