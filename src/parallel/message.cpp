#include "parallel/message.hpp"

#include <chrono>
#include <cstring>
#include <new>
#include <stdexcept>

#include "frontrep/core/error.hpp"

namespace frontrep {
namespace {

// It follows the body and the name, so that a large body is not copied.
struct MessageTrailer {
  std::uint64_t id;
  std::uint64_t shared;
  double seconds;
  std::int32_t from;
  std::uint16_t name_size;
  Topic topic;
  Outcome outcome;
};

}  // namespace

Bytes encode_message(Message message) {
  const MessageTrailer trailer{message.id,
                               message.shared,
                               message.seconds,
                               message.from,
                               static_cast<std::uint16_t>(message.name.size()),
                               message.topic,
                               message.outcome};
  Bytes bytes = std::move(message.body);
  bytes += message.name;
  bytes.resize(bytes.size() + sizeof trailer);
  std::memcpy(&bytes[bytes.size() - sizeof trailer], &trailer, sizeof trailer);
  return bytes;
}

Message decode_message(Bytes bytes) {
  MessageTrailer trailer{};
  std::memcpy(&trailer, &bytes[bytes.size() - sizeof trailer], sizeof trailer);
  const std::size_t body_size = bytes.size() - sizeof trailer - trailer.name_size;
  std::string name = bytes.substr(body_size, trailer.name_size);
  bytes.resize(body_size);
  return {trailer.topic,  trailer.outcome, trailer.from,    trailer.id,
          trailer.shared, trailer.seconds, std::move(name), std::move(bytes)};
}

void append_event(Bytes& body, std::string_view event) {
  const std::size_t size = event.size();
  body.append(reinterpret_cast<const char*>(&size), sizeof size).append(event);
}

std::vector<std::string_view> split_events(std::string_view body) {
  std::vector<std::string_view> events;
  for (std::size_t size = 0; !body.empty(); body.remove_prefix(sizeof size + size)) {
    std::memcpy(&size, body.data(), sizeof size);
    events.push_back(body.substr(sizeof size, size));
  }
  return events;
}

Message attempt(Topic topic, const std::function<Bytes()>& work) {
  Message message{.topic = topic};
  const double start = steady_seconds();
  try {
    message.body = work();
  } catch (const InputError& error) {
    message.outcome = Outcome::input_error;
    message.body = error.what();
  } catch (const std::bad_alloc&) {
    message.outcome = Outcome::out_of_memory;
    message.body = "out of memory";
  } catch (const std::exception& error) {
    message.outcome = Outcome::other_error;
    message.body = error.what();
  } catch (...) {
    message.outcome = Outcome::other_error;
    message.body = "an error of an unknown type";
  }
  message.seconds = steady_seconds() - start;
  return message;
}

Bytes output_of(Message message) {
  if (message.outcome == Outcome::input_error) throw InputError(message.body);
  if (message.outcome == Outcome::out_of_memory) throw std::bad_alloc();
  if (message.outcome == Outcome::other_error) throw std::runtime_error(message.body);
  return std::move(message.body);
}

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace frontrep
