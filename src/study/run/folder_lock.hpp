#pragma once

#include <filesystem>
#include <string>
#include <thread>

namespace frontrep {

/// The sole right to write a study's folder. It ends with its process, however that ends.
///
/// On some cluster file systems a file lock fails, or holds on one node only, and NFS may keep that
/// of a lost node. So the holder also rewrites the lock file every few seconds. Where the lock
/// cannot be trusted, a newcomer watches for that, and takes over if it does not come. A holder
/// that finds itself replaced ends its process.
class FolderLock {
 public:
  /// Throws InputError if another run has the folder, or if it cannot be written.
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// Whether a run holds the file lock now, and is not known to be lost.
  static bool is_held(const std::filesystem::path& folder);

 private:
  enum class Grip { taken, refused, unsupported };

  void open();
  [[nodiscard]] Grip grip() const;
  void acquire();
  [[nodiscard]] bool is_replaced() const;
  void beat();

  std::filesystem::path path_;
  int descriptor_ = -1;
  int beats_ = 0;
  std::jthread heart_;
};

}  // namespace frontrep
