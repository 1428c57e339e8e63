// MOrepo's integer programs, in the format of Forget, Gadegaard and Nielsen.

#include <fmt/format.h>

#include "io/models/numbers.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {

Model read_fgt(const ModelSource& source) {
  NumberScanner words(source);
  const std::size_t variables = words.count("the number of variables", 1, kMaxVariables);
  const std::size_t rows = words.count("the number of constraints", 0, kMaxConstraints);
  const std::size_t objectives = words.count("the number of objectives", 1, kMaxObjectives);

  Model model;
  for (std::size_t i = 0; i < objectives; ++i) {
    if (!is_any_word(words.peek(), {"minsum", "maxsum"})) words.expected("minsum or maxsum");
    const Sense sense = is_word(words.take(), "minsum") ? Sense::minimize : Sense::maximize;
    model.objectives.push_back({fmt::format("z{}", i + 1), sense, {}});
  }
  for (Objective& objective : model.objectives) {
    objective.terms = nonzero_terms(words.coefficients(variables, "an objective's coefficient"));
  }
  for (std::size_t k = 0; k < rows; ++k) {
    model.constraints.push_back(
        {fmt::format("c{}", k + 1),
         nonzero_terms(words.coefficients(variables, "a constraint's coefficient"))});
  }
  for (Constraint& row : model.constraints) {
    const std::size_t type = words.count("a constraint's type (>=, <= or =)", 0, 2);
    const double rhs = words.bound("a right-hand side");
    if (type != 1) row.lower = rhs;
    if (type != 0) row.upper = rhs;
  }
  for (std::size_t j = 0; j < variables; ++j) {
    model.add_integer(fmt::format("x{}", j + 1), words.bound("a lower bound"));
  }
  for (Variable& variable : model.variables) variable.upper = words.bound("an upper bound");
  words.require_end();
  return model;
}

}  // namespace frontrep
