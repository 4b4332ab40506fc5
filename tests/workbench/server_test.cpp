#include "workbench/server.hpp"

#include <list>
#include <optional>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/stop.hpp"

#include "support/sandbox.hpp"
#include "workbench/client.hpp"
#include "workbench/turns.hpp"

namespace biscay::test {
namespace {

using namespace std::chrono_literals;
using workbench::Call;

/// Has /echo, /wait, which works until it is stopped, and /flood, which sends more than a socket holds.
class Served {
 public:
  explicit Served(workbench::ServerLimits limits = {}) : server_("127.0.0.1", 0, site(), limits) {
    const std::string link = server_.link();
    host = link.substr(7, link.find("/?") - 7);
    port = std::stoi(host.substr(host.find(':') + 1));
    token = link.substr(link.find("token=") + 6);
    thread_ = std::thread([this] { server_.run(stop_); });
  }
  Served(const Served&) = delete;
  Served& operator=(const Served&) = delete;
  ~Served() { stop(); }

  void stop() {
    stop_ = true;
    if (thread_.joinable()) thread_.join();
  }

  [[nodiscard]] std::string head(const std::string& path, std::size_t bytes,
                                 const std::string& visitor = "") const {
    return fmt::format("POST {}?token={}&visitor={} HTTP/1.1\r\nHost: {}\r\nContent-Length: {}\r\n\r\n", path,
                       token, visitor, host, bytes);
  }
  [[nodiscard]] std::string reply_to(const std::string& request) const {
    return Client(port).send(request).read();
  }
  [[nodiscard]] int status_of(const std::string& request) const {
    return std::stoi(reply_to(request).substr(9, 3));
  }
  [[nodiscard]] bool echoes() const {
    return contains(reply_to(head("/echo", 2) + "hi"), R"({"echo":"hi"})");
  }

  std::string host;
  int port = 0;
  std::string token;
  std::atomic<int> stopped = 0;

 private:
  workbench::Site site() {
    const auto wait = [this](const Call& call) {
      call.send({{"begun", true}});
      while (!call.stop) std::this_thread::sleep_for(1ms);
      call.send({{"stale", true}});
      ++stopped;
    };
    return {"the page",
            {{"/echo", std::size_t{1} << 20U,
              [](const Call& call) {
                call.send({{"echo", call.body}});
              }},
             {"/refuse", 9, [](const Call&) { throw InputError("No \"such\" thing."); }},
             {"/wait", 9, wait},
             {"/flood", 9, [wait](const Call& call) {
                for (int part = 0; part < 16; ++part) call.send(std::string(1U << 20U, 'x'));
                wait(call);
              }}}};
  }

  workbench::Server server_;
  std::atomic<bool> stop_ = false;
  std::thread thread_;
};

}  // namespace

TEST_CASE("the server listens on one loopback address alone, with a new token each time") {
  const Served served;
  CHECK(served.host.starts_with("127.0.0.1:"));
  CHECK_FALSE(Client(served.port, "127.0.0.2").is_connected);
  CHECK(served.token.size() == 32);
  CHECK(served.token != Served().token);
  CHECK(contains(
      refusal([&] { return workbench::Server("127.0.0.1", static_cast<std::uint16_t>(served.port), {}); }),
      "Choose another --port"));
  CHECK(contains(refusal([] { return workbench::Server("0.0.0.0", 0, {}); }), "Give this machine's own"));
}

TEST_CASE("every request needs the token") {
  const Served served;
  const auto get = [&](const std::string& target) {
    return served.reply_to(fmt::format("GET {} HTTP/1.1\r\nHost: {}\r\n\r\n", target, served.host));
  };
  CHECK(get("/?token=" + served.token).ends_with("\r\n\r\nthe page"));
  CHECK(get("/alive?a=b&token=" + served.token).starts_with("HTTP/1.1 200"));
  CHECK(get("/../etc/passwd?token=" + served.token).starts_with("HTTP/1.1 404"));
  CHECK(get("/echo?token=" + served.token).starts_with("HTTP/1.1 405"));
  for (const std::string path : {"/", "/alive", "/echo", "/nothing"}) {
    for (const std::string& query : std::vector<std::string>{
             "", "?token=", "?token=" + served.token.substr(1), "?token=" + served.token + "0",
             "?xtoken=" + served.token, "?token=" + std::string(32, '0')}) {
      const std::string reply = get(path + query);
      CHECK_MESSAGE(reply.starts_with("HTTP/1.1 403"), path, query);
      CHECK_FALSE(contains(reply, served.token));
    }
  }
  CHECK(served.status_of("POST /echo HTTP/1.1\r\nHost: " + served.host + "\r\nContent-Length: 0\r\n\r\n") ==
        403);
}

TEST_CASE("a foreign Host or Origin is refused, though it has the token") {
  const Served served;
  const auto status_with = [&](const std::string& headers) {
    return served.status_of(
        fmt::format("POST /echo?token={} HTTP/1.1\r\n{}Content-Length: 0\r\n\r\n", served.token, headers));
  };
  const std::string own = "Host: " + served.host + "\r\n";
  CHECK(status_with(own + "Origin: http://" + served.host + "\r\n") == 200);
  CHECK(status_with(fmt::format("Host: localhost:{}\r\n", served.port)) == 200);
  for (const std::string& headers : {std::string(), fmt::format("Host: rebound.example:{}\r\n", served.port),
                                     std::string("Host: 127.0.0.1:1\r\n"), own + "Host: rebound.example\r\n",
                                     own + "Origin: http://rebound.example\r\n", own + "Origin: null\r\n",
                                     own + "Origin: http://" + served.host + ".example\r\n"})
    CHECK_MESSAGE(status_with(headers) == 403, headers);
}

TEST_CASE("a request that is too large or malformed is refused before its body is sent") {
  const Served served({.bytes_in_all = 1000});
  CHECK(contains(served.reply_to(served.head("/echo", (std::size_t{1} << 20U) + 1)), "limit of 1 MiB"));
  CHECK(served.status_of(served.head("/echo", 1001)) == 503);
  CHECK(served.status_of(
            fmt::format("POST /echo?token={} HTTP/1.1\r\nHost: {}\r\nTransfer-Encoding: chunked\r\n\r\n",
                        served.token, served.host)) == 411);
  CHECK(served.status_of("GET / HTTP/1.1\r\nX: " + std::string(9000, 'x')) == 431);
  CHECK(served.status_of("\x16\x03\x01 hello\r\n\r\n") == 400);
  const std::string refused = served.reply_to(served.head("/refuse", 0));
  CHECK(refused.starts_with("HTTP/1.1 400"));
  CHECK(refused.ends_with(R"({"error":"No \"such\" thing."})"
                          "\n"));
  CHECK(served.echoes());
}

