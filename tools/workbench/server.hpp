// A small HTTP server for one page and its calls. It knows nothing of simulations.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"

#include "workbench/limits.hpp"

namespace biscay::workbench {

/// One request that has passed every guard.
struct Call {
  const std::string& body;
  /// Turns true when the visitor leaves or asks again, when time is up, and when the server stops.
  const std::atomic<bool>& stop;
  /// Sends one line of the answer.
  std::function<void(const Json& event)> send;
};

/// What answers a POST. It runs on a thread of its own. The answer ends with {"done": true} if it returns,
/// and with {"error": message} if it throws.
struct Route {
  std::string path;
  std::size_t most_bytes;
  std::function<void(const Call&)> serve;
};

struct Site {
  std::string page;  // for GET /
  std::vector<Route> routes;
};

/// Every request needs the server's token, and must be addressed to it by name. A visitor, who is known by a
/// secret of their own, has one call at a time on each route: a newer one stops the older.
class Server {
 public:
  /// Listens at once. Port 0 takes any that is free. Throws InputError.
  Server(const std::string& address, std::uint16_t port, Site site, ServerLimits limits = {});
  ~Server();

  /// The page's address, with the token.
  [[nodiscard]] std::string link() const;
  /// Serves until the flag is true, and returns once all work has ended.
  void run(const std::atomic<bool>& stop);

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace biscay::workbench
