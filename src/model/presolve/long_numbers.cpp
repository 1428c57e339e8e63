#include "model/presolve/long_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/limits.hpp"

namespace frontrep {
namespace {

// Of a number that was read to 15 digits, after a few operations in the user's program.
constexpr double kRelativeNoise = 1e-14;

// The step of a row, and of an objective, as a share of the sum of its coefficients. The rankers
// need whole sums below 2^47, and a column that counts a row's steps needs room beyond them.
constexpr double kRowStep = 1e-12;
constexpr double kObjectiveStep = 1e-13;
// The step is finer where it would exceed this share of the small coefficients.
constexpr double kStepOfSmallCoefficients = 1e-8;
// Large values of the columns make an objective's step coarser, up to this share of its largest
// coefficient. If it then exceeds the second share of the small ones, the objective is not whole.
constexpr double kCoarsestStep = 1e-9;
constexpr double kCoarsestStepOfSmallCoefficients = 1e-5;
// The values that are assumed of a column without bounds, in a row and in an objective.
constexpr double kUsualValueInARow = 100;
constexpr double kUsualValueInAnObjective = 1e4;

// Limits on the whole numbers that relate coefficients: all of them, or some among others.
constexpr double kLargestCommonMultiple = 1e7;
constexpr double kLargestRelatedMultiple = 500;
constexpr std::size_t kMostRelatedValues = 500;

double size_of(const Rational& number) { return std::abs(number.get_d()); }

// How large a term's column can be while the row is near a side.
double reach_in(const ExactRow& row, const ExactTerm& term, const ExactModel& model) {
  const double side = std::max(size_of(row.lower.value_or(0)), size_of(row.upper.value_or(0)));
  return std::min(model.columns[term.column].reach(),
                  std::max(kUsualValueInARow, side / size_of(term.coefficient)));
}

// The size that nine in ten reach. A few tiny coefficients should not set the step.
double small_among(std::vector<double> sizes) {
  const auto tenth = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 10);
  std::ranges::nth_element(sizes, tenth);
  return *tenth;
}

Rational step_for(const std::vector<double>& sizes, double share_of_sum) {
  const double sum = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  return power_of_ten_below(
      std::min(share_of_sum * sum, kStepOfSmallCoefficients * small_among(sizes)));
}

// Sizes that are small whole multiples of one number, as those of sqrt(2), sqrt(8) and sqrt(18).
class Family {
 public:
  explicit Family(double smallest) : smallest_(smallest) { ratios_[smallest] = 1; }

  // Sizes must come in rising order.
  bool try_to_add(double size, double largest_multiple) {
    if (size > largest_multiple * smallest_) return false;
    const auto ratio = fraction_near(size / smallest_, std::min(1e5, largest_multiple));
    if (!ratio) return false;
    Rational unit = unit_;
    refine_unit(unit, *ratio);
    if (*ratio / unit > largest_multiple) return false;
    unit_ = unit;
    ratios_[size] = *ratio;
    return true;
  }

  // Gives each size its multiple of the common number, once that is rounded to the step, if any.
  void round(const ExactBound& step, std::map<double, Rational>& rounded) const {
    Rational common = as_written(smallest_) * unit_;
    if (step) common = nearest_multiple(common, *step);
    for (const auto& [size, ratio] : ratios_) rounded[size] = ratio / unit_ * common;
  }

 private:
  double smallest_;
  Rational unit_ = 1;                  // As a share of the smallest.
  std::map<double, Rational> ratios_;  // Of each size to the smallest.
};

// Rounds a family's sizes together, so that sums that tie before the rounding still do after it.
std::map<double, Rational> round_in_families(const std::vector<double>& distinct,
                                             const Rational& step) {
  std::vector<Family> families;
  std::map<double, Rational> rounded;
  for (const double size : distinct) {
    const Rational written = as_written(size);
    const auto takes = [&](Family& family) {
      return family.try_to_add(size, kLargestRelatedMultiple);
    };
    if (distinct.size() > kMostRelatedValues || (!is_long(written) && is_whole(written / step))) {
      rounded[size] = nearest_multiple(written, step);
    } else if (std::ranges::none_of(families, takes)) {
      families.emplace_back(size);
    }
  }
  for (const Family& family : families) family.round(step, rounded);
  return rounded;
}

// Empty if that cannot be done with enough digits.
std::map<double, Rational> rounded_sizes(const std::vector<double>& sizes, double largest_value) {
  std::vector<double> distinct = sizes;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());

  // Whole numbers times one factor, such as costs divided by their total, need no step.
  Family all(distinct[0]);
  if (std::ranges::all_of(
          distinct, [&](double size) { return all.try_to_add(size, kLargestCommonMultiple); })) {
    std::map<double, Rational> rounded;
    all.round(std::nullopt, rounded);
    return rounded;
  }
  const double needed =
      std::min(20 * largest_value / kExactIntegers, kCoarsestStep * distinct.back());
  const Rational step = std::max(step_for(sizes, kObjectiveStep), power_of_ten_below(needed));
  if (step > kCoarsestStepOfSmallCoefficients * small_among(sizes)) return {};
  return round_in_families(distinct, step);
}

std::optional<WholeObjective> as_multiples(const LinearForm& form) {
  WholeObjective whole{form.unit(), {}, {}};
  double sum = 0;
  for (const ExactTerm& term : form.terms) {
    const Rational& cost = term.coefficient;
    whole.multiples.push_back(whole.unit == 1 ? cost.get_d() : Rational(cost / whole.unit).get_d());
    sum += std::abs(whole.multiples.back());
  }
  return sum < kExactIntegers ? std::optional(std::move(whole)) : std::nullopt;
}

