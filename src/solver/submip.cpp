#include "solver/submip.hpp"

namespace frontrep {

SubMip::SubMip(const Mip& whole, std::span<const Row> cuts, std::vector<Column> columns)
    : columns_(std::move(columns)), places_(columns_.size()) {
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (columns_[j].lower == columns_[j].upper) {
      fixed_cost_ += whole.costs[j] * columns_[j].lower;
      continue;
    }
    places_[j] = part_.columns.size();
    part_.columns.push_back(columns_[j]);
    part_.costs.push_back(whole.costs[j]);
  }
  for (const Row& row : whole.rows) add_row(row);
  for (const Row& cut : cuts) add_row(cut);
}

void SubMip::add_row(const Row& row) {
  Row rest{{}, row.lower, row.upper};
  double least = 0;
  double most = 0;
  for (const auto& [j, coefficient] : row.terms) {
    const Column& column = columns_[j];
    if (column.lower == column.upper) {
      rest.lower -= coefficient * column.lower;
      rest.upper -= coefficient * column.lower;
    } else if (coefficient != 0) {
      rest.terms.push_back({places_[j], coefficient});
      least += coefficient * column.end(-coefficient);
      most += coefficient * column.end(coefficient);
    }
  }
  if (rest.terms.empty() || (rest.lower <= least && most <= rest.upper)) return;
  part_.rows.push_back(std::move(rest));
}

std::vector<double> SubMip::lift(const double* values) const {
  std::vector<double> lifted(columns_.size());
  for (std::size_t j = 0; j < lifted.size(); ++j) {
    lifted[j] = columns_[j].lower == columns_[j].upper ? columns_[j].lower : values[places_[j]];
  }
  return lifted;
}

}  // namespace frontrep