TEST_CASE("a slow client is cut off, and holds nobody up") {
  const Served served({.header_time = 1s, .transfer_time = 1s});
  const Client slow_head(served.port);
  const Client slow_body(served.port);
  const Client slow_reader(served.port);
  slow_head.send("GET / HTTP/1.1\r\nHo");
  slow_body.send(served.head("/echo", 100) + "only this");
  slow_reader.send(served.head("/flood", 0));
  CHECK(served.echoes());
  CHECK(slow_head.read().starts_with("HTTP/1.1 408"));
  CHECK(contains(slow_body.read(), "within the limit of 1 s"));
  CHECK(comes_true([&] { return served.stopped == 1; }));
}

TEST_CASE("a request may come in pieces") {
  const Served served;
  const Client client(served.port);
  for (const char byte : served.head("/echo", 2) + "hi") {
    client.send({byte});
    std::this_thread::sleep_for(1ms);
  }
  CHECK(client.read().ends_with("{\"echo\":\"hi\"}\n{\"done\":true}\n"));
}

TEST_CASE("idle connections cannot crowd out a visitor, or end one's work") {
  const Served served({.connections = 4, .header_time = 60s});
  const Client working(served.port);
  REQUIRE(contains(working.send(served.head("/wait", 0)).read("begun"), "begun"));
  std::list<Client> idle;
  while (idle.size() < 20) idle.emplace_back(served.port);
  CHECK(served.echoes());
  CHECK(served.stopped == 0);
}

TEST_CASE("a dropped connection stops its work") {
  const Served served;
  REQUIRE(contains(Client(served.port).send(served.head("/wait", 0)).read("begun"), "begun"));
  CHECK(comes_true([&] { return served.stopped == 1; }));
}

TEST_CASE("a visitor's newer request stops their older one, whose answer is never sent, and nobody else's") {
  Served served;
  std::list<Client> clients;
  for (const char* visitor : {"ann", "ben", "ann"})
    REQUIRE(contains(clients.emplace_back(served.port).send(served.head("/wait", 0, visitor)).read("begun"),
                     "begun"));
  const std::string older = clients.front().read();
  CHECK(contains(older, "A newer request"));
  CHECK_FALSE(contains(older, "stale"));
  CHECK(comes_true([&] { return served.stopped == 1; }));
  served.stop();
  CHECK(served.stopped == 3);
}

TEST_CASE("work is stopped at its time limit, and refused when there is too much of it") {
  const Served brief({.work_time = 100ms});
  CHECK(contains(brief.reply_to(brief.head("/wait", 0)), "limit of 0.1 s"));
  const Served busy({.jobs = 1});
  std::optional<Client> first(busy.port);
  REQUIRE(contains(first->send(busy.head("/wait", 0)).read("begun"), "begun"));
  CHECK(busy.status_of(busy.head("/echo", 0)) == 503);
  first.reset();
  CHECK(comes_true([&] { return busy.echoes(); }));
}

TEST_CASE("turns go round in the order of coming, and whoever leaves gives up their place") {
  workbench::Turns turns(1);
  std::string order;
  std::array<std::atomic<bool>, 3> leaves{};
  std::atomic<int> waiting = 0;
  std::vector<std::thread> visitors;
  const auto visit = [&](int who) {
    try {
      for (int turn = 0; turn < 2; ++turn) {
        turns.take(
            leaves[who], [&](std::size_t) { waiting |= 1 << who; },
            [&] {
              order += static_cast<char>('a' + who);
              std::this_thread::sleep_for(100ms);
            });
      }
    } catch (const Interrupted&) {
      waiting |= 8;
    }
  };
  const std::atomic<bool> never = false;
  turns.take(never, {}, [&] {
    for (int who = 0; who < 3; ++who) {
      visitors.emplace_back(visit, who);
      REQUIRE(comes_true([&] { return (waiting & 1 << who) != 0; }));
    }
    leaves[1] = true;
    REQUIRE(comes_true([&] { return (waiting & 8) != 0; }));
  });
  for (std::thread& visitor : visitors) visitor.join();
  CHECK(order == "acac");
}

}  // namespace biscay::test
