#include "mpi/mpi_transport.hpp"

#include <algorithm>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <map>
#include <stdexcept>
#include <string_view>

namespace frontrep {
namespace {

namespace mpi = boost::mpi;

constexpr int kLastPieceTag = 0;
constexpr int kEarlierPieceTag = 1;

[[noreturn]] void abort_ranks(int rank, const char* cause) {
  std::fprintf(stderr, "frontrep: rank %d cannot go on: %s\n", rank, cause);
  if (mpi::environment::initialized()) MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
  std::_Exit(EXIT_FAILURE);
}

}  // namespace

// Nothing here waits in MPI, because a blocking call spins on its core.
class MpiTransport::World {
 public:
  explicit World(MpiTransport& owner) : owner_(owner) {
    if (mpi::environment::thread_level() < mpi::threading::funneled) {
      throw std::runtime_error("this MPI library lacks MPI_THREAD_FUNNELED");
    }
    owner.rank_ = ranks_.rank();
    owner.size_ = ranks_.size();
  }

  void send(int to, Bytes bytes) {
    Outgoing& message = sending_.emplace_back(Outgoing{std::move(bytes), {}});
    std::string_view rest = message.bytes;
    do {
      const std::size_t count = std::min(rest.size(), kPieceBytes);
      const int tag = count == rest.size() ? kLastPieceTag : kEarlierPieceTag;
      message.pieces.push_back(ranks_.isend(to, tag, rest.data(), static_cast<int>(count)));
      rest.remove_prefix(count);
    } while (!rest.empty());
  }

  /// Moves every transfer on, and hands over the messages that are whole.
  void poll() {
    // A probe that finds nothing may itself take in a message, which the next one finds.
    for (int misses = 0; misses < 2;) misses += start_receiving() ? 0 : 1;
    for (; !receiving_.empty() && receiving_.front().request.test(); receiving_.pop_front()) {
      join(receiving_.front());
      --owner_.transfers_;
    }
    owner_.transfers_ -= static_cast<int>(sending_.remove_if([](Outgoing& message) {
      message.pieces.remove_if([](mpi::request& piece) { return piece.test().has_value(); });
      return message.pieces.empty();
    }));
  }

  void close() {
    while (owner_.in_transit()) discard_arrivals();
    MPI_Request barrier = MPI_REQUEST_NULL;
    BOOST_MPI_CHECK_RESULT(MPI_Ibarrier, (ranks_, &barrier));
    await(barrier, [this] { discard_arrivals(); });
    while (owner_.in_transit()) discard_arrivals();
  }

  std::vector<std::size_t> gather(const std::vector<std::size_t>& values) {
    std::vector<std::size_t> all(values.size() * static_cast<std::size_t>(ranks_.size()));
    const auto bytes = static_cast<int>(values.size() * sizeof(std::size_t));
    MPI_Request request = MPI_REQUEST_NULL;
    BOOST_MPI_CHECK_RESULT(MPI_Iallgather, (values.data(), bytes, MPI_BYTE, all.data(), bytes,
                                            MPI_BYTE, ranks_, &request));
    await(request, rest);
    return all;
  }

 private:
  struct Outgoing {
    Bytes bytes;
    std::list<mpi::request> pieces;
  };

  struct Piece {
    int from;
    bool is_last;
    Bytes bytes;
    mpi::request request;
  };

  static void rest() { std::this_thread::sleep_for(std::chrono::microseconds(200)); }

  static void await(MPI_Request& request, const std::function<void()>& meanwhile) {
    for (int done = 0;; meanwhile()) {
      BOOST_MPI_CHECK_RESULT(MPI_Test, (&request, &done, MPI_STATUS_IGNORE));
      if (done != 0) return;
    }
  }

  bool start_receiving() {
    const auto status = ranks_.iprobe(mpi::any_source, mpi::any_tag);
    if (!status) return false;
    const int count = status->count<char>().value();
    Piece& piece = receiving_.emplace_back(Piece{status->source(),
                                                 status->tag() == kLastPieceTag,
                                                 Bytes(static_cast<std::size_t>(count), '\0'),
                                                 {}});
    piece.request = ranks_.irecv(piece.from, status->tag(), piece.bytes.data(), count);
    ++owner_.transfers_;
    return true;
  }

  void join(Piece& piece) {
    Bytes& message = beginnings_[piece.from];
    if (message.empty()) {
      message = std::move(piece.bytes);
    } else {
      message += piece.bytes;
    }
    if (piece.is_last) owner_.arrived_.push_back(std::exchange(message, {}));
  }

  void discard_arrivals() {
    poll();
    owner_.arrived_.clear();
    rest();
  }

  MpiTransport& owner_;
  mpi::environment environment_{mpi::threading::funneled};
  mpi::communicator ranks_;
  std::list<Outgoing> sending_;
  std::list<Piece> receiving_;
  std::map<int, Bytes> beginnings_;  ///< By sender, the pieces of its message so far.
};

MpiTransport::MpiTransport() {
  thread_.run(guarded([this] { world_ = std::make_unique<World>(*this); }));
}

MpiTransport::~MpiTransport() {
  thread_.run([this] { world_.reset(); });
}

std::function<void()> MpiTransport::guarded(std::function<void()> calls) const {
  return [this, calls = std::move(calls)] {
    try {
      calls();
    } catch (const std::exception& error) {
      abort_ranks(rank_, error.what());
    }
  };
}

void MpiTransport::send(int to, Bytes bytes) {
  ++transfers_;
  thread_.start(guarded(
      [this, to, bytes = std::move(bytes)]() mutable { world_->send(to, std::move(bytes)); }));
}

std::optional<Bytes> MpiTransport::receive() {
  if (arrived_.empty()) thread_.run(guarded([this] { world_->poll(); }));
  if (arrived_.empty()) return std::nullopt;
  Bytes bytes = std::move(arrived_.front());
  arrived_.pop_front();
  return bytes;
}

void MpiTransport::close() {
  thread_.run(guarded([this] { world_->close(); }));
}

void MpiTransport::abort(const std::string& cause) {
  thread_.run([&] { abort_ranks(rank_, cause.c_str()); });
}

std::vector<std::size_t> MpiTransport::gather(const std::vector<std::size_t>& values) {
  std::vector<std::size_t> all;
  thread_.run(guarded([&] { all = world_->gather(values); }));
  return all;
}

// The standard allows this call on any thread, at any time.
std::string mpi_version() {
  std::string text(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  return text.substr(0, text.find_first_of(std::string_view(",\n\0", 3)));
}

}  // namespace frontrep
