#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "study/results/journal.hpp"
#include "study/results/record.hpp"
#include "study/run/outcome.hpp"

namespace frontrep {

/// What the master notes of an instance's jobs.
struct JobNotes {
  /// The runs in a row that died while the instance was in hand, and stored nothing for it.
  std::int64_t deaths = 0;
  MasterCost cost{};
};

/// The checkpoints in a study's folder. A damaged one counts as missing. Failed writes throw
/// std::system_error.
///
/// A checkpoint is an entry of the journal, or else a file: checkpoints/NAME.ckpt. Files are for
/// what is replaced again and again, and hold all that release 0.1.0 stored.
class CheckpointStore {
 public:
  explicit CheckpointStore(const std::filesystem::path& study_folder);

  /// As they are. Empty if it is missing.
  [[nodiscard]] std::optional<std::string> bytes(const std::string& name) const;
  /// None if it is missing.
  [[nodiscard]] std::vector<Record> records(const std::string& name) const;
  /// In the state `left` if it is missing.
  [[nodiscard]] StageOutcome outcome(const std::string& name) const;
  [[nodiscard]] JobNotes notes(const std::string& folder) const;
  /// Stretches of the journal that could not be read.
  [[nodiscard]] std::size_t damaged_stretches() const { return journal_.damaged(); }

  /// These are held back until flush(), so that one write serves many, and cannot be read before.
  void add(const std::string& name, std::string_view bytes) { held_.add(name, bytes); }
  void add_notes(const std::string& folder, const JobNotes& notes);
  /// Returns whether anything was held.
  bool flush();
  /// Returns when all is on the disk.
  void sync();

  void save_as_file(const std::string& name, std::string_view bytes);
  /// If the checkpoint is a file, it moves into the journal.
  void fold_file(const std::string& name);
  void remove(const std::string& name);

 private:
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> file_bytes(const std::string& name) const;
  void remove_file(const std::string& name);
  void remove_entry(const std::string& name);

  std::filesystem::path root_;
  Journal journal_;
  Journal::Batch held_;
  /// The first part of each file's name. Asking a cluster's file system for each name is slow.
  std::set<std::string, std::less<>> stems_;
};

}  // namespace frontrep
