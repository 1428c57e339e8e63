#include "study/tables/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/text/escape.hpp"
#include "study/results/stored_file.hpp"

namespace frontrep {
namespace {

using TextEscape = std::string (*)(std::string_view);

std::string joined_cells(const TableRow& row, TextEscape escape, std::string_view separator) {
  std::vector<std::string> texts;
  for (const TableCell& cell : row) texts.push_back(cell.is_number ? cell.text : escape(cell.text));
  return fmt::format("{}", fmt::join(texts, separator));
}

TableRow header_row(const StudyTable& table) { return {table.header.begin(), table.header.end()}; }

std::string markdown_head(const StudyTable& table, const std::vector<bool>& numeric) {
  std::string text = fmt::format("# {}\n\n{}\n\n| {} |\n|", markdown_text(table.title),
                                 markdown_text(table.caption),
                                 joined_cells(header_row(table), markdown_text, " | "));
  for (const bool is_number : numeric) text += is_number ? " ---: |" : " --- |";
  return text + "\n";
}

std::string markdown_line(const TableRow& row) {
  return "| " + joined_cells(row, markdown_text, " | ") + " |\n";
}

std::string latex_head(const StudyTable& table, const std::vector<bool>& numeric) {
  std::string text = "% Needs \\usepackage{booktabs,longtable}\n\\begin{longtable}{";
  for (const bool is_number : numeric) text += is_number ? 'r' : 'l';
  return text +
         fmt::format("}}\n\\caption{{{}. {}}}\\\\\n\\toprule\n{} \\\\\n\\midrule\n\\endhead\n",
                     latex_text(table.title), latex_text(table.caption),
                     joined_cells(header_row(table), latex_text, " & "));
}

// The braces keep a name that starts with [ or * from being read as an option of the line before.
std::string latex_line(const TableRow& row) {
  return "{}" + joined_cells(row, latex_text, " & ") + " \\\\\n";
}

}  // namespace

void write_table(const StudyTable& table, const RowSource& rows,
                 const std::filesystem::path& folder) {
  const auto write = [&](const char* ending, const std::string& head, const auto& line,
                         std::string_view tail) {
    store_pieces(folder / (table.name + ending), [&](const TextSink& sink) {
      sink(head);
      rows([&](const TableRow& row) { sink(line(row)); });
      sink(tail);
    });
  };
  std::vector<bool> numeric(table.header.size());
  rows([&](const TableRow& row) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].is_number) numeric.at(i) = true;
    }
  });
  write(".csv", csv_line(header_row(table)), csv_line, "");
  write(".md", markdown_head(table, numeric), markdown_line, "");
  write(".tex", latex_head(table, numeric), latex_line, "\\bottomrule\n\\end{longtable}\n");
}

}  // namespace frontrep
