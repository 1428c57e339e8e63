#pragma once

#include <nlohmann/json.hpp>

#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"

namespace frontrep {

using MofJson = nlohmann::json;

/// A MathOptFormat file while it is read. It is often one line, so messages give a JSON path.
struct MofDocument {
  /// Throws InputError if the text is not JSON.
  explicit MofDocument(const ModelSource& model_source);

  const ModelSource& source;
  MofJson root;
  std::string place = "the model";  ///< What is being read, such as "constraints[3]".
  Model model;
  NameIndex variables;
  /// Variables that must turn out to be binary, each with the place that needs that.
  std::vector<std::pair<std::size_t, std::string>> truth_values;

  /// "file: in PLACE".
  [[nodiscard]] std::string where() const;
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail(const MofJson::exception& error) const;

  [[nodiscard]] const std::string& text_at(const MofJson& object, const char* key) const;
  [[nodiscard]] const MofJson::array_t& list_at(const MofJson& object, const char* key) const;
  [[nodiscard]] std::size_t variable_named(const MofJson& name) const;
  /// From 0, of a number at the key that counts from 1 to `count`.
  [[nodiscard]] std::size_t index_at(const MofJson& object, const char* key,
                                     std::size_t count) const;
};

}  // namespace frontrep
