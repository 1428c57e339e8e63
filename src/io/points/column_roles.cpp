#include "io/points/column_roles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "frontrep/core/error.hpp"
#include "io/text/scan.hpp"
#include "io/text/senses.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

constexpr std::size_t kMostColumnsNamed = 12;

bool is_id_name(std::string_view name) {
  const std::string lower = lower_case(name);
  return lower.ends_with(" id") || lower.ends_with("_id") || lower == "unnamed: 0" ||
         is_any_word(name, {"#", "id", "no", "no.", "nr", "nr.", "index", "idx", "name", "label",
                            "key", "row", "point", "solution", "alternative"});
}

// What frontrep's own commands print beside the objectives.
bool is_annotation_name(std::string_view name) {
  return is_any_word(name, {"proven", "load", "density", "category", "estimated_category", "gap"});
}

// What says which experiment a point came from.
bool is_run_name(std::string_view name) {
  return is_any_word(name, {"run", "seed", "trial", "replicate", "replication"});
}

class RoleFinder {
 public:
  RoleFinder(const PointLayout& layout, const ColumnChoice& choice, const std::string& file)
      : layout_(layout), columns_(layout.columns), choice_(choice), file_(file) {}

  ColumnRoles find() && {
    choice_.objectives.empty() ? guess_objectives() : take_named_objectives();
    for (std::size_t index = 0; index < columns_.size(); ++index) {
      const bool is_empty = !columns_[index].filled && columns_[index].name.empty();
      if (!is_empty && !is_objective(index) && roles_.id != index) roles_.others.push_back(index);
    }
    const std::size_t others = roles_.others.size();
    if (others > 0 && choice_.objectives.empty()) {
      note(fmt::format("{} is not an objective, and is left out of the points{}",
                       layout_.label(roles_.others[0]),
                       others > 1 ? fmt::format(" ({} such columns)", others) : ""));
    }
    return std::move(roles_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_, layout_.top_line(), cause);
  }
  void note(const std::string& remark) {
    roles_.notes.push_back(fmt::format("{}:{}: {}", file_, layout_.top_line(), remark));
  }
  [[nodiscard]] bool is_objective(std::size_t index) const {
    return std::ranges::count(roles_.objectives, index) > 0;
  }

  void add_objective(std::size_t index, std::string name, std::optional<Sense> given,
                     const char* option) {
    const std::optional<Sense> own = columns_[index].sense;
    if (!given && !own) {
      fail(layout_.label(index) +
           " has no direction; give --sense, pick the objectives with --objective NAME:min or "
           "NAME:max, or write a header such as 'profit (max),risk (min)'");
    }
    if (given && own && given != own) {
      note(fmt::format("{} reverses the direction of {}", option, layout_.label(index)));
    }
    roles_.names.push_back(std::move(name));
    roles_.senses.push_back(given ? *given : *own);
  }

  // Without a header, the columns of numbers are z1, z2 and so on.
  [[nodiscard]] std::vector<std::string> column_names() const {
    std::vector<std::string> names;
    std::size_t count = 0;
    for (const PointColumn& column : columns_) {
      const bool is_numbered = layout_.header_line == 0 && column.numeric;
      names.push_back(is_numbered ? fmt::format("z{}", ++count) : column.name);
    }
    return names;
  }

  [[nodiscard]] std::size_t column_named(const std::string& name) const {
    const std::vector<std::string> names = column_names();
    std::vector<std::size_t> found;
    std::vector<std::string> known;
    for (std::size_t index = 0; index < names.size(); ++index) {
      const std::optional<Sense> sense = columns_[index].sense;
      const bool is_heading =
          sense && name == fmt::format("{} ({})", names[index], to_string(*sense));
      if (names[index] == name || is_heading) found.push_back(index);
      if (!names[index].empty() && known.size() < kMostColumnsNamed) {
        known.push_back(in_quotes(names[index]));
      }
    }
    const bool has_exact_match = !found.empty();
    for (std::size_t index = 0; index < names.size() && !has_exact_match; ++index) {
      if (is_word(names[index], lower_case(name))) found.push_back(index);
    }
    if (found.empty()) {
      fail(fmt::format("no column is named {}; there are {}{}", in_quotes(name),
                       fmt::join(known, ", "), known.size() == kMostColumnsNamed ? ", ..." : ""));
    }
    // A file of solutions has an objective twice if that is a variable: once with its direction.
    if (found.size() > 1) std::erase_if(found, [&](auto index) { return !columns_[index].sense; });
    if (found.size() != 1) fail("more than one column is named " + in_quotes(name));
    return found[0];
  }

