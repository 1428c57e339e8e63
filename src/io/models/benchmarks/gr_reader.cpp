// Graphs in the style of the DIMACS challenges, with a cost an objective on each arc.

#include <fmt/format.h>

#include "io/models/benchmarks/graph_file.hpp"
#include "io/models/numbers.hpp"
#include "io/text/scan.hpp"
#include "model/limits.hpp"

namespace frontrep {
namespace {

class GrParser {
 public:
  explicit GrParser(const ModelSource& source) : source_(source) {}

  Model parse() {
    Lines lines(source_.text);
    while (lines.next()) {
      NumberScanner words(source_, lines.line(), lines.number());
      if (words.peek().empty() || to_lower(words.peek()[0]) == 'c') continue;
      read_line(words);
      words.require_end();
    }
    if (problem_line_ == 0) lines.fail("there is no line 'p sp NODES ARCS' or 'p mst NODES ARCS'");
    if (graph_.arcs.size() != arc_count_) {
      source_.fail(problem_line_, fmt::format("this line calls for {} arcs, but the file has {}",
                                              arc_count_, graph_.arcs.size()));
    }
    finish_graph(source_, problem_line_, graph_, is_tree_);
    if (is_tree_) return tree_model(graph_);
    return path_model(graph_, start_.value_or(0), target_.value_or(graph_.node_count - 1));
  }

 private:
  void read_line(NumberScanner& words) {
    if (problem_line_ == 0) return read_problem(words);
    if (is_word(words.peek(), "a")) return read_arc(words);
    if (is_tree_ || !is_any_word(words.peek(), {"s", "t"})) {
      words.expected(is_tree_ ? "a line that starts with a or c"
                              : "a line that starts with a, s, t or c");
    }
    std::optional<std::size_t>& end = is_word(words.take(), "s") ? start_ : target_;
    if (end) source_.fail(words.line(), "a path has one source and one target");
    end = read_node(words);
  }

  void read_problem(NumberScanner& words) {
    if (!is_word(words.peek(), "p")) words.expected("'p sp NODES ARCS' or 'p mst NODES ARCS'");
    words.take();
    if (!is_any_word(words.peek(), {"sp", "mst"})) words.expected("the problem, sp or mst");
    is_tree_ = is_word(words.take(), "mst");
    graph_.node_count = words.count("the number of nodes", 1, kMaxConstraints);
    arc_count_ = words.count("the number of arcs", 1, kMaxVariables);
    problem_line_ = words.line();
  }

  std::size_t read_node(NumberScanner& words) const {
    return words.count("a node", 1, graph_.node_count) - 1;
  }

  void read_arc(NumberScanner& words) {
    words.take();
    Arc arc{read_node(words), read_node(words), {}};
    do {
      if (arc.costs.size() == kMaxObjectives) {
        source_.fail(words.line(), over_limit("objectives", kMaxObjectives));
      }
      arc.costs.push_back(words.coefficient("a cost"));
    } while (!words.peek().empty());
    if (!graph_.arcs.empty() && arc.costs.size() != graph_.arcs[0].costs.size()) {
      source_.fail(words.line(), fmt::format("the arc has {} costs, but the first arc has {}",
                                             arc.costs.size(), graph_.arcs[0].costs.size()));
    }
    graph_.arcs.push_back(std::move(arc));
  }

  const ModelSource& source_;
  Graph graph_;
  bool is_tree_ = false;
  std::size_t problem_line_ = 0;
  std::size_t arc_count_ = 0;
  std::optional<std::size_t> start_;
  std::optional<std::size_t> target_;
};

}  // namespace

Model read_gr(const ModelSource& source) { return GrParser(source).parse(); }

}  // namespace frontrep
