#include "workbench/server.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <list>
#include <optional>
#include <thread>
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/status.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/stop.hpp"

#include "workbench/guard.hpp"

namespace biscay::workbench {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using Clock = std::chrono::steady_clock;
using Fault = boost::system::error_code;
using Socket = asio::basic_stream_socket<asio::ip::tcp, asio::io_context::executor_type>;
using Acceptor = asio::basic_socket_acceptor<asio::ip::tcp, asio::io_context::executor_type>;
using HeadParser = http::request_parser<http::empty_body>;

constexpr const char* lines_of_json = "application/x-ndjson";

std::string line_of(const Json& event) {
  return event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string response_head(int status, std::string_view type) {
  return fmt::format(
      "HTTP/1.1 {} {}\r\nContent-Type: {}; charset=utf-8\r\nConnection: close\r\nCache-Control: no-store\r\n"
      "X-Content-Type-Options: nosniff\r\nX-Frame-Options: DENY\r\nReferrer-Policy: same-origin\r\n\r\n",
      status, std::string(http::obsolete_reason(http::int_to_status(status))), type);
}

RequestHead head_of(const HeadParser& parser) {
  RequestHead head{std::string(parser.get().method_string()), std::string(parser.get().target())};
  for (const auto& field : parser.get()) {
    if (field.name() == http::field::host) head.hosts.emplace_back(field.value());
    if (field.name() == http::field::origin) head.origins.emplace_back(field.value());
  }
  if (parser.content_length()) head.body_bytes = *parser.content_length();
  return head;
}

double seconds_in(std::chrono::milliseconds time) { return std::chrono::duration<double>(time).count(); }

/// One request and its answer, which ends when the connection does.
struct Connection {
  enum class State : std::uint8_t { reading_head, reading_body, working, answered, closed };

  explicit Connection(Socket accepted) : socket(std::move(accepted)) {}

  Socket socket;
  State state = State::reading_head;
  Clock::time_point deadline;  // of that state
  std::array<char, 1U << 14U> buffer{};
  std::string received;
  HeadParser parser;
  RequestHead head;
  const Route* route = nullptr;  // once the guard has passed it
  bool has_begun_answer = false;
  std::string sending;
  std::string queued;
  std::optional<Clock::time_point> sending_deadline;

  // Until it is joined, the worker reads `received` and `route`, and shares only the two flags.
  std::thread worker;
  std::atomic<bool> stop = false;
  std::atomic<bool> has_worked = false;
};

using Link = std::shared_ptr<Connection>;
using State = Connection::State;

}  // namespace

/// All of it runs on the thread that calls run(), but for work().
class Server::Listener {
 public:
  Listener(const std::string& address, std::uint16_t port, Site site, ServerLimits limits)
      : site_(std::move(site)), limits_(limits), guard_(listen(address, port)) {}

  [[nodiscard]] std::string link() const { return guard_.link(); }

  void run(const std::atomic<bool>& stop) {
    while (!stop) {
      if (!is_accepting_) accept();
      events_.restart();
      events_.run_for(std::chrono::milliseconds(25));
      keep_time();
    }
    for (const Link& link : links_) close(*link);
    for (const Link& link : links_) {
      if (link->worker.joinable()) link->worker.join();
    }
  }

 private:
  /// Returns the names that the server then goes by.
  std::vector<std::string> listen(const std::string& address, std::uint16_t port) {
    Fault fault;
    const asio::ip::address own = asio::ip::make_address(address, fault);
    if (fault || own.is_unspecified()) {
      throw InputError(
          fmt::format("\"{}\" is not an address that others can open. Give this machine's own, such as "
                      "192.168.1.20, which "
                      "`hostname -I` prints.",
                      address));
    }
    const asio::ip::tcp::endpoint place(own, port);
    acceptor_.open(place.protocol(), fault);
    if (!fault) acceptor_.set_option(Acceptor::reuse_address(true), fault);
    if (!fault) acceptor_.bind(place, fault);
    if (!fault) acceptor_.listen(Acceptor::max_listen_connections, fault);
    if (fault) {
      throw InputError(
          fmt::format("The workbench cannot listen on {}, port {} ({}). {}", address, port, fault.message(),
                      fault == asio::error::address_in_use || fault == asio::error::access_denied
                          ? "Choose another --port, or leave it out."
                          : "Give one of this machine's addresses, which `hostname -I` prints."));
    }
    ::fcntl(acceptor_.native_handle(), F_SETFD, FD_CLOEXEC);
    port = acceptor_.local_endpoint().port();
    const std::string ending = port == 80 ? "" : fmt::format(":{}", port);
    std::vector<std::string> hosts{(own.is_v6() ? '[' + own.to_string() + ']' : own.to_string()) + ending};
    if (own.is_loopback()) hosts.push_back("localhost" + ending);
    return hosts;
  }

