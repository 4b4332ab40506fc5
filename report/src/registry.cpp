// Which outline each document has.
#include <array>
#include <stdexcept>

#include "biscay/report/report.hpp"

#include "outline/rewording.hpp"
#include "parts.hpp"

namespace biscay {
namespace {

struct ResultKind {
  std::string_view document;
  pages::Outline (*outline)(const Json&);
  std::string_view page = "report.html";
};

constexpr std::array result_kinds{ResultKind{"validation.json", pages::validation_outline},
                                  ResultKind{"replay.json", pages::replay_outline, "replay.html"},
                                  ResultKind{"run.json", pages::run_outline},
                                  ResultKind{"model-run.json", pages::model_run_outline},
                                  ResultKind{"compare.json", pages::comparison_outline},
                                  ResultKind{"sweep.json", pages::sweep_outline},
                                  ResultKind{"optimize.json", pages::optimization_outline},
                                  ResultKind{"calibration.json", pages::calibration_outline}};

pages::Outline checked_outline(const ResultKind& kind, const Json& document) {
  const auto damaged = [&](const std::exception& error) {
    return InputError(fmt::format("{} is not as Biscay wrote it ({}). Repeat the command that made it.",
                                  kind.document, error.what()));
  };
  try {
    if (const Json& format = document.at("format"); format != 1) {
      throw InputError(
          fmt::format("{} has format {}, and this Biscay reads format 1. Use the version that wrote it.",
                      kind.document, format.dump()));
    }
    pages::Outline outline = kind.outline(document);
    pages::Rewording(document).apply(outline);
    return outline;
  } catch (const Json::exception& error) {
    throw damaged(error);
  } catch (const std::out_of_range& error) {
    throw damaged(error);
  }
}

template <std::size_t... index>
auto kinds_of_page(std::index_sequence<index...> /*indices*/) {
  return std::array{
      PageKind{result_kinds[index].document, result_kinds[index].page,
               [](const Json& document) { return make_page(result_kinds[index].document, document); }}...};
}

}  // namespace

std::span<const PageKind> page_kinds() {
  static const auto kinds = kinds_of_page(std::make_index_sequence<result_kinds.size()>());
  return kinds;
}

const PageKind& page_kind(std::string_view document_name) {
  std::vector<std::string> names;
  for (const PageKind& kind : page_kinds()) {
    if (kind.document == document_name) return kind;
    names.emplace_back(kind.document);
  }
  throw InputError(
      fmt::format("No page is made from {}. {}", document_name, suggestion(document_name, names)));
}

pages::Outline pages::outline_of(std::string_view document_name, const Json& document) {
  return checked_outline(result_kinds.at(&page_kind(document_name) - page_kinds().data()), document);
}

std::string make_page(std::string_view document_name, const Json& document) {
  return page_of(pages::outline_of(document_name, document));
}

std::vector<SidePage> make_side_pages(std::string_view document_name, const Json& document) {
  const ResultKind turing{"validation.json", pages::turing_outline, "turing.html"};
  if (document_name != turing.document || !document.contains("turing")) return {};
  return {{turing.page, page_of(checked_outline(turing, document))}};
}

}  // namespace biscay
