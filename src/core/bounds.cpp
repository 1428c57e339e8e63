#include "core/bounds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "frontrep/core/error.hpp"

namespace frontrep {
namespace {

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

const char* sign_of(Relation relation) { return relation == Relation::at_most ? "<=" : ">="; }

std::size_t objective_named(const Bound& bound, const std::vector<std::string>& names) {
  const auto count = std::ranges::count(names, bound.objective);
  if (count == 1)
    return static_cast<std::size_t>(std::ranges::find(names, bound.objective) - names.begin());
  throw InputError(fmt::format("the bound '{}' names {}; they are '{}'", to_string(bound),
                               count == 0 ? "no objective" : "several objectives",
                               fmt::join(names, "', '")));
}

}  // namespace

// A name may hold anything, and a number holds no '=', so the last one is the relation's.
Bound parse_bound(std::string_view text) {
  const std::size_t at = text.rfind('=');
  const char sign = at == std::string_view::npos || at == 0 ? '\0' : text[at - 1];
  if ((sign != '<' && sign != '>') || without_blanks(text.substr(0, at - 1)).empty()) {
    throw InputError(fmt::format(
        "a bound is NAME<=VALUE or NAME>=VALUE, in quotes in a shell, but this one is '{}'", text));
  }
  Bound bound{std::string(without_blanks(text.substr(0, at - 1))),
              sign == '<' ? Relation::at_most : Relation::at_least};
  std::string_view number = without_blanks(text.substr(at + 1));
  if (number.starts_with('+') && !number.starts_with("+-")) number.remove_prefix(1);
  const char* const end = number.data() + number.size();
  const auto [stop, error] = std::from_chars(number.data(), end, bound.value);
  if (error != std::errc() || stop != end || !std::isfinite(bound.value)) {
    throw InputError(fmt::format("the bound '{}' must end in a number such as 1234.5", text));
  }
  return bound;
}

std::string to_string(const Bound& bound) {
  return fmt::format("{} {} {}", bound.objective, sign_of(bound.relation), bound.value + 0.0);
}

std::vector<std::string> to_strings(const std::vector<Bound>& bounds) {
  std::vector<std::string> texts;
  for (const Bound& bound : bounds) texts.push_back(to_string(bound));
  return texts;
}

std::string describe_bounds(const std::vector<Bound>& bounds) {
  return fmt::format("{}", fmt::join(to_strings(bounds), " and "));
}

ObjectiveBounds::ObjectiveBounds(const std::vector<Bound>& bounds,
                                 const std::vector<std::string>& names,
                                 const std::vector<Sense>& senses) {
  for (const Bound& bound : bounds) {
    if (!std::isfinite(bound.value)) {
      throw InputError(fmt::format("the bound '{}' must be a finite number", to_string(bound)));
    }
    const std::size_t objective = objective_named(bound, names);
    const bool is_minimised = senses[objective] == Sense::minimize;
    const Relation bad_side = is_minimised ? Relation::at_most : Relation::at_least;
    if (bound.relation != bad_side) {
      throw InputError(fmt::format(
          "the bound '{}' is on the good side: {} is {}, so points that it rules out could "
          "dominate those that are left; give the worst value that you accept, with {}",
          to_string(bound), bound.objective, is_minimised ? "minimised" : "maximised",
          sign_of(bad_side)));
    }
    const auto same = std::ranges::find(entries_, objective, &Entry::objective);
    if (same == entries_.end()) {
      entries_.push_back({objective, bound});
    } else if (same->admits(bound.value)) {
      same->bound = bound;
    }
  }
  std::ranges::sort(entries_, {}, &Entry::objective);
}

std::vector<Bound> ObjectiveBounds::list() const {
  std::vector<Bound> bounds;
  for (const Entry& entry : entries_) bounds.push_back(entry.bound);
  return bounds;
}

bool ObjectiveBounds::admits(std::span<const double> point) const {
  return std::ranges::all_of(entries_,
                             [&](const Entry& each) { return each.admits(point[each.objective]); });
}

ObjectiveBounds ObjectiveBounds::first(std::size_t count) const {
  ObjectiveBounds fewer = *this;
  fewer.entries_.resize(count);
  return fewer;
}

std::vector<std::string> ObjectiveBounds::notes() const {
  if (entries_.empty()) return {};
  return {
      fmt::format("the points, and any scale and gap, are those of the part of the front where {}",
                  describe_bounds(list()))};
}

std::string ObjectiveBounds::out_of_reach(std::size_t entry, double best) const {
  const Bound& bound = entries_[entry].bound;
  return fmt::format("{} cannot be met: the best {} that can be reached{} is {}", to_string(bound),
                     bound.objective,
                     entry == 0 ? "" : " with " + describe_bounds(first(entry).list()), best + 0.0);
}

}  // namespace frontrep
