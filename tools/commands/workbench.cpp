#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"
#include "workbench/site.hpp"

namespace biscay::cli {
namespace {

/// Without a desktop, the opener might start a browser in this terminal.
void open_in_browser(const std::string& link) {
#ifdef __APPLE__
  const char* const opener = "open";
#else
  const char* const opener = "xdg-open";
  if (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr) return;
#endif
  [[maybe_unused]] const int status =
      std::system(fmt::format("{} '{}' >/dev/null 2>&1 &", opener, link).c_str());
}

// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
class WorkbenchCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"workbench", "Explore tactics by hand, and validate, in a browser",
            "Prints the page's address, and serves it until Ctrl-C. It writes no results: take them from the "
            "page.\n"
            "Without SCENARIO or --model, it opens on the summer of 1943 in bay-1942-44.\n\n"
            "Examples:\n"
            "  biscay workbench\n"
            "  biscay workbench --model outbreak.json\n"
            "  biscay workbench mine.json --share 192.168.1.20"};
  }

  void declare(Parameters& parameters) override {
    source_.declare(parameters, false);
    parameters.text("--model", "FILE", model_, "An outside simulator, in place of SCENARIO");
    parameters.texts("--doubt", "KEY=LOW:HIGH", options_.doubts,
                     "A number that could be anywhere in this range. Repeatable");
    parameters.count("--port", "N", port_, 0, 65535,
                     "To listen on (default: 1943, or else any that is free)");
    parameters.flag("--no-open", stays_shut_, "Do not open a browser");
    parameters.text("--share", "ADDRESS", shared_, "Let others join, at this IP address of this machine");
    declare_threads(parameters, threads_);
  }

  Exit run() override {
    const std::atomic<bool>& stop = *host().stop_flag();
    choose_subject();
    options_.threads = static_cast<unsigned>(threads_);
    const std::unique_ptr<workbench::Server> server = listen(workbench::make_site(options_, stop));
    host().need_time_to_stop(std::chrono::seconds(10));  // for every job to remove its files
    host().print(server->link() + '\n');
    if (!shared_.empty()) {
      warn(
          "The link is not encrypted, so others on the network may read it and what visitors send. Whoever "
          "has it "
          "can keep this machine busy. Share it only on a network that you trust.");
    }
    host().remark("Open that address in a browser. Press Ctrl-C here to stop.");
    if (!stays_shut_) open_in_browser(server->link());
    server->run(stop);
    return Exit::done;
  }

 private:
  static constexpr std::uint64_t no_port = 65536;
  static constexpr std::uint16_t usual_port = 1943;

  void choose_subject() {
    options_.opening = Json::object();
    if (!model_.empty()) {
      if (!source_.scenario.empty()) throw InputError("--model takes the place of SCENARIO. Give only one.");
      options_.load_model = [file = model_, changes = source_.changes()] {
        return OutsideModel::load(file).with(changes);
      };
      return;
    }
    if (source_.scenario.empty()) {
      source_.scenario = "bay-1942-44";
      if (source_.settings.empty()) options_.opening = {{"start", "1943-06"}, {"months", 3U}};
    }
    const std::vector<std::string> names = built_in_scenarios();
    const bool is_built_in =
        source_.settings.empty() && std::count(names.begin(), names.end(), source_.scenario) > 0;
    options_.opening["base"] = is_built_in ? source_.scenario : source_.load().document().dump();
  }

  /// A browser keeps a page's work under its port, so the usual one brings back the last plan.
  [[nodiscard]] std::unique_ptr<workbench::Server> listen(const workbench::Site& site) const {
    const auto at = [&](std::uint64_t port) {
      return std::make_unique<workbench::Server>(shared_.empty() ? "127.0.0.1" : shared_,
                                                 static_cast<std::uint16_t>(port), site);
    };
    if (port_ != no_port) return at(port_);
    try {
      return at(usual_port);
    } catch (const InputError&) {
      return at(0);
    }
  }

  ScenarioOptions source_;
  std::string model_;
  workbench::SiteOptions options_;
  std::uint64_t port_ = no_port;
  bool stays_shut_ = false;
  std::string shared_;
  std::uint64_t threads_ = 0;
};

}  // namespace

std::unique_ptr<Command> workbench_command() { return std::make_unique<WorkbenchCommand>(); }

}  // namespace biscay::cli
