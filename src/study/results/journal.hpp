#pragma once

// Named entries in files that only grow, one for each run that stores any. An entry is the line
// "frontrep-entry SIZE NAME CHECKSUM", whose checksum covers the line alone, and then SIZE bytes.
// It replaces the earlier entries of its name, and an empty one removes them.

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <unordered_map>
#include <vector>

namespace frontrep {

class Journal {
 public:
  /// Entries that are written together. A name has no blanks.
  class Batch {
   public:
    void add(std::string_view name, std::string_view bytes);
    [[nodiscard]] bool empty() const { return entries_.empty(); }

   private:
    friend Journal;
    struct Entry {
      std::size_t key;
      std::size_t offset;
      std::size_t size;  ///< With its line, or 0 for a removal.
    };
    std::string text_;
    std::vector<Entry> entries_;
  };

  /// Reads where the folder's entries are. It skips a damaged line, and the torn end that a killed
  /// writer leaves. It writes nothing, so it may be opened during another's run.
  explicit Journal(std::filesystem::path folder);
  ~Journal();
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  [[nodiscard]] bool has(std::string_view name) const;
  /// The bytes are not checked.
  [[nodiscard]] std::optional<std::string> read(std::string_view name) const;
  /// How many stretches were skipped for a damaged line.
  [[nodiscard]] std::size_t damaged() const { return damaged_; }

  /// The entries survive a kill at once, and a lost node after about a second. Throws
  /// std::system_error, as does sync().
  void append(const Batch& batch);
  /// Returns when all entries are on the disk.
  void sync();

 private:
  struct Place {
    std::size_t file;
    std::size_t offset;
    std::size_t size;
  };

  [[nodiscard]] std::filesystem::path path_of(std::size_t file) const;
  void scan(std::size_t file);
  void note(std::size_t key, Place place);
  void sync_quietly();
  void throw_if_failed() const;

  std::filesystem::path folder_;
  /// By the hash of the name, since a study has a great many. read() compares the name itself.
  std::unordered_map<std::size_t, Place> places_;
  std::size_t damaged_ = 0;

  std::size_t own_file_ = 1;
  std::size_t own_size_ = 0;
  int descriptor_ = -1;
  std::atomic<int> failure_{0};  ///< An errno.
  std::jthread syncer_;
};

}  // namespace frontrep
