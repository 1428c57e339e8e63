#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "frontrep/model/logic.hpp"

namespace frontrep {

/// Adds variables to a model that stand for the nonlinear parts of its expressions. Each function
/// returns the variable's index. `source` is the part's place in its file.
class HelperVariables {
 public:
  HelperVariables(Model& model, LogicalConstraints& logic) : model_(model), logic_(logic) {}

  /// The same two factors always give the same variable.
  std::size_t product(std::size_t first, std::size_t second, const std::string& source);
  std::size_t extremum(Sense sense, std::vector<LinearExpression> operands,
                       const std::string& source);

 private:
  std::size_t add(const char* kind);

  Model& model_;
  LogicalConstraints& logic_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> products_;
};

/// Gurobi's general constraints that can be made linear.
enum class GeneralKind { max, min, abs, all_of, any_of };

/// One of them, as a file states it. Its sense is not yet set.
struct GeneralConstraint : Extremum {
  GeneralKind kind = GeneralKind::max;
};

/// From "MAX", "MIN", "ABS", "AND" or "OR", in any case.
std::optional<GeneralKind> general_kind(std::string_view word);

/// What is wrong with its operands, if anything is.
std::optional<std::string> operand_fault(const GeneralConstraint& general);

/// For one with valid operands. As in Gurobi, AND and OR make their variables binary, so the
/// model's bounds must be final.
Extremum as_extremum(GeneralConstraint general, Model& model);

LinearExpression negated(LinearExpression expression);

}  // namespace frontrep
