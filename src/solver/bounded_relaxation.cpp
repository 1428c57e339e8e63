#include "solver/bounded_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/limits.hpp"
#include "solver/exact/rational_lu.hpp"
#include "solver/linear_program.hpp"

namespace frontrep {
namespace {

constexpr double kFarthestAlongTheRay = 1e12;

bool is_open(const Column& column) { return std::isinf(column.upper - column.lower); }

// The rays of a MIP's relaxation along which the cost does not rise.
struct RecessionCone {
  std::vector<double> inner_ray;
  std::vector<Row> equations;  // That every ray meets: with them, the cone's linear hull.
};

// Each side gets a slack of at most 1, and their sum is maximised. A side that any ray leaves then
// has a slack of 1, and every other has none.
std::optional<RecessionCone> recession_cone(const Mip& mip, const Deadline& deadline) {
  Mip program{{}, {}, std::vector<double>(mip.columns.size(), 0.0)};
  for (const Column& column : mip.columns) {
    const double reach = is_open(column) ? kInfinity : 0;
    program.columns.push_back({-reach, reach, false});
  }
  const auto add_side = [&](std::vector<Term> terms, double lower, double upper) {
    std::erase_if(terms, [&](const Term& term) { return !is_open(mip.columns[term.variable]); });
    if (terms.empty() || (std::isinf(lower) && std::isinf(upper))) return;
    const double size = largest_size(terms);
    terms.push_back({program.columns.size(), std::isinf(lower) ? size : -size});
    program.rows.push_back(
        {std::move(terms), std::isinf(lower) ? lower : 0, std::isinf(upper) ? upper : 0});
    program.columns.push_back({0, std::isinf(upper - lower) ? 1.0 : 0.0, false});
    program.costs.push_back(-1);
  };
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    add_side({{j, 1}}, mip.columns[j].lower, mip.columns[j].upper);
  }
  for (const Row& row : mip.rows) add_side(row.terms, row.lower, row.upper);
  add_side(sparse_terms(mip.costs), -kInfinity, 0);

  LinearProgram lp(program, deadline, LinearProgram::kFewExactSteps);
  LpSolution solution = lp.solve();
  if (!solution.is_exact) solution = lp.solve_exactly();
  if (solution.status != MipStatus::optimal) return std::nullopt;
  RecessionCone cone;
  for (Row& row : program.rows) {
    if (solution.values[row.terms.back().variable] > 0.5) continue;
    row.terms.pop_back();
    cone.equations.push_back(std::move(row));
  }
  solution.values.resize(mip.columns.size());
  cone.inner_ray = std::move(solution.values);
  return cone;
}

}  // namespace

class BoundedRelaxation::Builder {
 public:
  Builder(BoundedRelaxation& result, const Deadline& deadline)
      : result_(result),
        columns_(result.original_.columns),
        effort_(LinearProgram::kFewExactSteps, deadline) {}

