#include "cli/terminal.hpp"

namespace biscay::cli {

void print_json(const Json& document) { host().print(json_text(document)); }

void warn(std::string_view message) { host().warn(message); }

void warn(std::span<const std::string> messages) {
  for (const std::string& message : messages) warn(message);
}

void print_block(const pages::Block& block) { host().print(text_of(block)); }

void print_paragraph(std::string text) { print_block(pages::Paragraph{std::move(text)}); }

}  // namespace biscay::cli
