// Every setting of a scenario: its key, name, meaning and range. describe_world.cpp and describe_forces.cpp
// hold the two largest parts.
#include "scenario/describe.hpp"

namespace biscay {
namespace {

void describe_calendar(Form& form, Settings& s) {
  form.month({"start", "first month", "The first month"}, s.start);
  form.count({"months", "number of months", "How many months are reported"}, s.months, 1, limits::months);
  form.group({"warm_up", "warm-up", "The unreported time before the start"}, [&] {
    form.count({"months", "length of the warm-up", "Its length"}, s.warm_up.months, 0, limits::months);
    form.count({"reinforced_months", "months of reinforcement in the warm-up",
                "Reinforcements and Atlantic losses begin this long before the start"},
               s.warm_up.reinforced_months, 0, limits::months);
    form.count(
        {"flying_days", "days of flying in the warm-up", "Aircraft fly for this long before the start"},
        s.warm_up.flying_days, 0, 3650);
  });
}

void describe_new_values(Form& form) {
  form.assignments({"set", "new values of the {}", "Dotted keys and their new values", Need::optional});
  form.assignments({"scale", "factors of the {}", "Dotted keys, and what multiplies each on top of every set",
                    Need::optional});
}

void describe_change(Form& form, ChangeSettings& change) {
  std::string note;
  form.text({"note", "note on the {}", "What changed, for the report", Need::optional}, note);
  form.date({"from", "first day of the {}", "The day it takes effect"}, change.from, MonthMeans::first_day);
  form.date({"until", "day of completion of the {}",
             "Makes it gradual: numbers move in weekly steps, and arrive on this day", Need::optional},
            change.until, MonthMeans::first_day);
  form.date({"through", "last day of the {}", "Makes it temporary: it is undone after this day or month",
             Need::optional},
            change.through, MonthMeans::last_day);
  describe_new_values(form);
}

void describe_order(Form& form, OrderSettings& order) {
  std::string note;
  form.text({"note", "note on the {}", "What is ordered, for the report", Need::optional}, note);
  form.group({"when", "{}", "The condition, which is looked at once a day"}, [&] {
    form.choice({"measure", "measure watched for the {}", "What is counted"}, order.measure,
                registered_names(all_totals()));
    form.count({"days", "days looked back on for the {}", "It is added up over this many days"}, order.days,
               1, 365);
    form.optional_number(
        {"at_least", "least count for the {}", "The order is given at this count or above", Need::optional},
        order.at_least, 0, 1e9);
    form.optional_number(
        {"at_most", "greatest count for the {}", "The order is given at this count or below", Need::optional},
        order.at_most, 0, 1e9);
  });
  form.count({"after_days", "delay of the {}", "It takes effect this long after it is given; by default, 0",
              Need::optional},
             order.after_days, 0, 3650);
  std::uint32_t for_days = 0;
  form.count(
      {"for_days", "length of the {}", "It holds for this long; by default, to the end", Need::optional},
      for_days, 1, 3650);
  if (for_days > 0) order.for_days = for_days;
  describe_new_values(form);
}

void describe_words(Form& form, Vocabulary& words) {
  const auto describe_noun = [&](Field one, Field many, Noun& noun) {
    std::string given;
    form.text(one, given);
    if (!given.empty()) noun = Noun::regular(given);
    given.clear();
    form.text(many, given);
    if (!given.empty()) noun.many = given;
  };
  constexpr std::string_view plural = "Its plural, if that is irregular";
  describe_noun({"searcher", "word for a searcher", "What searches; by default, aircraft", Need::optional},
                {"searchers", "word for searchers", plural, Need::optional}, words.searcher);
  describe_noun({"evader", "word for an evader", "What crosses; by default, U-boat", Need::optional},
                {"evaders", "word for evaders", plural, Need::optional}, words.evader);
  describe_noun({"kill", "word for a success", "What ends a transit early; by default, kill", Need::optional},
                {"kills", "word for successes", plural, Need::optional}, words.kill);
}

void describe_doubt(Form& form) {
  double unused = 0;
  form.entries({"ranges", "range of #", "Dotted keys, each uniform over a range of its own", Need::optional},
               limits::doubted_keys, [&](const std::string&) {
                 form.number({"low", "low end of the {}", "The least that it could be"}, unused, -1e9, 1e9);
                 form.number({"high", "high end of the {}", "The most that it could be"}, unused, -1e9, 1e9);
               });
  form.assignments({"draws", "joint draws",
                    "Dotted keys, each with a list of values. Those at one place in the lists go together",
                    Need::optional});
}

void describe_inputs(Form& form, Settings& s) {
  describe_named(form, {"timeline", "change \"#\"", "Dated changes", Need::optional}, limits::changes,
                 s.timeline, [&](ChangeSettings& change) { describe_change(form, change); });
  describe_named(form, {"orders", "order \"#\"", "Changes that answer events", Need::optional},
                 limits::orders, s.orders, [&](OrderSettings& order) { describe_order(form, order); });
  form.table({"drivers", "monthly figures", "Monthly figures that drive the run", Need::optional}, s.drivers,
             driver_columns());
  form.group({"traffic", "recorded traffic",
              "Boats by day, in place of the fleet's own cycle; or the path of a table of date, sailings and "
              "arrivals",
              Need::optional},
             [&] {
               TrafficSettings& traffic = s.traffic.emplace();
               form.daily_counts({"sailings", "recorded sailings", "Boats that leave port", Need::optional},
                                 traffic.sailings);
               form.daily_counts(
                   {"arrivals", "recorded arrivals", "Boats that are due in port", Need::optional},
                   traffic.arrivals);
             });
  form.or_path();
}

void describe_kill_record(Form& form, KillRecord& record) {
  const auto describe_day = [&](Field field, Day& day, MonthMeans month_means = MonthMeans::first_day) {
    std::optional<Day> given;
    form.date(field, given, month_means);
    day = given.value_or(0);
  };
  describe_day({"from", "first day of the {}", "The first day that it covers"}, record.from);
  describe_day({"through", "last day of the {}", "The last day that it covers"}, record.through,
               MonthMeans::last_day);
  form.group(
      {"within", "bounds of the {}", "The waters that it covers; by default, all", Need::optional}, [&] {
        Bounds& bounds = record.within;
        form.number({"south", "southern bound", "Degrees north", Need::optional}, bounds.south, -90, 90);
        form.number({"north", "northern bound", "Degrees north", Need::optional}, bounds.north, -90, 90);
        form.number({"west", "western bound", "Degrees east", Need::optional}, bounds.west, -180, 180);
        form.number({"east", "eastern bound", "Degrees east", Need::optional}, bounds.east, -180, 180);
      });
  form.list(
      {"kills", "recorded kill #", "Every kill that it covers; or the path of a table of date, lat and lon"},
      limits::recorded_kills, [&] {
        RecordedKill& kill = record.kills.emplace_back();
        describe_day({"date", "day of the {}", "The day"}, kill.day);
        describe_place(form, kill.place, Region::anywhere());
      });
  form.or_path();
}

void describe_evidence(Form& form, Settings& s) {
  std::string unused;
  form.table({"record", "record", "What happened, to validate against", Need::optional}, s.record,
             record_columns());
  form.group({"kill_record", "record of kills", "Where and when boats were really sunk", Need::optional},
             [&] { describe_kill_record(form, s.kill_record.emplace()); });
  form.group({"what_if", "what-if", "Biscay adds this when a changed scenario only inherits its record",
              Need::optional},
             [&] {
               std::vector<std::string> changes;
               form.text({"of", "scenario that is changed", "The scenario whose record it is"}, s.what_if_of);
               form.names({"changes", "changed settings", "The keys that were changed"}, changes,
                          limits::what_if_changes);
             });
  form.group({"calibration", "calibration", "What `biscay calibrate` fits", Need::optional}, [&] {
    form.choice({"fit_to", "target of the fit", "The record's totals, or each of its months", Need::optional},
                unused, {"totals", "months"});
    describe_named(
        form, {"free", "bounds of #", "Dotted keys and their bounds", Need::optional},
        limits::free_parameters, s.free, [&](NumberRange& bounds) {
          form.number({"low", "lower bound", "The least value to try"}, bounds.low, -1e9, 1e9);
          form.number({"high", "upper bound", "The greatest value to try"}, bounds.high, -1e9, 1e9);
        });
  });
  form.group({"doubt", "doubt", "What is not known about the numbers", Need::optional},
             [&] { describe_doubt(form); });
  form.entries(
      {"labels", "label of #", "Where the values under each dotted key come from", Need::optional},
      limits::keys_an_object, [&](const std::string&) {
        form.choice({"label", "{}", "How far to trust it"}, unused, {"sourced", "assumed", "fitted"});
        form.text({"source", "source", "The source, the reasoning, or the data fitted to", Need::optional},
                  unused);
      });
}

}  // namespace

std::vector<std::string> surfacing_names() { return registered_names(surfacing_policies()); }

std::vector<std::string> record_columns() { return registered_names(all_tally_columns()); }

std::vector<std::string> driver_columns() { return {"flying_hours", "sailings"}; }

void describe(Form& form, Settings& s) {
  std::uint32_t format = 1;
  std::string unused;
  form.text({"$schema", "schema", "For editors; Biscay ignores it", Need::optional}, unused);
  form.count({"format", "file format", "The version of this file format"}, format, 1, 1);
  form.text({"extends", "base scenario", "A path or built-in name, whose settings this file changes",
             Need::optional},
            unused);
  form.text({"name", "scenario's name", "By default, the file's name"}, s.name);
  form.text({"description", "description", "One line for lists and reports", Need::optional}, unused);
  form.text({"hindsight", "note on hindsight", "What was chosen with the outcome known, for reports",
             Need::optional},
            unused);
  form.group({"words", "words", "What reports call the two sides", Need::optional},
             [&] { describe_words(form, s.words); });
  describe_calendar(form, s);
  describe_world(form, s);
  describe_forces(form, s);
  describe_inputs(form, s);
  describe_evidence(form, s);
}

}  // namespace biscay
