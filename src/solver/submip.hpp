#pragma once

#include "solver/mip.hpp"

namespace frontrep {

/// What is left of a MIP when some columns are fixed, without the rows that then no longer matter.
/// Its sides are rounded, so its solutions must be checked against the whole MIP.
class SubMip {
 public:
  /// `columns` are the MIP's, with tighter bounds. The cuts become rows.
  SubMip(const Mip& whole, std::span<const Row> cuts, std::vector<Column> columns);

  [[nodiscard]] const Mip& mip() const { return part_; }
  /// The cost of the fixed columns.
  [[nodiscard]] double fixed_cost() const { return fixed_cost_; }
  /// The values of all columns, from those of the columns that are left.
  [[nodiscard]] std::vector<double> lift(const double* values) const;

 private:
  void add_row(const Row& row);

  std::vector<Column> columns_;
  std::vector<std::size_t> places_;  ///< In the part, of each column that is not fixed.
  Mip part_;
  double fixed_cost_ = 0;
};

}  // namespace frontrep
