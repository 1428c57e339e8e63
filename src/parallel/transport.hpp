#pragma once

#include <optional>
#include <string>

#include "core/executor.hpp"

namespace frontrep {

/// Carries bytes between ranks. One thread uses it at a time, and only close() blocks.
class Transport {
 public:
  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;

  /// For the master: starts a few more ranks, unless this many, or all, have been started. Under a
  /// launcher all run from the beginning.
  virtual void start_ranks(int /*count*/) {}

  /// What one rank sends to another arrives in order.
  virtual void send(int to, Bytes bytes) = 0;
  virtual std::optional<Bytes> receive() = 0;

  /// Something is part of the way, and moves on only while receive() is called.
  [[nodiscard]] virtual bool in_transit() const = 0;

  /// Discards what arrives. On the master it returns when no other rank is at work.
  virtual void close() = 0;

  /// This rank cannot go on. Where the others would wait for it, this prints the cause and ends
  /// them all. Where they carry on without it, it returns. Any thread may call it.
  virtual void abort(const std::string& /*cause*/) {}
};

}  // namespace frontrep
