#pragma once

// Files that are whole or absent, whenever their writer is killed. One process writes a folder at a
// time. A failed write throws std::system_error, and leaves the old file as it was.

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace frontrep {

/// What a file must survive. The loss of power may leave a file of the first kind damaged.
enum class Durability { kill, power_loss };

/// A temporary file that takes the place of `path` on commit(), and is otherwise removed.
class PendingFile {
 public:
  explicit PendingFile(const std::filesystem::path& path);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// `step` is given the temporary file. A std::system_error from it gets the name of `path`.
  void write(const std::function<void(const std::filesystem::path&)>& step) const;
  void commit(Durability durability) const;

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;
};

void store_file(const std::filesystem::path& path, std::string_view bytes,
                Durability durability = Durability::kill);

/// The same for a file that need not fit in memory: `produce` passes it to the sink, in pieces.
using TextSink = std::function<void(std::string_view)>;
void store_pieces(const std::filesystem::path& path,
                  const std::function<void(const TextSink&)>& produce,
                  Durability durability = Durability::kill);

/// These return false, with errno set, if they fail.
bool write_fully(int descriptor, std::string_view bytes);
bool sync_descriptor(int descriptor);

/// Empty, with errno set, unless it is a regular file of at most `max_bytes` that can be read.
std::optional<std::string> load_file(const std::filesystem::path& path,
                                     std::size_t max_bytes = std::string::npos);

}  // namespace frontrep
