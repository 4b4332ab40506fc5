#include "trials/identity.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "biscay/core/digest.hpp"
#include "biscay/core/output_folder.hpp"

#include "trials/journal.hpp"

namespace biscay {
namespace {

/// The parts of an opening that bear on the answer. A finished search adds a profile to each factor.
Json telling_parts(Json opening) {
  for (const char* key : {"command", "complete", "version", "names", "identity"}) opening.erase(key);
  for (const auto& item : opening.items()) {
    const bool is_subject = item.key().starts_with("scenario") || item.key().starts_with("model");
    const auto strip = [&](Json& one) {
      if (is_subject) one = without_remarks(std::move(one));
      if (item.key() == "factors" && one.is_object()) one.erase("profile");
    };
    strip(item.value());
    if (item.value().is_array()) std::for_each(item.value().begin(), item.value().end(), strip);
  }
  return opening;
}

Json part_digests(const Json& parts) {
  Json digests = Json::object();
  for (const auto& item : parts.items()) {
    Digest digest;
    digest.add(item.value().dump(-1, ' ', false, Json::error_handler_t::replace));
    digests[item.key()] = digest.text();
  }
  return digests;
}

/// Releases up to 0.2.0 kept no identity. A result's options are then told from its findings by their names,
/// and release 0.1.0 did not write them all.
Json released_digests(const Json& saved, const Json& wanted, bool is_result) {
  Json digests = Json::object();
  const Json all = part_digests(telling_parts(saved));
  for (const auto& item : all.items()) {
    const std::string& key = item.key();
    if (!is_result || wanted.contains(key) || key == "goal" || key == "against" ||
        key == "max_transit_days" || key == "factors")
      digests[key] = item.value();
  }
  for (const auto& item : wanted.items()) {
    const bool is_unknown = item.key() == "settings" ||
                            (saved.value("version", Json()) == "0.1.0" && !item.key().starts_with("model"));
    if (is_unknown && (item.key() == "settings" || !digests.contains(item.key())))
      digests[item.key()] = item.value();
  }
  return digests;
}

/// Such as "seed (seed is 1, not 2)". Empty if they are the same.
std::string differing_part(const Json& saved, const Json& wanted, const Json& saved_parts,
                           const Json& wanted_parts) {
  for (const Json* side : {&wanted, &saved}) {
    for (const auto& item : side->items()) {
      const std::string& key = item.key();
      if (saved.value(key, Json()) == wanted.value(key, Json())) continue;
      if (key == "settings") return key;
      const Json before = saved.contains(key) ? saved_parts.value(key, Json()) : Json();
      const Json now = wanted_parts.value(key, Json());
      const auto [was, is] = std::mismatch(before.begin(), before.end(), now.begin(), now.end());
      const bool is_listed = now.is_array() && was != before.end() && is != now.end() && is->is_object();
      const std::string how = is_listed ? first_difference(*was, *is) : first_difference(before, now, key);
      return how.empty() ? key : fmt::format("{} ({})", key, how);
    }
  }
  return "";
}

}  // namespace

Json identity_of(const Work& work) {
  Json parts = telling_parts(work.opening);
  Json sources = Json::object();
  for (const Simulation& subject : work.subjects) {
    parts["settings"].push_back(without_remarks(subject->document()));
    for (const auto& [name, digest] : subject->sources()) sources[name] = sources.value(name, "") + digest;
  }
  return {{"parts", part_digests(parts)}, {"amounts", work.amounts}, {"sources", sources}};
}

void require_same_work(const std::filesystem::path& path, const Json& saved, const Work& work,
                       const Json& identity) {
  const auto refuse = [&](const std::string& why) {
    throw OtherWork(fmt::format("{}: {}", path.string(), why));
  };
  const std::string start_again = "Start again in another folder, or with --force in place of --resume.";
  const bool is_result = path.filename() != Journal::file_name;
  try {
    const bool has_identity = saved.contains("identity");
    const Json& wanted = identity.at("parts");
    const Json digests =
        has_identity ? saved.at("identity").at("parts") : released_digests(saved, wanted, is_result);
    if (const std::string how =
            differing_part(digests, wanted, telling_parts(saved), telling_parts(work.opening));
        !how.empty())
      refuse(
          fmt::format("is of an experiment that differs from this one in its {}. Resume it as it was begun, "
                      "or choose another folder.",
                      how));
    for (const Simulation& subject : work.subjects) {
      const Scenario* scenario = has_identity ? nullptr : subject->scenario();
      if (const std::string correction = scenario != nullptr ? scenario->correction() : "";
          !correction.empty())
        refuse(fmt::format("was begun by a release that did not {}. {}", correction, start_again));
    }
    if (!is_result) return;
    if (!has_identity) {
      if (!work.amounts.empty())
        refuse("was finished by a release that did not note all of its options. " + start_again);
      return;
    }
    for (const auto& amount : saved.at("identity").at("amounts").items()) {
      if (work.amounts.value(amount.key(), Json()) < amount.value())
        refuse(fmt::format(
            "was finished with {} at {}, and is never cut short. Ask for as much, or choose another folder.",
            amount.key(), amount.value().dump()));
    }
    if (saved.at("identity").at("sources") != identity.at("sources") &&
        !exists(path.parent_path() / Journal::file_name))
      refuse("the model has changed since, and there is no journal to check it against. " + start_again);
  } catch (const Json::exception&) {
    refuse("is damaged. " + start_again);
  }
}

}  // namespace biscay
