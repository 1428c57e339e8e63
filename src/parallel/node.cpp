#include "parallel/node.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace frontrep {
namespace {

using Seconds = std::chrono::duration<double>;

// A run that ends this soon is spared the start of workers, and a longer one waits for them.
constexpr double kSecondsWithoutWorkers = 0.025;

// An idle rank polls without sleeping at first, and then sleeps for a share of its idle time.
// Shorter sleeps start the next task sooner, and take more of a core from others.
constexpr double kEagerSeconds = 200e-6;
constexpr double kSleepShare = 1.0 / 16;
constexpr double kLongestSleep = 0.02;

// How often the second thread looks for messages: during a transfer, while helpers are at work,
// and otherwise. More often feeds helpers sooner, and interrupts the thread that computes.
constexpr double kTransferInterval = 100e-6;
constexpr double kLivelyInterval = 0.001;
constexpr double kQuietInterval = 0.004;
constexpr double kQuietAfter = 0.05;

// A job's events are held this long, to travel together. Longer spares the master more messages,
// and a kill loses more work.
constexpr double kEventHoldSeconds = 0.1;

}  // namespace

Node::Node(Transport& transport, std::stop_token stop)
    : transport_(transport),
      stop_(std::move(stop)),
      board_(size(), [this](int to, Message message) { post(to, std::move(message)); }),
      dispatcher_([this](int to, Message message) { post(to, std::move(message)); }) {
  if (transport_.rank() != kMaster) post(kMaster, {.topic = Topic::ready});
  if (size() > 1) messenger_ = start_thread([this] { keep_in_touch(); });
}

Node::~Node() {
  Lock lock(mutex_);
  closing_ = true;
  if (transport_.rank() == kMaster) {
    for (int rank = 1; rank < size(); ++rank) post(rank, {.topic = Topic::quit});
  }
  lock.unlock();
  closing_changed_.notify_one();
  if (messenger_.joinable()) messenger_.join();
  transport_.close();
}

Executor::Ticket Node::submit(Task task) {
  const Lock lock(mutex_);
  const Ticket ticket = board_.add(std::move(task));
  meter_.on_submit(ticket);
  board_.tend();
  return ticket;
}

Bytes Node::wait(Ticket ticket) {
  Lock lock(mutex_);
  meter_.on_wait();
  for (double idle_since = steady_seconds();;) {
    exchange(board_.has_helpers() ? 0 : kLivelyInterval);
    if (std::optional<Message> result = board_.take_result(ticket)) {
      meter_.on_result(ticket, result->seconds);
      return output_of(std::move(*result));
    }
    if (const auto next = board_.take_task()) {
      board_.tend();
      lock.unlock();
      Message result = attempt(Topic::result, [&] { return execute(next->second); });
      result.id = next->first;
      lock.lock();
      board_.finish(std::move(result));
      idle_since = steady_seconds();
    } else {
      pause(lock, idle_since);
    }
  }
}

void Node::abandon(Ticket ticket) noexcept {
  const Lock lock(mutex_);
  board_.remove(ticket);
  meter_.on_abandon(ticket);
}

void Node::serve() {
  Lock lock(mutex_);
  for (double idle_since = steady_seconds();;) {
    exchange();
    if (dismissed_) return;
    if (!job_ && foreign_tasks_.empty()) {
      pause(lock, std::max(idle_since, last_arrival_));
      continue;
    }
    if (foreign_tasks_.empty()) {
      run_job(lock);
    } else {
      run_foreign_task(lock);
    }
    idle_since = steady_seconds();
  }
}

void Node::run_foreign_task(Lock& lock) {
  const ForeignTask next = std::move(foreign_tasks_.front());
  foreign_tasks_.pop_front();
  helping_ = true;
  lock.unlock();
  Message result = attempt(Topic::result, [&] { return execute(next.task); });
  result.id = next.ticket;
  lock.lock();
  helping_ = false;
  post(next.owner, std::move(result));
}

void Node::run_job(Lock& lock) {
  const Message job = std::exchange(job_, std::nullopt).value();
  meter_ = {};
  lock.unlock();
  const auto emit = [this](const Bytes& event) {
    const Lock held(mutex_);
    if (held_events_.empty()) first_event_ = steady_seconds();
    append_event(held_events_, event);
    if (transport_.rank() == kMaster) exchange(kLivelyInterval);
  };
  Message end = attempt(Topic::ended, [&] {
    JobKind::named(job.name)(job.body,
                             {*this, transport_.rank(), emit, [this] { return meter_.take(); }});
    return Bytes();
  });
  lock.lock();
  board_.clear();
  if (end.outcome == Outcome::success) end.body = std::exchange(held_events_, {});
  send_events();
  post(kMaster, std::move(end));
}

void Node::send_events() {
  if (held_events_.empty()) return;
  post(kMaster, {.topic = Topic::event, .body = std::exchange(held_events_, {})});
}

void Node::post(int to, Message message) {
  message.from = transport_.rank();
  if (to == message.from) {
    to_self_.push_back(std::move(message));
  } else {
    transport_.send(to, encode_message(std::move(message)));
  }
}

void Node::receive() {
  last_receive_ = steady_seconds();
  for (double start = last_receive_; std::optional<Bytes> bytes = transport_.receive();) {
    last_arrival_ = last_receive_;
    Message message = decode_message(std::move(*bytes));
    const double before = std::exchange(start, steady_seconds());
    if (message.topic == Topic::event || message.topic == Topic::ended) {
      job_seconds_[message.from] += start - before;
    }
    handle(std::move(message));
  }
}