  void take_named_objectives() {
    for (const NamedObjective& named : with_senses(choice_.objectives, choice_.senses, file_)) {
      const std::size_t index = column_named(named.name);
      if (is_objective(index)) fail("--objective names " + layout_.label(index) + " twice");
      roles_.objectives.push_back(index);
      add_objective(index, column_names()[index], named.sense, "--objective");
    }
    for (std::size_t index = 0; index < columns_.size() && !roles_.id; ++index) {
      const PointColumn& column = columns_[index];
      const bool is_index = index == 0 && layout_.header_line != 0 && column.name.empty();
      if (column.filled && !is_objective(index) &&
          (is_id_name(column.name) || is_index || (index == 0 && !column.numeric))) {
        roles_.id = index;
      }
    }
  }

  // Whether the first column, which has numbers and no direction, holds ids.
  [[nodiscard]] bool is_numeric_id(const PointColumn& first, std::size_t candidates,
                                   std::size_t directed) const {
    const std::size_t given = choice_.senses.size();
    if (candidates <= 2 || given == candidates) return false;
    if (directed > 0 || (layout_.header_line != 0 && first.name.empty())) return true;
    if (!first.counting) return false;
    if (given == 1) {
      fail(
          fmt::format("the first column counts the rows, so it may be an id or an objective; pick "
                      "the objectives with --objective, or give --sense {} directions if it is an "
                      "id, and {} if not",
                      candidates - 1, candidates));
    }
    return given + 1 == candidates;
  }

  void take_ids(std::size_t index) {
    roles_.id = index;
    const PointColumn& column = columns_[index];
    if (column.numeric && !(column.counting && is_id_name(column.name))) {
      note(layout_.label(index) + " is taken for the points' ids");
    }
  }

  // Whether the columns with directions are all the objectives. One column alone after them has
  // more likely lost its direction, while several are such as a solution's variables.
  [[nodiscard]] bool has_only_directed(std::size_t directed) const {
    if (directed < 2 || !choice_.senses.empty()) {
      return directed >= 2 && choice_.senses.size() == directed;
    }
    const auto is_directed = [](const PointColumn& column) { return column.sense.has_value(); };
    const auto after = std::find_if(columns_.rbegin(), columns_.rend(), is_directed).base();
    const auto is_open = [](const PointColumn& column) { return column.numeric && !column.sense; };
    return std::count_if(after, columns_.end(), is_open) >= 2 &&
           std::none_of(std::ranges::find_if(columns_, is_directed), after, is_open);
  }

  void guess_objectives() {
    const auto directed = static_cast<std::size_t>(std::ranges::count_if(
        columns_, [](const PointColumn& column) { return column.sense.has_value(); }));
    const bool only_directed = has_only_directed(directed);
    std::vector<std::size_t>& chosen = roles_.objectives;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
      const PointColumn& column = columns_[index];
      const bool id_by_name = is_id_name(column.name);
      const bool is_extra = only_directed || (directed > 0 && is_annotation_name(column.name));
      if (column.sense || (column.numeric && !id_by_name && !is_extra)) {
        chosen.push_back(index);
      } else if (column.filled && !roles_.id && !is_annotation_name(column.name) &&
                 (id_by_name || chosen.empty())) {
        take_ids(index);
      }
    }
    if (!roles_.id && !chosen.empty() && !columns_[chosen[0]].sense &&
        is_numeric_id(columns_[chosen[0]], chosen.size(), directed)) {
      take_ids(chosen[0]);
      chosen.erase(chosen.begin());
    }
    if (choice_.senses.size() != chosen.size() && chosen.size() > 2) {
      std::erase_if(chosen, [&](std::size_t index) {
        return !columns_[index].sense && is_run_name(columns_[index].name);
      });
    }
    if (chosen.size() < 2 || chosen.size() > kMaxObjectives) {
      fail(fmt::format("a point needs from 2 to {} objectives, and these have {}{}", kMaxObjectives,
                       chosen.size(), chosen.size() < 2 ? "" : "; pick them with --objective"));
    }
    std::vector<Sense> given;
    if (!choice_.senses.empty()) given = senses_for(chosen.size(), choice_.senses, file_);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const std::string& name = columns_[chosen[i]].name;
      add_objective(chosen[i], name.empty() ? fmt::format("z{}", i + 1) : name,
                    given.empty() ? std::nullopt : std::optional(given[i]), "--sense");
    }
  }

  const PointLayout& layout_;
  const std::vector<PointColumn>& columns_;
  const ColumnChoice& choice_;
  const std::string& file_;
  ColumnRoles roles_;
};

}  // namespace

ColumnRoles find_column_roles(const PointLayout& layout, const ColumnChoice& choice,
                              const std::string& file) {
  return RoleFinder(layout, choice, file).find();
}

}  // namespace frontrep
