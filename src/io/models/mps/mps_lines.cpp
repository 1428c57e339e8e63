#include "io/models/mps/mps_lines.hpp"

#include <algorithm>
#include <array>

#include "io/models/readers.hpp"
#include "io/text/utf8.hpp"

namespace frontrep {
namespace {

struct MpsHeading {
  std::string_view word;
  MpsSection section = MpsSection::none;
  std::string_view unsupported{};
};

constexpr std::array<MpsHeading, 22> kMpsHeadings{
    {{"objsense", MpsSection::sense},
     {"objsens", MpsSection::sense},
     {"rows", MpsSection::rows},
     {"lazycons", MpsSection::rows},
     {"usercuts", MpsSection::rows},
     {"columns", MpsSection::columns},
     {"rhs", MpsSection::rhs},
     {"ranges", MpsSection::ranges},
     {"bounds", MpsSection::bounds},
     {"quadobj", MpsSection::objective_triangle},
     {"qmatrix", MpsSection::objective_matrix},
     {"qsection", {}, "quadratic terms under QSECTION, which solvers read differently,"},
     {"qcmatrix", MpsSection::row_matrix},
     {"csection", {}, "conic constraints"},
     {"sos", {}, "SOS constraints"},
     {"sets", {}, "SOS constraints"},
     {"indicators", MpsSection::indicators},
     {"gencons", MpsSection::general_constraints},
     {"pwlobj", {}, "piecewise-linear functions"},
     {"pwl", {}, "piecewise-linear functions"},
     {"scenarios", {}, "scenarios"},
     {"objname", MpsSection::objective_name}}};

// Where the fields of the fixed layout start, in characters. Each runs to the next.
constexpr std::array<std::size_t, 6> kMpsFieldStarts{0, 4, 14, 24, 39, 49};

const MpsHeading* mps_heading(std::string_view word) {
  const auto* const heading = std::ranges::find_if(
      kMpsHeadings, [&](const MpsHeading& one) { return is_word(word, one.word); });
  return heading == kMpsHeadings.end() ? nullptr : heading;
}

// Its one value may stand on the heading's line.
bool holds_one_word(MpsSection section) {
  return section == MpsSection::sense || section == MpsSection::objective_name;
}

}  // namespace

double MpsLines::number_at(std::size_t field) const {
  if (const std::optional<double> value = to_number(fields_[field])) return *value;
  std::string text = lower_case(fields_[field]);
  std::ranges::replace(text, 'd', 'e');
  const std::optional<double> value = to_number(text);
  if (!value) fail("expected a number, but found " + in_quotes(fields_[field]));
  return *value;
}

bool MpsLines::opens_comment(std::string_view field) const {
  return field == "$" || (field.starts_with('$') && !is_name_(field));
}

// A data line's first two fields may bring in a new name, so there a dollar sign must stand alone.
void MpsLines::drop_comment() {
  const bool is_heading = !is_blank(lines_.line()[0]) && mps_heading(fields_[0]) != nullptr;
  for (std::size_t k = 1; k < fields_.size(); ++k) {
    if (fields_[k] == "$" || ((k > 1 || is_heading) && opens_comment(fields_[k])))
      fields_.resize(k);
  }
}

bool MpsLines::next_words() {
  while (lines_.next()) {
    const std::string_view line = lines_.line();
    split_words(line, fields_);
    if (fields_.empty() || fields_[0] == "$") continue;
    if (line.starts_with('$') && section_ != MpsSection::columns) continue;
    if (fields_[0] != "*" && !line.starts_with('*')) {
      drop_comment();
      return true;
    }
    if (section_ < MpsSection::rows) remarks_.push_back(trimmed(trimmed(line).substr(1)));
  }
  return false;
}

bool MpsLines::next() {
  while (next_words()) {
    if (fields_.size() == 1 && is_word(fields_[0], "endata")) {
      if (next_words()) fail("expected nothing after ENDATA, but found " + in_quotes(fields_[0]));
      return false;
    }
    if (read_heading()) {
      if (!holds_one_word(section_) || fields_.size() == 1) continue;
      fields_.erase(fields_.begin());
    }
    if (!unsupported_.empty()) fail(unsupported(unsupported_));
    if (holds_one_word(section_) || section_ == MpsSection::general_constraints) return true;
    if (section_ == MpsSection::none || fields_.size() == 1) {
      fail(in_quotes(fields_[0]) + " is not a section of an MPS file");
    }
    if (fixed_) split_fixed();
    if (fields_.size() < 2) fail("the line has too few fields in their fixed columns");
    return true;
  }
  fail("there is no ENDATA line, so the file may be cut short");
}

// A data line may start with a word such as RHS too, so headings are told by their length.
bool MpsLines::read_heading() {
  const bool at_top = section_ < MpsSection::rows;
  const bool indented = is_blank(lines_.line()[0]);
  if (indented && section_ == MpsSection::objective_name && mps_heading(fields_[0]) == nullptr) {
    return false;
  }
  if (at_top && is_word(fields_[0], "name")) {
    section_ = MpsSection::none;
    return true;
  }
  const bool is_operand = section_ == MpsSection::general_constraints && is_name_(fields_[0]);
  if (indented && !at_top && (fields_.size() > 1 || is_operand)) return false;
  const MpsHeading* const heading = mps_heading(fields_[0]);
  if (heading == nullptr) return false;
  if (heading->section == MpsSection::row_matrix) {
    if (fields_.size() != 2) fail("QCMATRIX must be followed by a row's name");
    section_row_ = fields_[1];
  } else if (fields_.size() > 1) {
    if (!heading->unsupported.empty()) fail(unsupported(heading->unsupported));
    // Gurobi adds how lazy the constraints are.
    const bool has_level = heading->section == MpsSection::rows && fields_.size() == 2;
    if (!holds_one_word(heading->section) && !has_level) return false;
  }
  section_ = heading->section;
  unsupported_ = heading->unsupported;
  return true;
}

void MpsLines::split_fixed() {
  fields_.clear();
  std::string_view rest = lines_.line();
  for (std::size_t k = 0; k < kMpsFieldStarts.size(); ++k) {
    const std::string_view start = rest;
    const bool last = k + 1 == kMpsFieldStarts.size();
    for (std::size_t at = kMpsFieldStarts[k];
         !rest.empty() && (last || at < kMpsFieldStarts[k + 1]); ++at) {
      take_character(rest);
    }
    const std::string_view field = start.substr(0, start.size() - rest.size());
    if (k > 1 && opens_comment(trimmed(field))) return;
    if (!rest.empty() && !is_blank(field.back())) fail("a field runs past its fixed columns");
    if (!trimmed(field).empty()) fields_.push_back(trimmed(field));
    if (k == 1 && section_ == MpsSection::rows) {
      std::vector<std::string_view> attributes;
      split_words(rest, attributes);
      const auto comment = std::ranges::find(attributes, '$', [](auto word) { return word[0]; });
      fields_.insert(fields_.end(), attributes.begin(), comment);
      return;
    }
  }
}

}  // namespace frontrep
