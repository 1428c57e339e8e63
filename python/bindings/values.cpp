#include "values.hpp"

#include <algorithm>
#include <functional>

namespace frontrep {
namespace {

// One number for each item.
template <class Number, class Items, class Member>
Array<Number> column_of(const Items& items, Member member) {
  Array<Number> array(static_cast<py::ssize_t>(items.size()));
  Number* next = array.mutable_data();
  for (const auto& item : items) *next++ = std::invoke(member, item);
  return array;
}

template <class Items>
py::list names_in(const Items& items) {
  py::list names;
  for (const auto& item : items) names.append(python_text(item.name));
  return names;
}

// Compressed sparse rows: where each row starts, then its variables and values.
template <class Rows, class Entries>
py::tuple sparse_rows(const Rows& rows, Entries entries) {
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> variables;
  std::vector<double> values;
  for (const auto& row : rows) {
    for (const auto& [variable, value] : row.*entries) {
      variables.push_back(static_cast<std::int64_t>(variable));
      values.push_back(value);
    }
    starts.push_back(static_cast<std::int64_t>(values.size()));
  }
  return py::make_tuple(column_of<std::int64_t>(starts, std::identity()),
                        column_of<std::int64_t>(variables, std::identity()),
                        column_of<double>(values, std::identity()));
}

template <class Rows, class Entries>
void set_sparse_rows(Rows& rows, Entries entries, const py::tuple& matrix) {
  const auto starts = matrix[0].cast<Array<std::int64_t>>();
  const auto variables = matrix[1].cast<Array<std::int64_t>>();
  const auto values = matrix[2].cast<Array<double>>();
  py::ssize_t index = 0;
  for (auto& row : rows) {
    for (std::int64_t k = starts.at(index); k < starts.at(index + 1); ++k) {
      (row.*entries).push_back({static_cast<std::size_t>(variables.at(k)), values.at(k)});
    }
    ++index;
  }
}

template <class Number, class Items, class Member>
void set_column(Items& items, Member member, const py::handle& given) {
  const auto array = given.cast<Array<Number>>();
  py::ssize_t index = 0;
  for (auto& item : items) item.*member = array.at(index++);
}

template <class Item>
std::vector<Item> items_named(const py::handle& names) {
  std::vector<Item> items;
  for (const py::handle name : names) items.emplace_back().name = name.cast<std::string>();
  return items;
}

}  // namespace

py::str python_text(std::string_view text) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<py::ssize_t>(text.size()), "replace"));
}

py::dict model_to_python(const Model& model) {
  py::dict arrays;
  arrays["variable_names"] = names_in(model.variables);
  arrays["lower"] = column_of<double>(model.variables, &Variable::lower);
  arrays["upper"] = column_of<double>(model.variables, &Variable::upper);
  arrays["is_integer"] = column_of<bool>(model.variables, [](const Variable& variable) {
    return variable.type == VariableType::integer;
  });
  arrays["is_helper"] = column_of<bool>(model.variables, &Variable::is_helper);
  arrays["row_names"] = names_in(model.constraints);
  arrays["row_lower"] = column_of<double>(model.constraints, &Constraint::lower);
  arrays["row_upper"] = column_of<double>(model.constraints, &Constraint::upper);
  arrays["rows"] = sparse_rows(model.constraints, &Constraint::terms);
  arrays["objective_names"] = names_in(model.objectives);
  py::list senses;
  for (const Objective& objective : model.objectives) senses.append(to_string(objective.sense));
  arrays["senses"] = senses;
  arrays["constants"] = column_of<double>(model.objectives, &Objective::constant);
  arrays["costs"] = sparse_rows(model.objectives, &Objective::terms);
  return arrays;
}

Model model_from_python(const py::dict& arrays) {
  Model model{items_named<Variable>(arrays["variable_names"]),
              items_named<Constraint>(arrays["row_names"]),
              items_named<Objective>(arrays["objective_names"])};
  set_column<double>(model.variables, &Variable::lower, arrays["lower"]);
  set_column<double>(model.variables, &Variable::upper, arrays["upper"]);
  set_column<bool>(model.variables, &Variable::is_helper, arrays["is_helper"]);
  const auto is_integer = arrays["is_integer"].cast<Array<bool>>();
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    if (is_integer.at(j)) model.variables[j].type = VariableType::integer;
  }
  set_column<double>(model.constraints, &Constraint::lower, arrays["row_lower"]);
  set_column<double>(model.constraints, &Constraint::upper, arrays["row_upper"]);
  set_sparse_rows(model.constraints, &Constraint::terms, arrays["rows"]);
  const auto senses = from_python<std::vector<Sense>>(arrays["senses"], "a sense");
  for (std::size_t i = 0; i < model.objectives.size(); ++i)
    model.objectives[i].sense = senses.at(i);
  set_column<double>(model.objectives, &Objective::constant, arrays["constants"]);
  set_sparse_rows(model.objectives, &Objective::terms, arrays["costs"]);
  return model;
}

py::dict solutions_to_python(const std::vector<Solution>& solutions) {
  const std::size_t objectives = solutions.empty() ? 0 : solutions[0].point.size();
  Array<double> points({solutions.size(), objectives});
  double* next = points.mutable_data();
  for (const Solution& solution : solutions) next = std::ranges::copy(solution.point, next).out;
  py::dict arrays;
  arrays["points"] = points;
  arrays["proven"] = column_of<bool>(solutions, &Solution::proven);
  arrays["nonzeros"] = sparse_rows(solutions, &Solution::nonzeros);
  return arrays;
}

std::vector<Solution> solutions_from_python(const py::dict& arrays) {
  std::vector<Solution> solutions;
  for (Point& point : from_python<std::vector<Point>>(arrays["points"])) {
    solutions.push_back({std::move(point), {}});
  }
  set_column<bool>(solutions, &Solution::proven, arrays["proven"]);
  set_sparse_rows(solutions, &Solution::nonzeros, arrays["nonzeros"]);
  return solutions;
}

std::vector<Point> points_from_python(const Array<double>& array) {
  if (array.ndim() != 2) throw InputError("points must be a table, with a row for each");
  std::vector<Point> points;
  const double* row = array.data();
  for (py::ssize_t k = 0; k < array.shape(0); ++k, row += array.shape(1)) {
    points.emplace_back(row, row + array.shape(1));
  }
  return points;
}

}  // namespace frontrep
