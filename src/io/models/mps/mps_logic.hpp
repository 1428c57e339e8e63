#pragma once

#include <map>

#include "io/models/helper_variables.hpp"
#include "io/models/mps/mps_lines.hpp"
#include "io/models/name_index.hpp"
#include "io/models/readers.hpp"

namespace frontrep {

/// Where a row of an MPS file stands in its model.
struct MpsRowPlace {
  bool is_objective = false;
  std::size_t index = 0;
};

/// Reads the sections of an MPS file that hold logical constraints and products. Each function
/// reads the current line.
class MpsLogic {
 public:
  MpsLogic(const ModelSource& source, const MpsLines& lines, const NameIndex& columns)
      : source_(source), lines_(lines), columns_(columns) {}

  [[nodiscard]] std::size_t column_at(std::size_t field) const;

  void read_indicator(MpsRowPlace row);
  void read_general_constraint();
  void read_product(MpsRowPlace row);
  void add_semi_continuous(std::size_t variable);

  /// For the model with its final bounds. The rows of indicators leave its constraints.
  void finish(Model& model);

 private:
  struct ProductEntry {
    MpsRowPlace row;
    Product factors;
    double coefficient = 0;
  };
  struct GeneralEntry {
    GeneralConstraint constraint;
    std::size_t line = 0;
    bool has_result = false;
  };

  const ModelSource& source_;
  const MpsLines& lines_;
  const NameIndex& columns_;
  std::map<std::size_t, Indicator> indicators_;  ///< By constraint.
  std::vector<GeneralEntry> general_;
  std::vector<ProductEntry> products_;
  std::vector<SemiContinuous> semi_continuous_;
};

}  // namespace frontrep
