#include "io/models/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontrep/core/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"
#include "model/rational.hpp"

namespace frontrep {
namespace {

std::size_t decimal_places(double value) {
  const std::string text = format_number(value);
  const std::size_t point = text.find('.');
  if (const std::size_t exponent = text.find("e-"); exponent != std::string::npos) {
    return std::stoul(text.substr(exponent + 2)) + exponent -
           (point < exponent ? point + 1 : exponent);
  }
  return point == std::string::npos ? 0 : text.size() - point - 1;
}

}  // namespace

std::string ModelSource::place(std::size_t line) const {
  return fmt::format("{}:{}", text.name, line);
}

void ModelSource::fail(std::size_t line, const std::string& cause) const {
  throw InputError(text.name, line, cause);
}

void ModelSource::note(std::size_t line, const std::string& remark) const {
  notes.push_back(place(line) + ": " + remark);
}

double decimal_sum(double first, double second) {
  const double sum = first + second;
  if (first == 0 || second == 0 || !std::isfinite(sum)) return sum;
  const std::size_t places = std::max(decimal_places(first), decimal_places(second));
  return to_number(fmt::format("{:.{}f}", sum, places)).value_or(sum);
}

double decimal_product(double first, double second) {
  const double product = first * second;
  if (!std::isfinite(product)) return product;
  return nearest_double(as_written(first) * as_written(second));
}

double as_bound(double value) {
  return std::abs(value) < kLargestNumber ? value : std::copysign(kInfinity, value);
}

std::optional<std::string> coefficient_fault(double value) {
  if (std::abs(value) < kLargestNumber) return std::nullopt;
  return fmt::format("the coefficient {} is too large; it must lie within ±{}", value,
                     kLargestNumber);
}

std::string over_limit(std::string_view what, std::size_t limit) {
  return fmt::format("there are more {} than the limit of {}", what, limit);
}

std::string unsupported(std::string_view features) {
  return fmt::format("{} are not supported; frontrep takes linear and logical constraints only",
                     features);
}

Sense reversed(Sense sense) { return sense == Sense::minimize ? Sense::maximize : Sense::minimize; }

}  // namespace frontrep
