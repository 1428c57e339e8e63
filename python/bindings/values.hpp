#pragma once

// The library's values as plain Python ones, and back. Enumerations go by the command's names for
// them, and structures are dictionaries with the keys that `fields` visits.

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <frontrep/core/error.hpp>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "fields.hpp"

namespace frontrep {

namespace py = pybind11;

template <class Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;

/// A message may hold a file's name, which need not be UTF-8.
py::str python_text(std::string_view text);

py::dict model_to_python(const Model& model);
Model model_from_python(const py::dict& arrays);

py::dict solutions_to_python(const std::vector<Solution>& solutions);
std::vector<Solution> solutions_from_python(const py::dict& arrays);

std::vector<Point> points_from_python(const Array<double>& array);

struct IgnoreField {
  template <class Member>
  void operator()(const char* /*key*/, Member& /*member*/) const {}
};

template <class Value>
concept HasFields = requires(Value value) {
  fields(value, IgnoreField());
};

template <class Value>
concept IsList = std::is_same_v<Value, std::vector<typename Value::value_type>>;

template <class Value>
concept IsOptional = std::is_same_v<Value, std::optional<typename Value::value_type>>;

template <class Value>
py::object to_python(Value& value) {
  if constexpr (std::is_same_v<Value, std::string>) {
    return python_text(value);
  } else if constexpr (std::is_same_v<Value, Bound>) {
    return python_text(to_string(value));
  } else if constexpr (std::is_same_v<Value, std::vector<Solution>>) {
    return solutions_to_python(value);
  } else if constexpr (std::is_enum_v<Value>) {
    return py::str(names_of(value).at(static_cast<std::size_t>(value)));
  } else if constexpr (HasFields<Value>) {
    py::dict members;
    fields(value, [&](const char* key, auto& member) { members[key] = to_python(member); });
    return members;
  } else if constexpr (IsList<Value>) {
    py::list items;
    for (auto& item : value) items.append(to_python(item));
    return items;
  } else {
    return py::cast(value);
  }
}

template <class Value>
std::string kind_of(const Value& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    return "True or False";
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return std::is_integral_v<Value> ? "a whole number that is not negative" : "a number";
  } else {
    return std::is_same_v<Value, std::string> ? "text" : std::to_string(value.size()) + " numbers";
  }
}

template <class Enum>
Enum enum_named(py::handle given, const char* key) {
  const std::vector<const char*> names = names_of(Enum());
  std::string allowed;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (py::str(names[k]).equal(given)) return static_cast<Enum>(k);
    allowed += std::string(k == 0 ? "" : k + 1 < names.size() ? ", " : " or ") + names[k];
  }
  throw InputError(key + (" must be " + allowed) + ", but is " + std::string(py::repr(given)));
}

/// Leaves the value as it is for None, and a member for a key that is missing.
template <class Value>
void set_from_python(Value& value, py::handle given, const char* key) {
  if (given.is_none()) return;
  if constexpr (std::is_same_v<Value, std::vector<Solution>>) {
    value = solutions_from_python(given.cast<py::dict>());
  } else if constexpr (std::is_same_v<Value, std::vector<Point>>) {
    if (py::len(given) > 0) value = points_from_python(given.cast<Array<double>>());
  } else if constexpr (std::is_same_v<Value, Bound>) {
    std::string text;
    set_from_python(text, given, key);
    value = parse_bound(text);
  } else if constexpr (std::is_enum_v<Value>) {
    value = enum_named<Value>(given, key);
  } else if constexpr (HasFields<Value>) {
    fields(value, [&](const char* own, auto& member) {
      if (given.contains(own)) set_from_python(member, given[own], own);
    });
  } else if constexpr (IsList<Value>) {
    for (const py::handle item : given) set_from_python(value.emplace_back(), item, key);
  } else if constexpr (IsOptional<Value>) {
    set_from_python(value.emplace(), given, key);
  } else {
    try {
      value = given.cast<Value>();
    } catch (const py::cast_error&) {
      throw InputError(key + (" must be " + kind_of(value)) + ", but is " +
                       std::string(py::repr(given)));
    }
  }
}

template <class Value>
Value from_python(py::handle given, const char* key = "") {
  Value value{};
  set_from_python(value, given, key);
  return value;
}

}  // namespace frontrep
