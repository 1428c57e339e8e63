#include "study/tables/tables.hpp"

#include <algorithm>

#include "study/tables/builders.hpp"

namespace frontrep {
namespace {

// By how their names start, and then by name.
std::pair<std::ptrdiff_t, std::string> reading_order(const StudyTable& table) {
  constexpr std::array kStarts{"instances", "replicates", "table",    "figure", "representations",
                               "methods",   "objectives", "failures", "tasks",  "simulation"};
  const auto* start =
      std::ranges::find_if(kStarts, [&](const char* each) { return table.name.starts_with(each); });
  return {start - kStarts.begin(), table.name};
}

}  // namespace

void StudyTables::add(std::size_t index, const InstanceResult& instance) {
  const Listed listed{digest_, instance, digest_.add(index, instance)};
  std::vector<StudyTable> tables = thesis_listings(listed);
  for (const auto build : {instances_table, representations_table, failures_table, tasks_table}) {
    tables.push_back(build(listed));
  }
  for (StudyTable& table : tables) {
    Listing& listing = listings_[table.name];
    listing.places.resize(digest_.instances.size());
    listing.places[index] = spool_.add(std::exchange(table.rows, {}));
    listing.table = std::move(table);
  }
}

void StudyTables::visit(const Visitor& visitor) {
  std::vector<StudyTable> tables = thesis_summaries(digest_);
  for (const auto build : {replicates_table, methods_table, objectives_table, simulation_table}) {
    tables.push_back(build(digest_));
  }
  for (const auto& entry : listings_) tables.push_back(entry.second.table);
  std::ranges::sort(tables, {}, reading_order);
  for (const StudyTable& table : tables) {
    if (listings_.contains(table.name)) {
      visit_listing(table.name, visitor);
    } else {
      visitor(table, [&](const RowVisitor& take) { std::ranges::for_each(table.rows, take); });
    }
  }
}

void StudyTables::visit_listing(const std::string& name, const Visitor& visitor) {
  const Listing& listing = listings_.at(name);
  visitor(listing.table, [&](const RowVisitor& take) {
    for (const RowSpool::Place place : listing.places) {
      std::ranges::for_each(spool_.rows_at(place), take);
    }
  });
}

}  // namespace frontrep
