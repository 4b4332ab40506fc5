// Numbers as they stand in a sentence. Every headline and summary is worded in this library, from the JSON
// document of its result, so that the terminal, the page and Python say the same thing.
#pragma once

#include <string>
#include <string_view>

namespace biscay::prose {

/// A whole number with its thousands marked: "12,500".
[[nodiscard]] std::string whole(double number);

/// Three significant digits, or every digit before the point: "0.0372", "3.14", "319", "23,500".
[[nodiscard]] std::string about(double number);
/// The same with any number of digits. What is not finite is a dash, here and below.
[[nodiscard]] std::string about(double number, int digits);
/// "127 to 143.6", with as many more digits as it takes to tell the ends apart.
[[nodiscard]] std::string range_text(double low, double high, int digits = 3);

/// A share of 1 as "76%" or "4.5%". It says 0% or 100% only when that is exact.
[[nodiscard]] std::string percent(double share);

/// "1 replication" or "2,000 replications". Without `plural`, an s is added.
[[nodiscard]] std::string counted(double number, std::string_view singular, std::string_view plural = {});

/// A period such as "1943-08" or "1943-02-04" as "August 1943" or "4 February 1943". Any other is unchanged.
[[nodiscard]] std::string period_name(std::string_view period);

/// "flying hours" for "flying_hours".
[[nodiscard]] std::string spaced(std::string name);
[[nodiscard]] std::string capitalised(std::string sentence);

}  // namespace biscay::prose