  /// After a failure, as when no descriptor is left, run() tries again.
  void accept() {
    is_accepting_ = true;
    acceptor_.async_accept([this](Fault fault, Socket socket) {
      is_accepting_ = false;
      if (fault) return;
      ::fcntl(socket.native_handle(), F_SETFD, FD_CLOEXEC);
      socket.set_option(asio::ip::tcp::no_delay(true), fault);
      admit(std::make_shared<Connection>(std::move(socket)));
      accept();
    });
  }

  /// Those who have not shown the token cannot crowd others out: the oldest of them makes room.
  void admit(const Link& link) {
    link->deadline = Clock::now() + limits_.header_time;
    link->parser.header_limit(static_cast<std::uint32_t>(limits_.header_bytes));
    link->parser.body_limit(std::numeric_limits<std::uint64_t>::max());
    links_.push_back(link);
    read(link);
    if (count([](const Connection& one) { return one.state != State::closed; }) <= limits_.connections)
      return;
    close(**std::find_if(links_.begin(), links_.end(), [](const Link& one) {
      return one->state != State::closed && one->route == nullptr;
    }));
  }

  /// It reads to the end, so as to learn when the visitor has gone, and so that a refusal is not lost to a
  /// reset.
  void read(const Link& link) {
    link->socket.async_read_some(asio::buffer(link->buffer), [this, link](Fault fault, std::size_t bytes) {
      if (fault) return close(*link);
      if (link->state <= State::reading_body) link->received.append(link->buffer.data(), bytes);
      if (link->state == State::reading_head) take_head(link);
      if (link->state == State::reading_body && link->received.size() >= link->head.body_bytes)
        start_work(link);
      read(link);
    });
  }

  void take_head(const Link& link) {
    Fault fault;
    link->received.erase(0, link->parser.put(asio::buffer(link->received), fault));
    if (fault == http::error::header_limit)
      return refuse(link,
                    {431, fmt::format("The headers are over the limit of {} bytes.", limits_.header_bytes)});
    if (fault && fault != http::error::need_more) return refuse(link, {400, "That is not an HTTP request."});
    if (!link->parser.is_header_done()) return;

    const RequestHead& head = link->head = head_of(link->parser);
    const auto found = std::find_if(site_.routes.begin(), site_.routes.end(),
                                    [&](const Route& route) { return route.path == head.path(); });
    const Route* route = found == site_.routes.end() ? nullptr : &*found;
    if (const std::optional<Refusal> refusal = guard_.refusal(head, route)) return refuse(link, *refusal);
    if (route == nullptr) return finish(link, 200, "text/html", head.path() == "/" ? site_.page : "");

    std::uint64_t bytes = head.body_bytes.value_or(0);
    for (const Link& other : links_)
      bytes += other->route != nullptr ? other->head.body_bytes.value_or(0) : 0;
    if (bytes > limits_.bytes_in_all) return refuse_as_busy(link);
    link->route = route;
    enter(*link, State::reading_body, limits_.transfer_time);
  }

  void start_work(const Link& link) {
    const std::string visitor = link->head.query("visitor");
    for (const Link& older : links_) {
      if (older->state == State::working && older->route == link->route && !visitor.empty() &&
          older->head.query("visitor") == visitor)
        refuse(older, {409, "A newer request has taken this one's place."});
    }
    if (count([](const Connection& one) { return one.worker.joinable(); }) >= limits_.jobs)
      return refuse_as_busy(link);
    link->received.resize(link->head.body_bytes.value_or(0));
    enter(*link, State::working, limits_.work_time);
    try {
      link->worker = std::thread([this, link] { work(link); });
    } catch (const std::system_error&) {
      refuse_as_busy(link);
    }
  }

