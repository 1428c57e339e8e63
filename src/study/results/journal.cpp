#include "study/results/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <fstream>
#include <set>
#include <system_error>

#include "study/results/checkpoint.hpp"
#include "study/results/stored_file.hpp"
#include "study/results/ticker.hpp"

namespace frontrep {
namespace {

constexpr std::string_view kEntryMagic = "frontrep-entry ";
constexpr std::string_view kJournalEnding = ".journal";
constexpr std::size_t kLongestEntryLine = 256;
constexpr std::size_t kSearchBytes = 1 << 16;
constexpr std::chrono::seconds kSyncInterval{1};

std::size_t entry_key(std::string_view name) { return std::hash<std::string_view>()(name); }

std::string entry_line(std::string_view name, std::size_t size) {
  const std::string words = fmt::format("{}{} {}", kEntryMagic, size, name);
  return fmt::format("{} {}\n", words, checksum_of(words));
}

struct EntryLine {
  std::string_view name;
  std::size_t length = 0;  // Of the line.
  std::size_t size = 0;    // Of the bytes after it.
};

std::optional<EntryLine> parse_entry_line(std::string_view text) {
  if (!text.starts_with(kEntryMagic)) return std::nullopt;
  EntryLine line;
  std::string_view rest = text.substr(kEntryMagic.size());
  std::from_chars(rest.data(), rest.data() + rest.size(), line.size);
  rest.remove_prefix(rest.find(' ') + 1);
  line.name = rest.substr(0, rest.find(' '));
  const std::string expected = entry_line(line.name, line.size);
  line.length = expected.size();
  return text.starts_with(expected) ? std::optional(line) : std::nullopt;
}

// Entries are far apart, so a buffer would only read what is not needed.
class JournalFile {
 public:
  explicit JournalFile(const std::filesystem::path& path) {
    stream_.rdbuf()->pubsetbuf(nullptr, 0);
    stream_.open(path, std::ios::binary);
  }

  // Fewer at the end of the file.
  std::string read(std::size_t offset, std::size_t size) {
    std::string bytes(size, '\0');
    stream_.clear();
    stream_.seekg(static_cast<std::streamoff>(offset));
    stream_.read(bytes.data(), static_cast<std::streamsize>(size));
    bytes.resize(static_cast<std::size_t>(stream_.gcount()));
    return bytes;
  }

  // Where the next entry may start, or npos.
  std::size_t find_magic(std::size_t offset) {
    for (;; offset += kSearchBytes - kEntryMagic.size()) {
      const std::string bytes = read(offset, kSearchBytes);
      if (const std::size_t at = bytes.find(kEntryMagic); at != std::string::npos)
        return offset + at;
      if (bytes.size() < kSearchBytes) return std::string::npos;
    }
  }

 private:
  std::ifstream stream_;
};

}  // namespace

void Journal::Batch::add(std::string_view name, std::string_view bytes) {
  const std::size_t offset = text_.size();
  text_.append(entry_line(name, bytes.size())).append(bytes);
  entries_.push_back({entry_key(name), offset, bytes.empty() ? 0 : text_.size() - offset});
}

Journal::Journal(std::filesystem::path folder) : folder_(std::move(folder)) {
  std::set<std::size_t> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, ignored)) {
    const std::string name = entry.path().filename().string();
    std::size_t number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    if (entry.path() == path_of(number)) files.insert(number);
  }
  for (const std::size_t file : files) {
    scan(file);
    own_file_ = file + 1;
  }
}

Journal::~Journal() {
  syncer_ = {};
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::filesystem::path Journal::path_of(std::size_t file) const {
  return folder_ / fmt::format("{}{}", file, kJournalEnding);
}

void Journal::scan(std::size_t file) {
  std::error_code error;
  const std::size_t end = std::filesystem::file_size(path_of(file), error);
  JournalFile reader(path_of(file));
  for (std::size_t offset = 0; !error && offset < end;) {
    const std::string text = reader.read(offset, kLongestEntryLine);
    if (const std::optional<EntryLine> line = parse_entry_line(text)) {
      const std::size_t size = line->length + line->size;
      if (size > end - offset) return;
      note(entry_key(line->name), {file, offset, line->size == 0 ? 0 : size});
      offset += size;
    } else {
      offset = reader.find_magic(offset + 1);
      if (offset != std::string::npos || text.size() == kLongestEntryLine) ++damaged_;
    }
  }
}

void Journal::note(std::size_t key, Place place) {
  if (place.size == 0) {
    places_.erase(key);
  } else {
    places_.insert_or_assign(key, place);
  }
}

bool Journal::has(std::string_view name) const { return places_.contains(entry_key(name)); }

std::optional<std::string> Journal::read(std::string_view name) const {
  const auto found = places_.find(entry_key(name));
  if (found == places_.end()) return std::nullopt;
  const Place& place = found->second;
  std::string bytes = JournalFile(path_of(place.file)).read(place.offset, place.size);
  const std::optional<EntryLine> line = parse_entry_line(bytes);
  if (!line || line->name != name) return std::nullopt;
  bytes.erase(0, line->length);
  return bytes;
}

void Journal::append(const Batch& batch) {
  if (batch.empty()) return;
  if (descriptor_ < 0) {
    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    descriptor_ = ::open(path_of(own_file_).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) failure_ = errno;
    throw_if_failed();
    syncer_ = start_ticker(kSyncInterval, [this] { sync_quietly(); });
  }
  if (failure_ == 0 && !write_fully(descriptor_, batch.text_)) failure_ = errno;
  throw_if_failed();
  for (const Batch::Entry& entry : batch.entries_) {
    note(entry.key, {own_file_, own_size_ + entry.offset, entry.size});
  }
  own_size_ += batch.text_.size();
}

void Journal::sync() {
  if (descriptor_ >= 0) sync_quietly();
  throw_if_failed();
}

void Journal::sync_quietly() {
  if (!sync_descriptor(descriptor_)) failure_ = errno;
}

void Journal::throw_if_failed() const {
  if (failure_ == 0) return;
  throw std::system_error(failure_, std::generic_category(),
                          "cannot write " + path_of(own_file_).string());
}

}  // namespace frontrep
