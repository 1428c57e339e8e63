#include "model/presolve/long_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "model/limits.hpp"

namespace frontrep {
namespace {

// Of a number that was read to 15 digits, after a few operations in the user's program.
constexpr double kRelativeNoise = 1e-14;
constexpr long kLargestPlainDenominator = 10'000;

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
// The most room that is left for the rounding of a row's coefficient, if its column has no sign.
constexpr double kUsualValueOfEitherSign = 1e4;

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

std::vector<double> distinct_among(std::vector<double> sizes) {
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

// Whole numbers times one factor, such as costs divided by their total, need no step. Empty for any
// other sizes.
std::map<double, Rational> as_one_family(const std::vector<double>& distinct) {
  Family all(distinct[0]);
  const auto joins = [&](double size) { return all.try_to_add(size, kLargestCommonMultiple); };
  std::map<double, Rational> rounded;
  if (std::ranges::all_of(distinct, joins)) all.round(std::nullopt, rounded);
  return rounded;
}

// Empty if that cannot be done with enough digits. `fine_unit` is that of the objective's other
// costs, or 0 if there are none.
std::map<double, Rational> rounded_sizes(const std::vector<double>& sizes, double largest_value,
                                         const Rational& fine_unit) {
  const std::vector<double> distinct = distinct_among(sizes);
  if (auto rounded = as_one_family(distinct); fine_unit == 0 && !rounded.empty()) return rounded;
  const double needed =
      std::min(20 * largest_value / kExactIntegers, kCoarsestStep * distinct.back());
  Rational step = std::max(step_for(sizes, kObjectiveStep), power_of_ten_below(needed));
  if (fine_unit > 0)
    step = fine_unit * power_of_ten_below(std::max(1e-3, 10 * size_of(step / fine_unit)));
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

// Such a column was made whole in the steps of a rounded row. Its cost is tiny, and stays as it is.
bool counts_steps(const ExactColumn& column) { return column.scale < 1e-7; }

std::optional<WholeObjective> rounded_objective(const LinearForm& objective,
                                                const ExactModel& model) {
  double largest = 0;
  for (const ExactTerm& term : objective.terms)
    largest = std::max(largest, size_of(term.coefficient));
  std::vector<double> sizes;
  double largest_value = 0;
  Rational fine_unit;
  for (const auto& [j, cost] : objective.terms) {
    if (counts_steps(model.columns[j])) {
      refine_unit(fine_unit, cost);
      continue;
    }
    // What a program prints for the cosine of a right angle is 0.
    if (is_long(cost) && size_of(cost) < 1e-15 * largest) continue;
    const double reach = model.columns[j].reach();
    sizes.push_back(size_of(cost));
    largest_value +=
        sizes.back() * std::max(1.0, std::isinf(reach) ? kUsualValueInAnObjective : reach);
  }
  model.spend(sizes.size());
  if (sizes.empty()) return std::nullopt;
  std::map<double, Rational> rounded = rounded_sizes(sizes, largest_value, fine_unit);
  if (rounded.empty()) return std::nullopt;

  LinearForm form = objective;
  for (ExactTerm& term : form.terms) {
    if (counts_steps(model.columns[term.column])) continue;
    term.coefficient = sgn(term.coefficient) * rounded[size_of(term.coefficient)];
  }
  std::optional<WholeObjective> whole = as_multiples(form);
  for (std::size_t k = 0; whole && k < form.terms.size(); ++k) {
    const ExactColumn& column = model.columns[form.terms[k].column];
    if (counts_steps(column) && std::isfinite(column.reach()) &&
        std::abs(whole->multiples[k]) * column.reach() >= kExactIntegers) {
      return std::nullopt;
    }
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
  if (number.get_den() <= kLargestPlainDenominator) return false;
  return !is_whole(number / power_of_ten_below(1e-11 * size_of(number))) &&
         (abs(number.get_num()) > 1'000'000 || number.get_den() > 1'000'000'000);
}

double noise_of(const Rational& number) {
  return is_long(number) ? kRelativeNoise * size_of(number) : 0;
}

void allow_for_noise(Interval& bounds) {
  for (const int direction : kDirections) {
    ExactBound& end = bounds.end(direction);
    if (end && is_long(*end)) *end += direction * noise_of(*end);
  }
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

// In a noisy row, what is left of long numbers can have few digits, yet very many decimals.
bool has_many_decimals(const Rational& number) {
  return number.get_den() > kLargestPlainDenominator;
}

// The step for the row's sides and its integer columns' coefficients, if any of them needs one.
ExactBound step_of(const ExactRow& row, bool with_sides, const ExactModel& model) {
  std::vector<double> sizes;
  const auto note = [&](const Rational& number) {
    if (is_long(number)) sizes.push_back(size_of(number));
  };
  for (const auto& [j, coefficient] : row.terms) {
    if (model.columns[j].integer) note(coefficient);
  }
  for (const int side : kDirections) note(with_sides ? row.end(side).value_or(0) : 0);
  return sizes.empty() ? ExactBound() : step_for(sizes, kRowStep);
}

// Returns false, and leaves the row alone, unless its coefficients are of one family.
bool round_as_one_family(ExactRow& row) {
  std::vector<double> sizes;
  for (const ExactTerm& term : row.terms) sizes.push_back(size_of(term.coefficient));
  const std::map<double, Rational> rounded = as_one_family(distinct_among(sizes));
  if (rounded.empty()) return false;
  for (ExactTerm& term : row.terms) {
    term.coefficient = sgn(term.coefficient) * rounded.at(size_of(term.coefficient));
  }
  return true;
}

// Rounds the coefficients of integer columns in favour of this side, or to the nearest step if it
// is 0. For a column of one sign, that leaves room in proportion to its value, however large.
// Returns about how far that moves the row's sum.
double round_coefficients(ExactRow& row, int side, const Rational& step, const ExactModel& model) {
  double moved = 0;
  for (ExactTerm& term : row.terms) {
    const ExactColumn& column = model.columns[term.column];
    if (!column.integer || !has_many_decimals(term.coefficient)) continue;
    const double error = step.get_d() + noise_of(term.coefficient);
    moved += error * reach_in(row, term, model);
    const bool is_positive = column.lower && *column.lower >= 0;
    if (side != 0 && (is_positive || (column.upper && *column.upper <= 0))) {
      const int easier = is_positive ? -side : side;
      term.coefficient =
          multiple_towards(easier, term.coefficient + easier * noise_of(term.coefficient), step);
      continue;
    }
    if (side != 0) row.widen_by(error * std::min(column.reach(), kUsualValueOfEitherSign));
    term.coefficient = nearest_multiple(term.coefficient, step);
  }
  std::erase_if(row.terms, [](const ExactTerm& term) { return term.coefficient == 0; });
  return moved;
}

ExactRow eased_side(ExactRow row, int side, const Rational& step, const ExactModel& model) {
  row.end(-side).reset();
  round_coefficients(row, side, step, model);
  return row;
}

// In the units of a continuous column, whose own coefficient may be the long one.
void scale_to_a_continuous_column(ExactRow& row, const ExactModel& model) {
  const auto is_continuous = [&](const ExactTerm& term) {
    return !model.columns[term.column].integer;
  };
  const Rational factor = 1 / abs(std::ranges::find_if(row.terms, is_continuous)->coefficient);
  ExactRow scaled{{}, row.times(factor)};
  scaled.add(factor, row);
  row = std::move(scaled);
}

// Outwards, unless the interval is a point.
void round_ends(Interval& interval, const Rational& step) {
  const bool is_point = interval.is_point();
  for (const int direction : kDirections) {
    ExactBound& end = interval.end(direction);
    if (!end || !has_many_decimals(*end)) continue;
    end = is_point ? nearest_multiple(*end, step) : multiple_towards(direction, *end, step);
  }
}

}  // namespace

void shorten_integer_rows(ExactModel& model) {
  std::vector<ExactRow> other_sides;
  for (ExactRow& row : model.rows) {
    if (row.noise == 0 || !model.is_over_integers(row)) continue;
    model.spend(10 * row.terms.size());
    row.widen_by(std::exchange(row.noise, 0));
    const ExactBound step = step_of(row, false, model);
    if (!step || round_as_one_family(row)) continue;
    if (row.lower && row.upper) other_sides.push_back(eased_side(row, -1, *step, model));
    row = eased_side(row, row.upper ? 1 : -1, *step, model);
  }
  std::ranges::move(other_sides, std::back_inserter(model.rows));
}

double shorten_mixed_rows(ExactModel& model) {
  double noise = 0;
  double finest_step = kInfinity;
  for (ExactRow& row : model.rows) {
    if (row.noise == 0 || model.is_over_integers(row)) continue;
    model.spend(10 * row.terms.size());
    scale_to_a_continuous_column(row, model);
    const Rational step = step_of(row, true, model).value_or(power_of_ten_below(100 * row.noise));
    const int side = (row.upper ? 1 : 0) - (row.lower ? 1 : 0);
    noise += row.noise + step.get_d() + round_coefficients(row, side, step, model);
    row.noise = 0;
    round_ends(row, step);
    finest_step = std::min(finest_step, step.get_d());
  }
  for (ExactColumn& column : model.columns) {
    for (const int direction : kDirections) {
      ExactBound& end = column.end(direction);
      if (column.integer || column.removed || !end || !has_many_decimals(*end)) continue;
      if (noise == 0 && !is_long(*end)) continue;
      const double step =
          std::max(kRowStep * size_of(*end), std::isinf(finest_step) ? 0 : finest_step);
      end = multiple_towards(direction, *end, power_of_ten_below(1.5 * step));
      noise = std::max(noise, kRowStep * size_of(*end));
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
