#include "model/exact_vector.hpp"

#include <algorithm>

namespace frontrep {

ExactVector ExactVector::of(const std::vector<Term>& terms) {
  ExactVector exact;
  exact.terms.reserve(terms.size());
  for (const auto& [j, coefficient] : terms) {
    if (coefficient != 0) exact.terms.push_back({j, coefficient});
  }
  if (!std::ranges::is_sorted(exact.terms, {}, &ExactTerm::column)) {
    std::ranges::sort(exact.terms, {}, &ExactTerm::column);
  }
  return exact;
}

const Rational* ExactVector::find(std::size_t column) const {
  const auto term = std::ranges::lower_bound(terms, column, {}, &ExactTerm::column);
  return term != terms.end() && term->column == column ? &term->coefficient : nullptr;
}

void ExactVector::add(const Rational& factor, const ExactVector& other) {
  std::vector<ExactTerm> sum;
  sum.reserve(terms.size() + other.terms.size());
  auto own = terms.begin();
  for (const auto& [column, coefficient] : other.terms) {
    for (; own != terms.end() && own->column < column; ++own) sum.push_back(std::move(*own));
    Rational value = factor * coefficient;
    if (own != terms.end() && own->column == column) value += (own++)->coefficient;
    if (value != 0) sum.push_back({column, std::move(value)});
  }
  std::move(own, terms.end(), std::back_inserter(sum));
  terms = std::move(sum);
}

Rational ExactVector::unit() const {
  Rational unit;
  for (const ExactTerm& term : terms) refine_unit(unit, term.coefficient);
  return terms.empty() ? 1 : unit;
}

Rational ExactVector::dot(const std::vector<Rational>& values) const {
  Rational sum;
  for (const auto& [j, coefficient] : terms) {
    if (sgn(values[j]) != 0) sum += coefficient * values[j];
  }
  return sum;
}

}  // namespace frontrep
