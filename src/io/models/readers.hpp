#pragma once

// The model readers, one a format. Each throws InputError; parse_model validates what they return.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontrep/io/read_model.hpp"
#include "frontrep/model/logic.hpp"
#include "io/text/text.hpp"

namespace frontrep {

struct ModelSource {
  const Text& text;
  /// With named objectives, the directions are theirs and `senses` is empty. parse_model applies
  /// both; a reader needs them only where they change what the file means.
  const ReadOptions& options;
  std::vector<std::string>& notes;
  LogicalConstraints& logic;  ///< Filled by the reader, and linearised by parse_model.

  /// "file:line".
  [[nodiscard]] std::string place(std::size_t line) const;
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void note(std::size_t line, const std::string& remark) const;
};

/// Also reads the last-rows convention, where the file leaves no doubt of it.
Model read_lp(const ModelSource& source);
Model read_last_rows_lp(const ModelSource& source);
Model read_mps(const ModelSource& source);
Model read_dat(const ModelSource& source);
Model read_fgt(const ModelSource& source);
Model read_gr(const ModelSource& source);
Model read_mof(const ModelSource& source);
Model read_lokman_knapsack(const ModelSource& source);
Model read_lokman_path(const ModelSource& source);
Model read_lokman_tree(const ModelSource& source);
/// Whichever of the three the numbers fit, if that is just one.
Model read_lokman(const ModelSource& source);

/// The sum of the decimals that the two print as: 0.1 + 0.2 is 0.3.
double decimal_sum(double first, double second);

/// The same for their product.
double decimal_product(double first, double second);

/// An infinity for a value so large that it stands for one.
double as_bound(double value);

/// Why the value cannot be a coefficient, if it cannot.
std::optional<std::string> coefficient_fault(double value);

/// The cause to give when a file has more than `limit` of `what`.
std::string over_limit(std::string_view what, std::size_t limit);

/// The cause to give for a feature that cannot be made linear.
std::string unsupported(std::string_view features);

Sense reversed(Sense sense);

}  // namespace frontrep
