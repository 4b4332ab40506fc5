#include "workbench/errand.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <optional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "biscay/core/files.hpp"
#include "biscay/core/threads.hpp"

#include "cli/driver.hpp"
#include "cli/program.hpp"

namespace biscay::workbench {
namespace {

template <typename Subject>
std::optional<Subject> named_in(const std::map<std::string, Subject>& subjects, const std::string& file) {
  const auto found = subjects.find(file);
  return found == subjects.end() ? std::nullopt : std::optional(found->second);
}

/// glibc gives threads heaps of their own, and each would stay as large as the largest job that it ever held.
void return_free_memory() {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

/// A result keeps its own warnings, so those that are only said are dropped.
class PageHost final : public cli::Host {
 public:
  PageHost(const Call& call, const Errand& errand, RunMemory* memory)
      : call_(call), errand_(errand), memory_(memory) {}

  void print(std::string_view results) override { printed += results; }
  void warn(std::string_view /*message*/) override {}
  void remark(std::string_view /*line*/) override {}
  void show_progress(std::string_view /*label*/, std::uint64_t done, std::uint64_t total) override {
    const auto now = std::chrono::steady_clock::now();
    if (memory_ != nullptr || now - shown_ < std::chrono::milliseconds(200)) return;
    shown_ = now;
    call_.send({{"progress", {{"done", done}, {"total", total}}}});
  }
  void end_progress() override {}
  [[nodiscard]] const std::atomic<bool>* stop_flag() const override { return &call_.stop; }
  [[nodiscard]] std::optional<OutsideModel> model_named(const std::string& file) override {
    return named_in(errand_.models, file);
  }
  [[nodiscard]] std::optional<Scenario> scenario_named(const std::string& file) override {
    return named_in(errand_.scenarios, file);
  }
  [[nodiscard]] bool wants_folders() const override { return false; }
  [[nodiscard]] RunMemory* memory() const override { return memory_; }

  std::string printed;

 private:
  const Call& call_;
  const Errand& errand_;
  RunMemory* memory_;
  std::chrono::steady_clock::time_point shown_;
};

}  // namespace

Errand Errand::with(const std::vector<std::string>& more_words) const {
  Errand longer = *this;
  longer.words.insert(longer.words.end(), more_words.begin(), more_words.end());
  return longer;
}

std::string script_for(std::span<const Errand> errands) {
  const bool is_of_model = !errands.front().models.empty();
  std::string script = fmt::format(
      "#!/bin/sh\n# Gives the numbers that the workbench showed. {}\nset -e\n{}",
      is_of_model ? "Run it in the folder of the model's file." : "It works in a new folder, plan-XXXXXX.",
      is_of_model ? "" : "cd \"$(mktemp -d plan-XXXXXX)\"\n");
  for (const Errand& errand : errands) {
    // No line of a JSON document is END, and within quotes the shell expands nothing.
    const auto write = [&](const auto& subjects) {
      for (const auto& [file, subject] : subjects)
        script += fmt::format("\ncat > {} <<'END'\n{}END\n", file, json_text(subject.document()));
    };
    write(errand.scenarios);
    write(errand.models);
  }
  script += '\n';
  for (const Errand& errand : errands) script += cli::shell_command(errand.words) + " \"$@\"\n";
  return script;
}

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "biscay-workbench-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr)
    throw Error("The workbench cannot make a temporary folder. Free some space, or set TMPDIR.");
  root_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Scratch::read(const std::string& name) const {
  return read_file(root_ / "results" / name, std::size_t{256} << 20U);
}

/// More seats would cost memory, and gain nothing: each shares its work among threads.
Workshop::Workshop(unsigned threads)
    : threads_(threads_to_use(threads)), answers_(std::clamp(threads_, 2U, 4U)) {}

void Workshop::work(const Call& call, Queue queue, const std::function<void(unsigned)>& task) {
  const auto share_threads = [&] {
    const auto leave = [](std::atomic<unsigned>* count) {
      --*count;
      return_free_memory();
    };
    const std::unique_ptr<std::atomic<unsigned>, decltype(leave)> leaving(&working_, leave);
    const unsigned sharers = ++working_;
    task((threads_ + sharers - 1) / sharers);
  };
  if (queue == Queue::none) return share_threads();
  const auto tell = [&](std::size_t ahead) { call.send({{"waiting", ahead}}); };
  Turns& turns = queue == Queue::answers ? answers_ : (queue == Queue::uploads ? uploads_ : searches_);
  turns.take(call.stop, tell, share_threads);
}

Json Workshop::run(const Call& call, Queue queue, const Errand& errand, const Scratch* scratch) {
  // A search meets no run twice, and would only push out those that are worth remembering.
  PageHost host(call, errand, queue == Queue::searches ? nullptr : &memory_);
  work(call, queue, [&](unsigned threads) {
    std::vector<std::string> words = errand.words;
    words.emplace_back("--json");
    if (words.front() != "replay") words.push_back(fmt::format("--threads={}", threads));
    if (scratch != nullptr) words.push_back("--out=" + scratch->folder());
    const StandIns only_these(errand.files, StandIns::Disk::closed);
    cli::run_program(host, words);
  });
  return Json::parse(host.printed);
}

}  // namespace biscay::workbench
