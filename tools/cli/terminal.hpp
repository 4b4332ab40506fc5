// What a command says, on its way to the host.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"

#include "cli/host.hpp"
#include "outline/outline.hpp"

namespace biscay::cli {

using pages::printable;
using pages::printable_lines;

void print_json(const Json& document);
void warn(std::string_view message);
void warn(std::span<const std::string> messages);
void print_block(const pages::Block& block);
/// Wrapped to fit a terminal.
void print_paragraph(std::string text);

/// Shows how far the work has come, until it is destroyed.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label) : label_(std::move(label)) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { host_.end_progress(); }

  void show(std::uint64_t done, std::uint64_t total) { host_.show_progress(label_, done, total); }

 private:
  Host& host_ = host();
  std::string label_;
};

}  // namespace biscay::cli
