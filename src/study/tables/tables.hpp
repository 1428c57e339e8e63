#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "study/tables/digest.hpp"
#include "study/tables/row_spool.hpp"
#include "study/tables/table.hpp"

namespace frontrep {

/// A study's tables. They take one instance at a time, in any order.
class StudyTables {
 public:
  /// The rows are those of the source, and not the table's own.
  using Visitor = std::function<void(const StudyTable& table, const RowSource& rows)>;

  /// The outline must outlive it. Rows wait in a file beside `folder`, where the tables will be.
  StudyTables(const StudyOutline& outline, const std::filesystem::path& folder)
      : digest_(outline), spool_(folder) {}

  void add(std::size_t index, const InstanceResult& instance);

  /// Every table, in reading order, once every instance has been added. One that does not apply to
  /// the study has no rows.
  void visit(const Visitor& visitor);
  /// One that has rows for each instance.
  void visit_listing(const std::string& name, const Visitor& visitor);

 private:
  struct Listing {
    StudyTable table;
    std::vector<RowSpool::Place> places;  ///< By instance.
  };

  StudyDigest digest_;
  RowSpool spool_;
  std::map<std::string, Listing> listings_;
};

}  // namespace frontrep