  /// On the connection's own thread.
  void work(const Link& link) {
    const auto post = [&](int status, const Json& event, bool is_last) {
      asio::post(events_, [=, this, line = line_of(event)] {
        if (link->state != State::working) return;
        is_last ? finish(link, status, lines_of_json, line) : answer(link, status, lines_of_json, line);
      });
    };
    try {
      link->route->serve({link->received, link->stop, [&](const Json& event) { post(200, event, false); }});
      post(200, {{"done", true}}, true);
    } catch (const InputError& error) {
      post(400, {{"error", error.what()}}, true);
    } catch (const std::exception& error) {
      post(500, {{"error", error.what()}}, true);
    }
    link->has_worked = true;
  }

  void keep_time() {
    const Clock::time_point now = Clock::now();
    for (const Link& link : links_) {
      if (link->has_worked && link->worker.joinable()) link->worker.join();
      if (link->sending_deadline && now > *link->sending_deadline) close(*link);
      if (now > link->deadline) time_out(link);
    }
    links_.remove_if(
        [](const Link& link) { return link->state == State::closed && !link->worker.joinable(); });
  }

  void time_out(const Link& link) {
    const auto too_slow = [&](std::chrono::milliseconds limit) {
      refuse(link, {408, fmt::format("The request did not arrive within the limit of {:g} s. Try again.",
                                     seconds_in(limit))});
    };
    // A browser opens connections that it may never use.
    if (link->state == State::reading_head && link->parser.got_some()) return too_slow(limits_.header_time);
    if (link->state == State::reading_body) return too_slow(limits_.transfer_time);
    if (link->state != State::working) return close(*link);
    refuse(link,
           {503, fmt::format("The work was stopped at the workbench's limit of {:g} s. Ask for less, or "
                             "use the command line, which has no limit.",
                             seconds_in(limits_.work_time))});
  }

  void refuse_as_busy(const Link& link) {
    refuse(link, {503, "The workbench has as much work as it can take. Try again in a moment."});
  }

  void refuse(const Link& link, const Refusal& refusal) {
    if (link->head.method != "POST")
      return finish(link, refusal.status, "text/plain", refusal.message + '\n');
    finish(link, refusal.status, lines_of_json, line_of({{"error", refusal.message}}));
  }

  void finish(const Link& link, int status, std::string_view type, const std::string& text) {
    link->stop = true;
    enter(*link, State::answered, limits_.transfer_time);
    answer(link, status, type, text);
  }

  /// Only the first part of an answer can give its status.
  void answer(const Link& link, int status, std::string_view type, const std::string& text) {
    if (!std::exchange(link->has_begun_answer, true)) link->queued = response_head(status, type);
    link->queued += text;
    if (link->sending_deadline) return;
    link->sending_deadline = Clock::now() + limits_.transfer_time;
    write(link);
  }

  void write(const Link& link) {
    if (link->sending.empty()) link->sending.swap(link->queued);
    if (link->sending.empty()) {
      link->sending_deadline.reset();
      Fault ignored;
      if (link->state == State::answered) link->socket.shutdown(Socket::shutdown_send, ignored);
      return;
    }
    link->socket.async_write_some(asio::buffer(link->sending), [this, link](Fault fault, std::size_t bytes) {
      if (fault) return close(*link);
      link->sending.erase(0, bytes);
      write(link);
    });
  }

  static void enter(Connection& connection, State state, std::chrono::milliseconds limit) {
    connection.state = state;
    connection.deadline = Clock::now() + limit;
  }

  static void close(Connection& connection) {
    Fault ignored;
    connection.stop = true;
    connection.state = State::closed;
    connection.socket.shutdown(Socket::shutdown_both, ignored);
    connection.socket.close(ignored);
  }

  [[nodiscard]] std::size_t count(bool (*holds)(const Connection&)) const {
    return std::count_if(links_.begin(), links_.end(), [&](const Link& link) { return holds(*link); });
  }

  const Site site_;
  const ServerLimits limits_;
  asio::io_context events_;
  Acceptor acceptor_{events_};
  const Guard guard_;
  bool is_accepting_ = false;
  std::list<Link> links_;  // the oldest first
};

Server::Server(const std::string& address, std::uint16_t port, Site site, ServerLimits limits)
    : listener_(std::make_unique<Listener>(address, port, std::move(site), limits)) {}

Server::~Server() = default;

std::string Server::link() const { return listener_->link(); }

void Server::run(const std::atomic<bool>& stop) { listener_->run(stop); }

}  // namespace biscay::workbench
