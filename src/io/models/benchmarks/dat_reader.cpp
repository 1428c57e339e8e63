// Kirlik and Sayın's knapsacks, assignments and integer programs: sizes, then bracketed lists.

#include <fmt/format.h>

#include "io/models/numbers.hpp"
#include "model/classes/formulations.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

// A list of any length, so that a wrong one is reported where it starts.
template <class ReadItem>
auto read_dat_list(NumberScanner& words, ReadItem read_item) {
  std::vector<decltype(read_item())> items;
  if (words.peek() != "[") words.expected("'['");
  words.take();
  while (words.peek() != "]") {
    items.push_back(read_item());
    if (words.peek() == ",") words.take();
  }
  words.take();
  return items;
}

class DatParser {
 public:
  explicit DatParser(const ModelSource& source) : source_(source), words_(source, "[],") {}

  Model parse() {
    objectives_ = words_.count("the number of objectives", 1, kMaxObjectives);
    size_ = words_.count("the number of variables", 1, kMaxVariables);
    Model model = words_.peek() == "[" ? assignment() : knapsack_or_program();
    words_.require_end();
    return model;
  }

 private:
  template <class ReadItem>
  auto list(std::size_t count, std::string_view what, ReadItem read_item)
      -> std::vector<decltype(read_item())> {
    const std::size_t line = words_.line();
    auto items = read_dat_list(words_, read_item);
    if (items.size() != count) {
      source_.fail(line, fmt::format("the list has {} {}, but the sizes at the top call for {}",
                                     items.size(), what, count));
    }
    return items;
  }
  std::vector<double> row(std::size_t count) {
    return list(count, "numbers", [&] { return words_.coefficient("a number or ']'"); });
  }
  Table table(std::size_t rows) {
    return list(rows, "rows", [&] { return row(size_); });
  }

  Model assignment() {
    return assignment_model(list(objectives_, "tables", [&] { return table(size_); }));
  }

  // The third number is a capacity if one list follows the objectives, and a count of rows if two.
  Model knapsack_or_program() {
    const std::size_t third_line = words_.line();
    const double third = words_.coefficient("a capacity, a number of constraints or '['");
    const Table profits = table(objectives_);
    NumberScanner ahead = words_;
    if (ahead.take(); ahead.peek() != "[") return knapsack_model(profits, {row(size_)}, {third});
    const Table matrix = read_dat_list(words_, [&] { return row(size_); });
    if (words_.peek().empty() && matrix.size() == 1 && third != 1) {
      return knapsack_model(profits, matrix, {third});
    }
    if (third != static_cast<double>(matrix.size())) {
      source_.fail(third_line, fmt::format("this calls for {} constraints, but the matrix has {}",
                                           third, matrix.size()));
    }
    return program(profits, matrix, row(matrix.size()));
  }

  [[nodiscard]] Model program(const Table& profits, const Table& matrix,
                              const std::vector<double>& limits) const {
    Model model;
    for (std::size_t j = 0; j < size_; ++j) model.add_integer(fmt::format("x{}", j + 1));
    for (std::size_t i = 0; i < objectives_; ++i) {
      model.objectives.push_back(
          {fmt::format("z{}", i + 1), Sense::maximize, nonzero_terms(profits[i])});
    }
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      model.constraints.push_back(
          {fmt::format("c{}", k + 1), nonzero_terms(matrix[k]), -kInfinity, limits[k]});
    }
    return model;
  }

  const ModelSource& source_;
  NumberScanner words_;
  std::size_t objectives_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

Model read_dat(const ModelSource& source) { return DatParser(source).parse(); }

}  // namespace frontrep
