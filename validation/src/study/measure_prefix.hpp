#pragma once

#include <string_view>

namespace biscay::analysis {

/// The two parts of [MEASURE=]SIZE.
struct ForMeasure {
  explicit ForMeasure(std::string_view text) : size(text) {
    if (const auto equals = text.rfind('='); equals != std::string_view::npos) {
      measure = text.substr(0, equals);
      size = text.substr(equals + 1);
    }
  }

  std::string_view measure;  // empty for all
  std::string_view size;
};

}  // namespace biscay::analysis
