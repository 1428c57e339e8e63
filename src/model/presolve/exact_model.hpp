#pragma once

// The model in exact fractions, as the reductions work on it.

#include <array>
#include <optional>
#include <vector>

#include "core/unfinished.hpp"
#include "frontrep/model/model.hpp"
#include "model/exact_vector.hpp"

namespace frontrep {

/// Empty if there is none.
using ExactBound = std::optional<Rational>;

/// Code that treats both ends alike runs over these: 1 is up, and -1 is down.
inline constexpr std::array<int, 2> kDirections{1, -1};

struct Interval {
  ExactBound lower;
  ExactBound upper;

  [[nodiscard]] ExactBound& end(int direction) { return direction > 0 ? upper : lower; }
  [[nodiscard]] const ExactBound& end(int direction) const { return direction > 0 ? upper : lower; }
  [[nodiscard]] bool is_point() const { return lower && upper && *lower == *upper; }
  [[nodiscard]] bool is_empty() const { return lower && upper && *lower > *upper; }
  /// The largest absolute value within it, or infinity.
  [[nodiscard]] double reach() const;

  void move_by(const Rational& amount);
  void widen_by(const Rational& amount);
  /// Each end becomes a whole multiple of the unit.
  void round_inwards(const Rational& unit);
  void intersect(const Interval& other);
  /// The factor must not be 0.
  [[nodiscard]] Interval times(const Rational& factor) const;
};

struct LinearForm : ExactVector {
  /// How far the sum may be from what was meant, because some number had too many digits to be
  /// exact. See long_numbers.hpp.
  double noise = 0;

  void add(const Rational& factor, const LinearForm& other);
};

struct AffineForm : LinearForm {
  Rational constant;
  double inherited_noise = 0;  ///< From rows that were rounded to make its columns whole.
};

struct ExactRow : LinearForm, Interval {};

/// The model's variable is `shift + scale * column`.
struct ExactColumn : Interval {
  bool integer = false;
  bool removed = false;
  Rational scale = 1;
  Rational shift;

  [[nodiscard]] bool is_binary() const { return integer && lower && upper && *upper - *lower <= 1; }
};

/// A variable that the presolve took out, in terms of the model's other variables.
struct Definition {
  std::size_t variable = 0;
  AffineForm value;
};

/// The extreme of a form over the columns' bounds.
struct Activity {
  Rational sum;                ///< Of the terms that have a bound.
  std::size_t open_terms = 0;  ///< Those that have none.
};

/// Column j stands for variable j throughout. Objectives are minimised.
class ExactModel {
 public:
  ExactModel(const Model& model, const DeadlineWatch& watch);

  std::vector<ExactColumn> columns;
  std::vector<ExactRow> rows;
  std::vector<AffineForm> objectives;
  std::vector<Definition> definitions;  ///< Each may use the variables of those after it.
  bool contradictory = false;

  /// Counts work on terms, and now and then throws Unfinished if the deadline has passed.
  void spend(std::size_t terms) const { watch_.spend(terms + 1); }

  /// A constraint over the model's variables, read as written.
  [[nodiscard]] ExactRow exact_row(const Constraint& constraint) const;

  [[nodiscard]] bool is_over_integers(const LinearForm& form) const;
  [[nodiscard]] bool has_continuous_objective() const;
  [[nodiscard]] Activity activity(const LinearForm& form, int direction) const;
  /// For each column, the rows that hold it.
  [[nodiscard]] std::vector<std::vector<std::size_t>> rows_by_column() const;
  /// Whether moving the column in this direction makes no objective worse.
  [[nodiscard]] bool costs_nothing(std::size_t column, int direction) const;

  /// Takes a valid bound on a column, which may be off by `noise`, and returns whether it was worth
  /// keeping.
  bool tighten(std::size_t column, int direction, Rational bound, double noise = 0);
  /// Notes that the column is gone. The caller takes it out of the rows and objectives.
  void define(std::size_t column, const AffineForm& value);
  /// Replaces each column j for which `changes[j]` is given by `shift + scale * column`.
  struct Change {
    Rational scale;
    Rational shift;
  };
  void change_columns(const std::vector<std::optional<Change>>& changes);

 private:
  DeadlineWatch watch_;
};

/// An objective or a row's terms, read as written.
LinearForm exact_form(const std::vector<Term>& terms);

}  // namespace frontrep
