#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "mpi/mpi_thread.hpp"
#include "parallel/transport.hpp"

namespace frontrep {

/// Starts MPI, and shuts it down. Nothing here throws: a rank that cannot reach the others prints
/// the cause and ends them all, since they would wait for it for ever.
class MpiTransport final : public Transport {
 public:
  /// MPI counts bytes in an int, so a longer message travels in pieces.
  static constexpr std::size_t kPieceBytes = std::size_t{16} << 20;

  MpiTransport();
  ~MpiTransport() override;
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  void send(int to, Bytes bytes) override;
  std::optional<Bytes> receive() override;
  [[nodiscard]] bool in_transit() const override { return transfers_ > 0; }
  void close() override;
  void abort(const std::string& cause) override;

  /// Every rank calls it with as many values. Returns those of all, by rank.
  std::vector<std::size_t> gather(const std::vector<std::size_t>& values);

 private:
  class World;

  [[nodiscard]] std::function<void()> guarded(std::function<void()> calls) const;

  int rank_ = 0;
  int size_ = 1;
  std::atomic<int> transfers_{0};  ///< Messages that are part of the way.
  std::deque<Bytes> arrived_;
  std::unique_ptr<World> world_;  ///< For the thread alone.
  MpiThread thread_;
};

/// The MPI library's name and version.
std::string mpi_version();

}  // namespace frontrep