std::optional<WholeObjective> rounded_objective(const LinearForm& objective,
                                                const ExactModel& model) {
  double largest = 0;
  for (const ExactTerm& term : objective.terms)
    largest = std::max(largest, size_of(term.coefficient));
  std::vector<double> sizes;
  double largest_value = 0;
  for (const auto& [j, cost] : objective.terms) {
    // What a program prints for the cosine of a right angle is 0.
    if (is_long(cost) && size_of(cost) < 1e-15 * largest) continue;
    const double reach = model.columns[j].reach();
    sizes.push_back(size_of(cost));
    largest_value +=
        sizes.back() * std::max(1.0, std::isinf(reach) ? kUsualValueInAnObjective : reach);
  }
  model.spend(sizes.size());
  std::map<double, Rational> rounded = rounded_sizes(sizes, largest_value);
  if (rounded.empty()) return std::nullopt;

  LinearForm form = objective;
  for (ExactTerm& term : form.terms) {
    term.coefficient = sgn(term.coefficient) * rounded[size_of(term.coefficient)];
  }
  std::optional<WholeObjective> whole = as_multiples(form);
  for (std::size_t k = 0; whole && k < form.terms.size(); ++k) {
    const Rational& cost = objective.terms[k].coefficient;
    const double error = size_of(cost - form.terms[k].coefficient) + noise_of(cost);
    whole->errors.push_back(error / whole->unit.get_d());
  }
  return whole;
}

bool has_long_coefficient(const LinearForm& form) {
  return std::ranges::any_of(form.terms, is_long, &ExactTerm::coefficient);
}

}  // namespace

bool is_long(const Rational& number) {
  if (number.get_den() <= 10'000) return false;
  return !is_whole(number / power_of_ten_below(1e-11 * size_of(number))) &&
         (abs(number.get_num()) > 1'000'000 || number.get_den() > 1'000'000'000);
}

double noise_of(const Rational& number) {
  return is_long(number) ? kRelativeNoise * size_of(number) : 0;
}

double noise_of(const ExactRow& row, const ExactModel& model) {
  double noise = 0;
  for (const int side : kDirections) {
    if (row.end(side)) noise = std::max(noise, noise_of(*row.end(side)));
  }
  for (const ExactTerm& term : row.terms) {
    if (is_long(term.coefficient)) noise += noise_of(term.coefficient) * reach_in(row, term, model);
  }
  return noise;
}

namespace {

// The sizes of the long coefficients of integer columns.
std::vector<double> long_sizes(const ExactRow& row, const ExactModel& model) {
  std::vector<double> sizes;
  for (const auto& [j, coefficient] : row.terms) {
    if (model.columns[j].integer && is_long(coefficient)) sizes.push_back(size_of(coefficient));
  }
  return sizes;
}

double round_coefficients(ExactRow& row, const Rational& step, const ExactModel& model) {
  double error = 0;
  for (ExactTerm& term : row.terms) {
    if (!model.columns[term.column].integer || !is_long(term.coefficient)) continue;
    const Rational rounded = nearest_multiple(term.coefficient, step);
    error += size_of(rounded - term.coefficient) * reach_in(row, term, model);
    term.coefficient = rounded;
  }
  std::erase_if(row.terms, [](const ExactTerm& term) { return term.coefficient == 0; });
  return error;
}

}  // namespace

double shorten(ExactRow& row, const ExactModel& model) {
  const std::vector<double> sizes = long_sizes(row, model);
  return sizes.empty() ? 0 : round_coefficients(row, step_for(sizes, kRowStep), model);
}

double shorten_mixed_rows(ExactModel& model) {
  double noise = 0;
  for (ExactRow& row : model.rows) {
    if (row.noise == 0 || model.is_over_integers(row)) continue;
    model.spend(row.terms.size());
    // In the units of a continuous column, whose own coefficient may be the long one.
    const auto is_continuous = [&](const ExactTerm& term) {
      return !model.columns[term.column].integer;
    };
    const Rational factor = 1 / abs(std::ranges::find_if(row.terms, is_continuous)->coefficient);
    ExactRow scaled{{}, row.times(factor)};
    scaled.add(factor, row);
    row = std::move(scaled);

    std::vector<double> sizes = long_sizes(row, model);
    for (const int side : kDirections) {
      if (row.end(side) && is_long(*row.end(side))) sizes.push_back(size_of(*row.end(side)));
    }
    noise += std::exchange(row.noise, 0);
    if (sizes.empty()) continue;
    const Rational step = step_for(sizes, kRowStep);
    noise += round_coefficients(row, step, model) + step.get_d();
    for (const int side : kDirections) {
      ExactBound& end = row.end(side);
      if (end && is_long(*end)) end = nearest_multiple(*end, step);
    }
  }
  return noise;
}

std::optional<WholeObjective> as_whole_objective(const LinearForm& objective,
                                                 const ExactModel& model) {
  const bool is_noisy = has_long_coefficient(objective);
  std::optional<WholeObjective> whole =
      is_noisy ? rounded_objective(objective, model) : as_multiples(objective);
  if (whole) return whole;
  return is_noisy ? as_multiples(objective) : rounded_objective(objective, model);
}

}  // namespace frontrep
