#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/scan.hpp"

namespace frontrep {

enum class MpsSection {
  none,
  sense,
  objective_name,
  rows,
  columns,
  rhs,
  ranges,
  bounds,
  indicators,
  general_constraints,
  objective_triangle,  ///< QUADOBJ.
  objective_matrix,    ///< QMATRIX.
  row_matrix           ///< QCMATRIX.
};

/// The data lines of an MPS file, split into fields. It refuses the sections of nonlinear models.
class MpsLines {
 public:
  using NameTest = std::function<bool(std::string_view)>;

  /// In the fixed layout, fields are found by their columns, and names may hold spaces. A field
  /// that starts with $ opens a comment, unless it passes `is_name`.
  MpsLines(const Text& text, bool fixed, NameTest is_name)
      : lines_(text), fixed_(fixed), is_name_(std::move(is_name)) {}

  /// Moves to the next data line. Returns false at ENDATA, and throws if there is none.
  bool next();
  [[nodiscard]] MpsSection section() const { return section_; }
  /// The row that a QCMATRIX section is for.
  [[nodiscard]] std::string_view section_row() const { return section_row_; }
  /// None is empty. There are two at least, or one in OBJSENSE, OBJNAME and GENCONS.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// Fortran's exponents, as in 1D3, are taken too.
  [[nodiscard]] double number_at(std::size_t field) const;
  /// The comment lines above the first data line, without their asterisks.
  [[nodiscard]] const std::vector<std::string_view>& remarks() const { return remarks_; }
  [[nodiscard]] std::size_t number() const { return lines_.number(); }
  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }

 private:
  bool next_words();
  bool read_heading();
  void split_fixed();
  [[nodiscard]] bool opens_comment(std::string_view field) const;
  void drop_comment();

  Lines lines_;
  bool fixed_;
  NameTest is_name_;
  MpsSection section_ = MpsSection::none;
  std::string_view section_row_;
  std::string_view unsupported_;  ///< What the section holds, if it may only be empty.
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> remarks_;
};

}  // namespace frontrep
