#include "workbench/guard.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include <fmt/format.h>

namespace biscay::workbench {
namespace {

/// Its time does not tell how much of a guess was right.
bool is_same_secret(const std::string& given, const std::string& secret) {
  if (given.size() != secret.size()) return false;
  int differences = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) differences |= given[i] ^ secret[i];
  return differences == 0;
}

}  // namespace

std::string RequestHead::query(const std::string& name) const {
  for (std::size_t at = target.find('?'); at != std::string::npos; at = target.find('&', at + 1)) {
    const std::string pair = target.substr(at + 1, target.find('&', at + 1) - at - 1);
    if (pair.starts_with(name + '=')) return pair.substr(name.size() + 1);
  }
  return "";
}

Guard::Guard(std::vector<std::string> hosts) : hosts_(std::move(hosts)) {
  std::random_device entropy;
  while (token_.size() < 32) token_ += fmt::format("{:08x}", entropy());
}

std::string Guard::link() const { return fmt::format("http://{}/?token={}", hosts_.front(), token_); }

std::optional<Refusal> Guard::refusal(const RequestHead& head, const Route* route) const {
  // Another site can point a name of its own at this address, but cannot choose these two headers.
  if (head.hosts.size() != 1 || std::count(hosts_.begin(), hosts_.end(), head.hosts[0]) == 0)
    return Refusal{403, "This request is for another Host. Use the address that biscay workbench printed."};
  if (std::any_of(head.origins.begin(), head.origins.end(),
                  [&](const std::string& origin) { return origin != "http://" + head.hosts[0]; }))
    return Refusal{403, "This request comes from another Origin. Only the workbench's own page may ask."};
  if (!is_same_secret(head.query("token"), token_)) {
    return Refusal{
        403,
        "This address lacks the workbench's token, which is new each time that it starts. Open the "
        "address that biscay workbench printed. To bring back the plan in an old link, paste that "
        "link there, under Open."};
  }
  const bool is_plain = head.path() == "/" || head.path() == "/alive";
  if (!is_plain && route == nullptr) return Refusal{404, "There is no such page. The workbench is at /."};
  const std::string method = is_plain ? "GET" : "POST";
  if (head.method != method) return Refusal{405, fmt::format("Use {} here.", method)};
  if (is_plain) return std::nullopt;
  if (!head.body_bytes)
    return Refusal{411, "The request does not say how long it is. Give a Content-Length."};
  if (*head.body_bytes <= route->most_bytes) return std::nullopt;
  return Refusal{413,
                 fmt::format("The request is over the workbench's limit of {} MiB. Send less, or use the "
                             "command line, which takes more.",
                             route->most_bytes >> 20U)};
}

}  // namespace biscay::workbench
