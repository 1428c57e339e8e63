#include "select/certified/outline.hpp"

namespace frontrep {
namespace {

// On a hard problem, cuts and solves are as precise as this share of the gap. A smaller share fits
// the points more tightly, for more LPs.
constexpr double kHardPrecision = 0.02;
constexpr double kLargeLpPrecision = 0.05;

double precision_for(const MethodInput& input) {
  const double gap = input.options.size ? RepresentOptions().gap : input.options.gap;
  return gap * (input.session.box_tree() == nullptr ? kHardPrecision : kLargeLpPrecision);
}

}  // namespace

Outline::Outline(const MethodInput& input, std::vector<std::string>& notes)
    : scale(input.reference.scale),
      top(top_of_front(input)),
      outer(input.session, scale, scale.scaled(input.reference.floor), precision_for(input)),
      regions(input, top, outer) {
  if (!regions.is_flattened()) return;
  notes.emplace_back(
      "a category's region has no end, or surrounds a lighter one, so points were given larger "
      "weights; the bound holds, but the set may be larger than it needs to be");
}

}  // namespace frontrep
