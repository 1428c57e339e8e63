#include "study/results/stored_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace frontrep {
namespace {

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

// Opens a file, uses it, and closes it. A network file system may report a full disk only then.
void with_descriptor(const std::filesystem::path& path, int flags,
                     const std::function<bool(int)>& use) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_errno();
  int error = 0;
  try {
    if (!use(descriptor)) error = errno;
  } catch (...) {
    ::close(descriptor);
    throw;
  }
  if (::close(descriptor) != 0 && error == 0) throw_errno();
  if (error != 0) throw std::system_error(error, std::generic_category());
}

}  // namespace

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

// Some file systems cannot sync, and have nothing better to offer.
bool sync_descriptor(int descriptor) { return ::fsync(descriptor) == 0 || errno == EINVAL; }

PendingFile::PendingFile(const std::filesystem::path& path)
    : path_(path), temporary_(path.parent_path() / ("." + path.filename().string() + ".part")) {
  write([](const std::filesystem::path& temporary) {
    if (temporary.has_parent_path()) std::filesystem::create_directories(temporary.parent_path());
  });
}

PendingFile::~PendingFile() { ::unlink(temporary_.c_str()); }

void PendingFile::write(const std::function<void(const std::filesystem::path&)>& step) const {
  try {
    step(temporary_);
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), "cannot write " + path_.string());
  }
}

void PendingFile::commit(Durability durability) const {
  write([&](const std::filesystem::path& temporary) {
    if (durability == Durability::power_loss) with_descriptor(temporary, O_WRONLY, sync_descriptor);
    std::filesystem::rename(temporary, path_);
  });
}

void store_file(const std::filesystem::path& path, std::string_view bytes, Durability durability) {
  store_pieces(
      path, [bytes](const TextSink& sink) { sink(bytes); }, durability);
}

void store_pieces(const std::filesystem::path& path,
                  const std::function<void(const TextSink&)>& produce, Durability durability) {
  constexpr std::size_t kBufferBytes = 1 << 16;
  const PendingFile file(path);
  file.write([&](const std::filesystem::path& temporary) {
    with_descriptor(temporary, O_WRONLY | O_CREAT | O_TRUNC, [&](int descriptor) {
      std::string held;
      produce([&](std::string_view piece) {
        if (held.size() + piece.size() < kBufferBytes) {
          held += piece;
        } else if (!write_fully(descriptor, std::exchange(held, {})) ||
                   !write_fully(descriptor, piece)) {
          throw_errno();
        }
      });
      return write_fully(descriptor, held);
    });
  });
  file.commit(durability);
}

std::optional<std::string> load_file(const std::filesystem::path& path, std::size_t max_bytes) {
  struct stat facts {};
  if (::stat(path.c_str(), &facts) != 0) return std::nullopt;
  const auto size = static_cast<std::size_t>(facts.st_size);
  if (!S_ISREG(facts.st_mode) || size > max_bytes) {
    errno = S_ISREG(facts.st_mode) ? EFBIG : S_ISDIR(facts.st_mode) ? EISDIR : ESPIPE;
    return std::nullopt;
  }
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) return std::nullopt;
  std::string bytes(size, '\0');
  bytes.resize(std::fread(bytes.data(), 1, size, file));
  const bool failed = std::ferror(file) != 0;
  std::fclose(file);
  if (failed) return std::nullopt;
  return bytes;
}

}  // namespace frontrep
