#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace frontrep {

/// Numbers names from 0, in the order of their first appearance. The names must outlive it.
///
/// Look-ups are most of the time that a large model takes to read. In this flat table a short name
/// costs one cache miss, where std::unordered_map has three or more.
class NameIndex {
 public:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  [[nodiscard]] bool contains(std::string_view name) const { return find(name).has_value(); }

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// The name's number, and whether it is new.
  std::pair<std::size_t, bool> add(std::string_view name);

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;

  struct Slot {
    std::uint64_t key = 0;  ///< The bytes of a short name, or the hash of a long one.
    const char* text = nullptr;
    std::uint32_t length = 0;
    std::uint32_t number = kFree;
  };

  static Slot slot_for(std::string_view name);
  /// Where the slot's name is, or else the free place for it.
  [[nodiscard]] std::size_t place_of(const Slot& wanted) const;

  std::vector<Slot> slots_ = std::vector<Slot>(64);  ///< A power of two, at most half full.
  std::uint32_t size_ = 0;
};

}  // namespace frontrep