  // Returns false if there is nothing to relax, or the effort runs out.
  bool build(std::vector<Row> equations) {
    std::ranges::stable_sort(equations, {}, [](const Row& row) { return row.terms.size(); });
    for (const Row& row : equations) {
      if (!eliminate(row)) return false;
    }
    std::vector<bool> is_bounded(columns_.size());
    std::vector<ExactVector> combinations;
    for (auto& [j, equation] : pivots_) {
      if (!columns_[j].integer) continue;
      is_bounded[j] = equation.terms.size() == 1;
      if (!is_bounded[j]) combinations.push_back(std::move(equation));
    }
    bool relaxes = false;
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      if (!columns_[j].integer || !is_open(columns_[j]) || is_bounded[j]) continue;
      result_.relaxed_.columns[j].integer = false;
      forms_[j] = {{{j, 1}}};
      relaxes = true;
    }
    for (auto next = combinations.begin(); next != combinations.end(); ++next) {
      if (!add_whole_column({next, combinations.end()})) return false;
    }
    return relaxes;
  }

 private:
  // Gauss-Jordan elimination, with continuous pivots first. The rows with an integer pivot then
  // hold integer columns alone, and span the combinations of those that are bounded.
  bool eliminate(const Row& row) {
    ExactVector equation = ExactVector::of(row.terms);
    for (const Term& term : row.terms) {
      const auto pivot = pivots_.find(term.variable);
      if (pivot != pivots_.end() && !cancel(equation, pivot->first, pivot->second)) return false;
    }
    if (equation.terms.empty()) return true;
    const auto rank = [&](const ExactTerm& term) { return columns_[term.column].integer; };
    const std::size_t j = std::ranges::min_element(equation.terms, {}, rank)->column;
    // The rows come shortest first, so no earlier one holds the column of a row of one term.
    if (row.terms.size() > 1) {
      for (auto& entry : pivots_) {
        if (!cancel(entry.second, j, equation)) return false;
      }
    }
    pivots_[j] = std::move(equation);
    return true;
  }

  bool cancel(ExactVector& target, std::size_t column, const ExactVector& source) {
    const Rational* found = target.find(column);
    if (found == nullptr) return effort_.spend(1);
    const Rational factor = -*found / *source.find(column);
    target.add(factor, source);
    return effort_.spend(target.terms.size() + source.terms.size(), factor);
  }

  // Euclid's algorithm on the first combination. It shears the variables until that combination is
  // a multiple of one, apart from those that are bounded already.
  bool add_whole_column(std::span<ExactVector> combinations) {
    ExactVector& first = combinations[0];
    std::erase_if(first.terms, [&](const ExactTerm& term) {
      return std::ranges::count(result_.bounded_, term.column) > 0;
    });
    while (first.terms.size() > 1) {
      const auto size = [](const ExactTerm& term) { return Rational(abs(term.coefficient)); };
      const ExactTerm least = *std::ranges::min_element(first.terms, {}, size);
      Shear shear{least.column, {}};
      for (const auto& [j, coefficient] : first.terms) {
        if (j == least.column) continue;
        shear.multiples.terms.push_back({j, nearest_multiple(coefficient / least.coefficient)});
        forms_[least.column].add(shear.multiples.terms.back().coefficient, forms_[j]);
        if (!effort_.spend(forms_[least.column].terms.size())) return false;
      }
      for (ExactVector& combination : combinations) {
        const Rational* own = combination.find(least.column);
        if (own != nullptr) combination.add(-*own, shear.multiples);
        if (!effort_.spend(own == nullptr ? 1 : combination.terms.size())) return false;
      }
      result_.shears_.push_back(std::move(shear));
    }
    return add_column_for(first.terms[0].column);
  }

  bool add_column_for(std::size_t variable) {
    Mip& mip = result_.relaxed_;
    Row row{{}, 0, 0};
    for (const auto& [j, coefficient] : forms_[variable].terms) {
      row.terms.push_back({j, coefficient.get_d()});
    }
    if (largest_size(row.terms) >= kExactIntegers) return false;
    row.terms.push_back({mip.columns.size(), -1});
    mip.rows.push_back(std::move(row));
    mip.columns.push_back({-kInfinity, kInfinity, true});
    mip.costs.push_back(0);
    result_.bounded_.push_back(variable);
    return true;
  }

  BoundedRelaxation& result_;
  const std::vector<Column>& columns_;
  ExactEffort effort_;
  std::map<std::size_t, ExactVector> pivots_;  // By column. No other row holds that column.
  std::map<std::size_t, ExactVector> forms_;   // Each sheared variable in terms of the columns.
};

std::unique_ptr<BoundedRelaxation> BoundedRelaxation::of(const Mip& mip, const Deadline& deadline) {
  std::optional<RecessionCone> cone = recession_cone(mip, deadline);
  if (!cone) return nullptr;
  std::unique_ptr<BoundedRelaxation> result(new BoundedRelaxation(mip));
  result->ray_ = std::move(cone->inner_ray);
  return Builder(*result, deadline).build(std::move(cone->equations)) ? std::move(result) : nullptr;
}

std::optional<std::vector<double>> BoundedRelaxation::lift(const double* values,
                                                           const Deadline& deadline) const {
  const std::size_t size = original_.columns.size();
  // A true vertex, since Clp may have left a free column far out.
  const auto solution = complete(relaxed_, values, Completion::exact, deadline);
  if (!solution) return std::nullopt;
  const auto cost_of = [&](const std::vector<double>& each) {
    return std::inner_product(original_.costs.begin(), original_.costs.end(), each.begin(), 0.0L);
  };
  const long double cost = cost_of(*solution);
  for (double distance = 0; distance < kFarthestAlongTheRay && !deadline.passed();
       distance = 2 * distance + 0.5) {
    std::vector<Rational> point;
    point.reserve(size);
    for (std::size_t j = 0; j < size; ++j) point.emplace_back((*solution)[j] + distance * ray_[j]);
    for (const Shear& shear : shears_) point[shear.variable] += shear.multiples.dot(point);
    for (std::size_t k = 0; k < bounded_.size(); ++k) point[bounded_[k]] = (*solution)[size + k];
    for (std::size_t j = 0; j < size; ++j) {
      if (original_.columns[j].integer) point[j] = nearest_multiple(point[j]);
    }
    for (auto shear = shears_.rbegin(); shear != shears_.rend(); ++shear) {
      point[shear->variable] -= shear->multiples.dot(point);
    }
    std::vector<double> rounded(size);
    std::ranges::transform(point, rounded.begin(), nearest_double);
    auto lifted = complete(original_, rounded.data(), Completion::exact, deadline);
    // Too near, a rounded point may be feasible only at a higher cost.
    if (lifted && cost_of(*lifted) <= cost + 1e-6 + 1e-12 * std::abs(cost)) return lifted;
  }
  return std::nullopt;
}

}  // namespace frontrep
