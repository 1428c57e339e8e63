#include "solver/cbc/clp_loader.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <CoinBuild.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

namespace frontrep {
namespace {

// These estimates were fitted to 20 models, on each of which they are right within a factor of 2.
Work pivot_work(const ClpSimplex& simplex) {
  const ClpFactorization& factors = *simplex.factorization();
  return 7000 + 5 * Work{simplex.numberRows()} + 4 * Work{simplex.numberColumns()} +
         2 * Work{factors.numberElementsL() + factors.numberElementsU()};
}

// Stops the simplex at the deadline, and counts its work.
class SimplexWatch final : public ClpEventHandler {
 public:
  SimplexWatch(const Deadline& deadline, Work& work) : deadline_(&deadline), work_(&work) {}

  int event(Event which) override {
    constexpr int kStop = 5;
    if (which == endOfIteration) *work_ += pivot_work(*model_);
    if (which == endOfFactorization) *work_ += simplex_start_work(*model_);
    return which == endOfFactorization && deadline_->passed() ? kStop : -1;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexWatch(*this); }

 private:
  const Deadline* deadline_;
  Work* work_;
};

Basis::Place place_of(ClpSimplex::Status status) {
  if (status == ClpSimplex::basic) return Basis::basic;
  return status == ClpSimplex::atUpperBound ? Basis::at_upper : Basis::at_lower;
}

// The place may be at an end that the variable no longer has.
ClpSimplex::Status status_at(Basis::Place place, double lower, double upper) {
  const bool has_lower = lower > -COIN_DBL_MAX;
  const bool has_upper = upper < COIN_DBL_MAX;
  if (place == Basis::basic) return ClpSimplex::basic;
  if (has_upper && (place == Basis::at_upper || !has_lower)) return ClpSimplex::atUpperBound;
  return has_lower ? ClpSimplex::atLowerBound : ClpSimplex::isFree;
}

}  // namespace

double coin_bound(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }

ClpSolve solve_options() {
  // Left alone, Clp takes over SIGINT while it solves from nothing.
  ClpSolve options;
  options.setSpecialOption(2, 1);
  // Its "idiot" start for large LPs would not stop at the deadline.
  constexpr int kAnyStartButIdiot = 5;
  options.setSpecialOption(1, kAnyStartButIdiot);
  return options;
}

void load_into_clp(OsiClpSolverInterface& solver, const Mip& mip, const Deadline& deadline,
                   Work& work) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> indices;
  std::vector<double> elements;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  for (const Row& row : mip.rows) {
    for (const Term& term : row.terms) {
      indices.push_back(static_cast<int>(term.variable));
      elements.push_back(term.coefficient);
    }
    starts.push_back(static_cast<CoinBigIndex>(indices.size()));
    row_lower.push_back(coin_bound(row.lower));
    row_upper.push_back(coin_bound(row.upper));
  }
  std::vector<double> lower;
  std::vector<double> upper;
  for (const Column& column : mip.columns) {
    lower.push_back(coin_bound(column.lower));
    upper.push_back(coin_bound(column.upper));
  }
  const CoinPackedMatrix matrix(false, static_cast<int>(mip.columns.size()),
                                static_cast<int>(mip.rows.size()), starts.back(), elements.data(),
                                indices.data(), starts.data(), nullptr);
  solver.setLogLevel(0);
  solver.loadProblem(matrix, lower.data(), upper.data(), mip.costs.data(), row_lower.data(),
                     row_upper.data());
  for (std::size_t j = 0; j < mip.columns.size(); ++j) {
    if (mip.columns[j].integer) solver.setInteger(static_cast<int>(j));
  }

  solver.setSolveOptions(solve_options());
  const SimplexWatch watch(deadline, work);
  solver.getModelPtr()->passInEventHandler(&watch);
}

void add_cuts(OsiClpSolverInterface& solver, std::span<const Row> cuts) {
  CoinBuild rows;
  for (const Row& cut : cuts) {
    std::vector<int> indices;
    std::vector<double> elements;
    for (const auto& [j, coefficient] : cut.terms) {
      indices.push_back(static_cast<int>(j));
      elements.push_back(coefficient);
    }
    rows.addRow(static_cast<int>(indices.size()), indices.data(), elements.data(),
                coin_bound(cut.lower), coin_bound(cut.upper));
  }
  if (!cuts.empty()) static_cast<OsiSolverInterface&>(solver).addRows(rows);
}

Work simplex_start_work(const ClpSimplex& simplex) {
  return 15'000 + 150 * Work{simplex.numberRows()} + 20 * Work{simplex.numberColumns()} +
         6 * Work{simplex.getNumElements()};
}

Basis basis_of(const ClpSimplex& simplex, std::size_t rows) {
  Basis basis;
  if (!simplex.statusExists()) return basis;
  for (int j = 0; j < simplex.numberColumns(); ++j) {
    basis.columns.push_back(place_of(simplex.getColumnStatus(j)));
  }
  for (int r = 0; r < simplex.numberRows(); ++r) {
    (basis.rows.size() < rows ? basis.rows : basis.cuts)
        .push_back(place_of(simplex.getRowStatus(r)));
  }
  return basis;
}

void load_basis(ClpSimplex& simplex, const Basis& basis, std::size_t rows) {
  const auto listed = [](const std::vector<Basis::Place>& places, std::size_t index,
                         Basis::Place other) {
    return index < places.size() ? places[index] : other;
  };
  simplex.createStatus();
  for (int j = 0; j < simplex.numberColumns(); ++j) {
    const Basis::Place place = listed(basis.columns, static_cast<std::size_t>(j), Basis::at_lower);
    simplex.setColumnStatus(j,
                            status_at(place, simplex.columnLower()[j], simplex.columnUpper()[j]));
  }
  for (int r = 0; r < simplex.numberRows(); ++r) {
    const auto index = static_cast<std::size_t>(r);
    const Basis::Place place = index < rows ? listed(basis.rows, index, Basis::basic)
                                            : listed(basis.cuts, index - rows, Basis::basic);
    simplex.setRowStatus(r, status_at(place, simplex.rowLower()[r], simplex.rowUpper()[r]));
  }
}

}  // namespace frontrep
