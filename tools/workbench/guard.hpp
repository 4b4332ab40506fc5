// Who may ask, and for how much. It is decided from a request's head, before any body is read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "workbench/server.hpp"

namespace biscay::workbench {

struct RequestHead {
  std::string method;
  std::string target;
  std::vector<std::string> hosts;
  std::vector<std::string> origins;
  std::optional<std::uint64_t> body_bytes;

  [[nodiscard]] std::string path() const { return target.substr(0, target.find('?')); }
  /// Empty if the query has no such name.
  [[nodiscard]] std::string query(const std::string& name) const;
};

struct Refusal {
  int status;
  std::string message;
};

class Guard {
 public:
  /// `hosts` are the server's own names, each with its port. The token is drawn at random.
  explicit Guard(std::vector<std::string> hosts);

  [[nodiscard]] std::string link() const;
  /// `route` is the one at the request's path, if there is one.
  [[nodiscard]] std::optional<Refusal> refusal(const RequestHead& head, const Route* route) const;

 private:
  std::vector<std::string> hosts_;
  std::string token_;
};

}  // namespace biscay::workbench