void Node::exchange(double interval) {
  const double now = steady_seconds();
  if (transport_.rank() == kMaster || now - first_event_ >= kEventHoldSeconds) send_events();
  if (now - last_receive_ >= interval) receive();
  if (stop_requested() || stop_.stop_requested()) spread_stop();
  do {
    while (!to_self_.empty()) {
      Message message = std::move(to_self_.front());
      to_self_.pop_front();
      handle(std::move(message));
    }
    board_.tend();
  } while (!to_self_.empty());
  if (transport_.rank() == kMaster && !stop_spread_) start_wanted_ranks();
}

void Node::handle(Message message) {
  const std::pair input(message.from, message.shared);
  switch (message.topic) {
    case Topic::ready:
      dispatcher_.on_ready(message.from);
      return driver_needed_.notify_one();
    case Topic::lost:
      return on_lost(std::move(message));
    case Topic::job:
      job_ = std::move(message);
      return work_arrived_.notify_one();
    case Topic::event:
    case Topic::ended:
      for_driver_.push_back(std::move(message));
      return driver_needed_.notify_one();
    case Topic::want:
      return dispatcher_.on_want(message.from, message.id);
    case Topic::lend:
      return board_.on_lend(static_cast<int>(message.id));
    case Topic::release:
      dispatcher_.on_release(static_cast<int>(message.id));
      return driver_needed_.notify_one();
    case Topic::share:
      foreign_inputs_[input] =
          std::make_shared<SharedInput>(SharedInput{std::move(message.body), {}});
      return;
    case Topic::forget:
      foreign_inputs_.erase(input);
      return;
    case Topic::task:
      foreign_tasks_.push_back(
          {message.from,
           message.id,
           {std::move(message.name), message.shared == 0 ? nullptr : foreign_inputs_.at(input),
            std::move(message.body), Deadline(message.seconds)}});
      return work_arrived_.notify_one();
    case Topic::cancel:
      std::erase_if(foreign_tasks_, [&](const ForeignTask& each) {
        return each.owner == message.from && each.ticket == message.id;
      });
      return;
    case Topic::result:
      board_.on_result(std::move(message));
      return work_arrived_.notify_one();
    case Topic::stop:
      // An echo would stop the master's whole process, which may be a host with other calls under
      // way.
      stop_spread_ |= message.from == kMaster;
      return request_stop();
    case Topic::quit:
      dismissed_ = true;
      if (helping_) request_stop();  // Nobody waits for the task at hand any more.
      return work_arrived_.notify_one();
  }
}

void Node::on_lost(Message loss) {
  const int lost = static_cast<int>(loss.id);
  board_.on_lost(lost);
  std::erase_if(foreign_tasks_, [lost](const ForeignTask& each) { return each.owner == lost; });
  std::erase_if(foreign_inputs_, [lost](const auto& each) { return each.first.first == lost; });
  if (transport_.rank() != kMaster) return;
  for (int rank = 1; rank < size(); ++rank) post(rank, loss);
  dispatcher_.on_lost(lost);
  losses_.push_back(loss.body);
  loss.from = lost;
  for_driver_.push_back(std::move(loss));
  driver_needed_.notify_one();
}

std::vector<std::string> Node::losses() {
  const Lock lock(mutex_);
  return losses_;
}

void Node::start_wanted_ranks() {
  // A worker takes a while to load, so the first is started before there is a task for it.
  if (last_receive_ - start_ < kSecondsWithoutWorkers) return;
  transport_.start_ranks(std::max(2, dispatcher_.ranks_wanted()));
}

void Node::spread_stop() {
  if (std::exchange(stop_spread_, true) || dismissed_) return;
  if (transport_.rank() != kMaster) return post(kMaster, {.topic = Topic::stop});
  for (int rank = 1; rank < size(); ++rank) post(rank, {.topic = Topic::stop});
}

void Node::pause(Lock& lock, double idle_since) {
  const double idle = steady_seconds() - idle_since;
  if (idle < kEagerSeconds && size() > 1) {
    lock.unlock();
    std::this_thread::yield();
    lock.lock();
    return;
  }
  const double longest = transport_.in_transit() ? kTransferInterval : kLongestSleep;
  work_arrived_.wait_for(lock, Seconds(std::min(longest, idle * kSleepShare)));
}

std::thread Node::start_thread(std::function<void()> work) {
  return std::thread([this, work = std::move(work)] {
    try {
      work();
    } catch (const std::exception& error) {
      transport_.abort(error.what());
      throw;
    }
  });
}

void Node::keep_in_touch() {
  Lock lock(mutex_);
  while (!closing_) {
    exchange(kTransferInterval);
    const bool lively = board_.has_helpers() && last_receive_ - last_arrival_ < kQuietAfter;
    // The master must soon answer any rank. Any other looks less often the longer it has heard
    // nothing.
    const double silence =
        transport_.rank() == kMaster ? 0 : last_receive_ - std::max(start_, last_arrival_);
    const double interval =
        lively ? kLivelyInterval : std::clamp(silence * kSleepShare, kQuietInterval, kLongestSleep);
    closing_changed_.wait_for(lock,
                              Seconds(transport_.in_transit() ? kTransferInterval : interval));
  }
}

}  // namespace frontrep
