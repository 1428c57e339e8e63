#include "study/run/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "frontrep/core/error.hpp"
#include "io/text/escape.hpp"
#include "mpi/launcher.hpp"
#include "study/results/stored_file.hpp"
#include "study/results/ticker.hpp"

namespace frontrep {
namespace {

constexpr const char* kLockFileName = ".lock";
constexpr std::chrono::milliseconds kLockPoll{50};
constexpr std::chrono::seconds kHeartbeat{2};
constexpr std::chrono::seconds kHeartbeatWatch{7};
// For `status`, which does not watch. The clocks of two nodes may differ.
constexpr std::chrono::seconds kLongestSilence{60};
// A killed process keeps its lock for the moment that the kernel needs to take it down.
constexpr std::chrono::milliseconds kLockPatience{250};

struct flock whole_file_lock() {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return lock;
}

bool holds_within(std::chrono::milliseconds time, const std::function<bool()>& condition) {
  for (; !condition(); time -= kLockPoll) {
    if (time.count() <= 0) return false;
    std::this_thread::sleep_for(kLockPoll);
  }
  return true;
}

std::string own_signature() { return host_name() + ", process "; }

bool names_a_live_process_here(const std::string& holder) {
  if (!holder.starts_with(own_signature())) return false;
  const auto process =
      static_cast<pid_t>(std::strtol(&holder[own_signature().size()], nullptr, 10));
  return process > 0 && (::kill(process, 0) == 0 || errno == EPERM);
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) : path_(folder / kLockFileName) {
  try {
    acquire();
  } catch (...) {
    if (descriptor_ >= 0) ::close(descriptor_);
    throw;
  }
  heart_ = start_ticker(kHeartbeat, [this] {
    if (is_replaced()) {
      std::fprintf(stderr, "frontrep: another run took this one for lost, and has its folder\n");
      std::_Exit(EXIT_FAILURE);
    }
    beat();
    ::fdatasync(descriptor_);
  });
}

FolderLock::~FolderLock() {
  heart_ = {};
  // If this fails, the next run only watches for a heartbeat that does not come.
  [[maybe_unused]] const int ignored = ::ftruncate(descriptor_, 0);
  ::close(descriptor_);
}

void FolderLock::open() {
  if (descriptor_ >= 0) ::close(descriptor_);
  descriptor_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ >= 0) return;
  const char* cause = std::strerror(errno);
  throw InputError(fmt::format("{}: cannot be written: {}", path_.parent_path().string(), cause));
}

FolderLock::Grip FolderLock::grip() const {
  Grip result = Grip::refused;
  holds_within(kLockPatience, [&] {
    struct flock lock = whole_file_lock();
    if (::fcntl(descriptor_, F_OFD_SETLK, &lock) == 0) {
      result = Grip::taken;
    } else if (errno != EAGAIN && errno != EACCES) {
      result = Grip::unsupported;
    }
    return result != Grip::refused;
  });
  return result;
}

void FolderLock::acquire() {
  const auto holder = [this] { return load_file(path_).value_or(""); };
  const auto refusal = [this](const std::string& text) {
    return InputError(fmt::format("{} is locked: another run is using it ({})",
                                  path_.parent_path().string(),
                                  terminal_text(text.substr(0, text.find('\n')))));
  };
  open();
  const Grip first = grip();
  const std::string last = holder();
  if (first == Grip::refused && names_a_live_process_here(last)) throw refusal(last);
  if ((first != Grip::refused && last.empty()) ||
      (first == Grip::taken && last.starts_with(own_signature()))) {
    return beat();
  }
  if (holds_within(kHeartbeatWatch, [&] { return holder() != last; }) && !holder().empty()) {
    throw refusal(holder());
  }
  // A new file is free of a lost node's lock, and tells a holder that only stalled to end.
  if (!is_replaced()) ::unlink(path_.c_str());
  open();
  if (grip() == Grip::refused) throw refusal(holder());
  beat();
  std::this_thread::sleep_for(kLockPatience);  // Another newcomer may have done the same.
  if (is_replaced()) throw refusal(holder());
}

bool FolderLock::is_replaced() const {
  struct stat named {};
  struct stat own {};
  if (::stat(path_.c_str(), &named) != 0) return false;
  return ::fstat(descriptor_, &own) == 0 ? own.st_ino != named.st_ino : errno == ESTALE;
}

// A full disk is reported by the first checkpoint, with a better message.
void FolderLock::beat() {
  const std::string text = fmt::format("{}{}\n{}\n", own_signature(), getpid(), beats_++);
  [[maybe_unused]] const ssize_t ignored = ::pwrite(descriptor_, text.data(), text.size(), 0);
}

bool FolderLock::is_held(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / kLockFileName;
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock lock = whole_file_lock();
  const bool held = ::fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  ::close(descriptor);
  std::error_code ignored;
  const auto last_beat = std::filesystem::last_write_time(path, ignored);
  return held && (last_beat > std::filesystem::file_time_type::clock::now() - kLongestSilence ||
                  names_a_live_process_here(load_file(path).value_or("")));
}

}  // namespace frontrep
