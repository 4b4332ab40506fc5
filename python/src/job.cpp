#include "job.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include <nlohmann/json.hpp>

#include "biscay/experiments/outside_model.hpp"

#include "cli/program.hpp"
#include "cli/terminal.hpp"

namespace biscay::python {
namespace {

/// The command's own words for why it failed. Without `with_advice`, they leave out how to resume.
Message failure_of(const std::exception& error, bool with_advice) {
  Message message{Message::Kind::failure, cli::printable_lines(error.what())};
  if (dynamic_cast<const InputError*>(&error) != nullptr || dynamic_cast<const BadAnswer*>(&error) != nullptr)
    message.kind = Message::Kind::bad_input;
  try {
    std::rethrow_if_nested(error);
  } catch (const std::exception& cause) {
    const Message inner = failure_of(cause, with_advice);
    return {inner.kind, with_advice ? message.text : inner.text};
  }
  return message;
}

}  // namespace

/// What the two threads share. The command sees it as its host.
class Job::Exchange final : public cli::Host {
 public:
  explicit Exchange(std::map<std::string, std::string> models) : models_(std::move(models)) {}

  void print(std::string_view results) override { printed_ += results; }
  void warn(std::string_view message) override { post({Message::Kind::warning, cli::printable(message)}); }
  void remark(std::string_view /*line*/) override {}
  void show_progress(std::string_view /*label*/, std::uint64_t done, std::uint64_t total) override {
    const std::lock_guard lock(mutex_);
    progress_ = {done, total};
  }
  void end_progress() override {}
  [[nodiscard]] const std::atomic<bool>* stop_flag() const override { return &stop_; }

  [[nodiscard]] std::optional<OutsideModel> model_named(const std::string& file) override {
    if (!models_.contains(file)) return std::nullopt;
    const Json model = Json::parse(models_.at(file));
    return OutsideModel(model.at("name"), model.at("parameters"),
                        std::make_shared<Function>(*this, file, model.value("source", "")));
  }

  void work(const std::vector<std::string>& words, bool is_scratch) {
    Message last;
    try {
      const bool is_rejected = cli::run_program(*this, words) == cli::Exit::rejected;
      last = {is_rejected ? Message::Kind::rejected : Message::Kind::done, std::move(printed_)};
    } catch (const std::exception& error) {
      last = failure_of(error, !is_scratch);
    }
    change([&] { has_ended_ = true; });
    post(std::move(last));
  }

  std::optional<Message> next(std::chrono::milliseconds patience) {
    std::unique_lock lock(mutex_);
    if (!changed_.wait_for(lock, patience, [&] { return !messages_.empty(); })) return std::nullopt;
    return pop(messages_);
  }

  [[nodiscard]] Progress progress() {
    const std::lock_guard lock(mutex_);
    return progress_;
  }

  bool answer(std::string json) {
    bool is_wanted = false;
    change([&] {
      answers_.push_back(std::move(json));
      is_wanted = !has_ended_;
    });
    return is_wanted;
  }

  /// Answers that have been given are taken first, so that the journal keeps them.
  void stop() {
    change([&] {
      is_to_stop_ = true;
      stop_ = answers_.empty();
    });
  }

 private:
  /// A Python function, behind the experiments' seam.
  class Function final : public Responder {
   public:
    Function(Exchange& exchange, std::string name, std::string source)
        : exchange_(exchange), name_(std::move(name)), source_(std::move(source)) {}

    [[nodiscard]] std::map<std::string, std::string> sources() const override {
      return {{"The function " + name_, source_}};
    }

    void respond(std::span<const RunRequest> requests, const RunnerOptions& /*options*/,
                 const std::function<void(const Json&)>& take) override {
      Json runs = Json::array();
      for (const RunRequest& request : requests)
        runs.push_back(Json::array({*request.parameters, request.seed}));
      const Json asked{{"model", name_}, {"runs", runs}};
      exchange_.post({Message::Kind::requests, asked.dump(-1, ' ', false, Json::error_handler_t::replace)});
      for (std::size_t i = 0; i < requests.size(); ++i) {
        const Json answer = Json::parse(exchange_.await_answer(), nullptr, false);
        if (answer.is_discarded())
          throw BadAnswer("Its answer holds a number that is not finite, or text that is not Unicode.");
        take(answer);
      }
    }

   private:
    Exchange& exchange_;
    std::string name_;
    std::string source_;  // its digest
  };

  template <typename Item>
  static Item pop(std::deque<Item>& queue) {
    Item first = std::move(queue.front());
    queue.pop_front();
    return first;
  }

  void change(const std::function<void()>& edit) {
    const std::lock_guard lock(mutex_);
    edit();
    changed_.notify_all();
  }

  void post(Message message) {
    change([&] { messages_.push_back(std::move(message)); });
  }

  std::string await_answer() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !answers_.empty() || stop_; });
    if (answers_.empty()) check_stop(&stop_);
    std::string answer = pop(answers_);
    if (is_to_stop_ && answers_.empty()) stop_ = true;
    return answer;
  }

  const std::map<std::string, std::string> models_;
  std::string printed_;
  std::atomic<bool> stop_ = false;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Message> messages_;
  std::deque<std::string> answers_;
  Progress progress_;
  bool is_to_stop_ = false;
  bool has_ended_ = false;
};

Job::Job(std::vector<std::string> words, std::map<std::string, std::string> texts,
         std::map<std::string, std::string> models, bool is_scratch)
    : exchange_(std::make_shared<Exchange>(std::move(models))) {
  std::thread([exchange = exchange_, words = std::move(words), texts = std::move(texts),
               is_scratch]() mutable {
    const StandIns stand_ins(std::move(texts));
    exchange->work(words, is_scratch);
  }).detach();
}

Job::~Job() { stop(); }

std::optional<Message> Job::next(std::chrono::milliseconds patience) { return exchange_->next(patience); }

Progress Job::progress() const { return exchange_->progress(); }

bool Job::answer(std::string json) { return exchange_->answer(std::move(json)); }

void Job::stop() { exchange_->stop(); }

}  // namespace biscay::python
