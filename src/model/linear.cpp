#include "model/linear.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "model/rational.hpp"

namespace frontrep {

bool is_integral(const std::vector<Term>& terms, const std::vector<Column>& columns) {
  return std::ranges::all_of(terms, [&](const Term& term) {
    return columns[term.variable].integer && term.coefficient == std::floor(term.coefficient);
  });
}

bool satisfies(std::span<const double> values, const Row& row, const std::vector<Column>& columns) {
  long double sum = 0;
  long double size = 0;
  bool has_continuous = false;
  long double slack = row.leeway;
  for (const auto& [j, coefficient] : row.terms) {
    const long double product = static_cast<long double>(coefficient) * values[j];
    sum += product;
    size += std::abs(product);
    has_continuous |= !columns[j].integer;
    if (!columns[j].integer) slack += kFeasibilityTolerance * std::abs(product);
  }
  if (has_continuous) slack += kContinuousNoise;
  const long double room = slack + std::min(sum - row.lower, row.upper - sum);
  const long double error = kRoundingStep * static_cast<long double>(row.terms.size() + 2) * size;
  if (std::abs(room) >= error) return room >= 0;
  if (size < kExactIntegers && is_integral(row.terms, columns)) return room >= 0;

  Rational exact;
  for (const auto& [j, coefficient] : row.terms) {
    if (values[j] != 0) exact += Rational(coefficient) * values[j];
  }
  const auto allowed = static_cast<double>(slack);
  return (std::isinf(row.lower) || exact + allowed >= row.lower) &&
         (std::isinf(row.upper) || exact - allowed <= row.upper);
}

std::vector<Term> sparse_terms(std::span<const double> coefficients) {
  std::vector<Term> terms;
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    if (coefficients[j] != 0) terms.push_back({j, coefficients[j]});
  }
  return terms;
}

double largest_size(std::span<const double> coefficients) {
  double largest = 0;
  for (const double coefficient : coefficients) largest = std::max(largest, std::abs(coefficient));
  return largest;
}

double largest_size(const std::vector<Term>& terms) {
  double largest = 0;
  for (const Term& term : terms) largest = std::max(largest, std::abs(term.coefficient));
  return largest;
}

}  // namespace frontrep
