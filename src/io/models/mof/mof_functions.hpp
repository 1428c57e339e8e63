#pragma once

#include "io/models/helper_variables.hpp"
#include "io/models/mof/mof_document.hpp"

namespace frontrep {

/// Reads MathOptFormat's functions as linear expressions. A product, min, max, abs, && or ||
/// becomes a helper variable.
class MofFunctions {
 public:
  explicit MofFunctions(MofDocument& document)
      : document_(document), helpers_(document.model, document.source.logic) {}

  /// An expression for each of the function's outputs.
  std::vector<LinearExpression> read(const MofJson& function);

 private:
  Term read_term(const MofJson& term);
  LinearExpression read_scalar(const MofJson& function, bool is_quadratic);
  std::vector<LinearExpression> read_vector(const MofJson& function, bool is_quadratic);

  MofDocument& document_;
  HelperVariables helpers_;
};

}  // namespace frontrep
