// Tables of events as people and models write them. Each gives its events, or a refusal that names the cause.
#include "biscay/tables/events.hpp"

#include <nlohmann/json.hpp>

#include "archives.hpp"
#include "properties.hpp"

namespace biscay::test {
namespace {

const std::string two_events = "date,lat,lon\n2021-03-05,45.5,-5.25\n2021-04-15,46.25,-6.75\n";
const std::string two_runs = "run,date,lat,lon\n1,2021-03-01,45,-7\n2,2021-04-20,47,-5\n";
const std::string the_events = "2021-03-05 45.5 -5.25, 2021-04-15 46.25 -6.75";
const std::string the_runs = " | 2021-03-01 45 -7 | 2021-04-20 47 -5";

EventData events_of(const std::string& record, const std::string& runs, const ReadOptions& options = {}) {
  return read_events({"record.csv", "", record}, std::vector<TableSource>{{"runs.csv", "", runs}}, options);
}

std::string events_text(const EventData& data) {
  std::vector<std::vector<PlacedEvent>> owners{data.observed};
  owners.insert(owners.end(), data.simulated.begin(), data.simulated.end());
  std::vector<std::string> texts;
  for (const auto& owner : owners) {
    std::vector<std::string> events;
    events.reserve(owner.size());
    for (const auto& [time, x, y] : owner) {
      events.push_back(fmt::format("{} {:.9g} {:.9g}",
                                   data.is_dated ? day_text(static_cast<Day>(time)) : fmt::format("{}", time),
                                   y, x));
    }
    texts.push_back(fmt::format("{}", fmt::join(events, ", ")));
  }
  return fmt::format("{}", fmt::join(texts, " | "));
}

std::string placed(const std::string& record, const std::string& runs = two_runs,
                   const ReadOptions& options = {}) {
  return outcome_of([&](std::vector<std::string>& parts) {
    const EventData data = events_of(record, runs, options);
    parts.push_back(events_text(data));
    return data.warnings;
  });
}

/// How many events each replication has.
std::string run_sizes(const std::string& runs, const ReadOptions& options = {},
                      const std::string& record = two_events) {
  return outcome_of([&](std::vector<std::string>& parts) {
    const EventData data = events_of(record, runs, options);
    parts.emplace_back();
    for (const auto& run : data.simulated) parts[0] += std::to_string(run.size());
    return data.warnings;
  });
}

/// `count` events for each of the rows' first cells.
std::string runs_of(const std::string& headings, const std::vector<std::string>& starts, int count) {
  std::string text = headings + ",date,lat,lon\n";
  for (const std::string& start : starts) {
    for (int i = 0; i < count; ++i)
      text += start + (i % 2 == 0 ? ",2021-03-01,45,-7\n" : ",2021-04-20,47,-5\n");
  }
  return text;
}

TEST_CASE("places are read with compass letters, hemispheres and minutes, under the usual headings") {
  for (const char* record : {
           "date,lat,lon\n2021-03-05,45.5N,5.25W\n2021-04-15,N 46.25,6.75 w\n",
           "date,lat,lon\n2021-03-05,45°30'N,5°15'00\"W\n2021-04-15,46-15N,-6 45\n",
           "date,lat,ns,lon,ew\n2021-03-05,45.5,N,5.25,W\n2021-04-15,46.25,N,-6.75,W\n",
           "date,lat,lon,Hemisphere\n2021-03-05,45.5,5.25,NW\n2021-04-15,46.25,6.75,NW\n",
           "day,lat,lat_m,lat_dir,lon,lon_m,ew\n2021-03-05,45,30,N,5,15,W\n2021-04-15,46,15,N,6,45,West\n",
           "date,Latitude (deg),Longitude (deg)\n2021-03-05,45.5,-5.25\n2021-04-15,46.25,-6.75\n",
           "date,Lat (°N),Lon (°W)\n2021-03-05,45.5,5.25\n2021-04-15,46.25,6.75\n",
           "eventDate,decimalLatitude,decimalLongitude\n2021-03-05,45.5,-5.25\n2021-04-15,46.25,-6.75\n",
       }) {
    CHECK(placed(record) == the_events + the_runs);
  }
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,0 30 S,7.25E\n"), "2021-03-05 -0.5 7.25");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,45 61 N,5W\n"), "line 2: lat is \"45 61 N\"");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,45,-5E\n"), "line 2: lon is \"-5E\"");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,45,5.25-\n"), "line 2: lon is \"5.25-\"");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,45,\n2021-03-06,46,\n"), "no event has a place");
  CHECK(placed(two_events, "run,date,lat,lon\n-,-,deg,deg\n" + two_runs.substr(17)) == the_events + the_runs);
  CHECK_SAYS(placed("date,lat,lon,ew\n2021-03-05,45,5,\n"), "with no hemisphere");
  CHECK_SAYS(placed("date,lat,lon_w\n2021-03-05,45,-5\n"), "both its heading and its sign");
  CHECK_SAYS(placed("side,date,lat,lon\nW,2021-03-05,45,5\n"),
             "head it ew; if not, add --ignore-column side");
}

TEST_CASE("compass letters are a hemisphere only under a heading that says so") {
  for (const char* word : {"W.", "Western", "N/W"}) {
    CHECK(placed(fmt::format("date,lat,lon,hemisphere\n2021-03-05,45.5,5.25,{0}\n2021-04-15,46.25,6.75,{0}\n",
                             word)) == the_events + the_runs);
  }
  CHECK(placed("date,lat,lon,course\n2021-03-05,45.5,-5.25,E\n2021-04-15,46.25,-6.75,W\n") ==
        the_events + the_runs);
  CHECK_SAYS(placed("date,lat,lon,ew\n2021-03-05,45,5,-\n"), "with no hemisphere");
  const std::string winds = "date,lon,lat,wind\n2021-03-05,-5.25,45.5,S\n2021-04-15,-6.75,46.25,N\n";
  CHECK_SAYS(placed(winds), "head it ns; if not, add --ignore-column wind");
  CHECK(placed(winds, two_runs, {.ignored_columns = {"wind"}}) == the_events + the_runs);
}

TEST_CASE("a stray marker, a swapped row and a date with no day are told of") {
  const std::string marked = two_events + "2021-03-06,45,-6\n2021-03-09,45,-99\n";
  CHECK_SAYS(placed(marked), "refused: record.csv, line 5: lon is -99");
  CHECK(events_of(marked, two_runs, {.missing = {"-99"}}).observed.size() == 3);
  CHECK_SAYS(placed(two_events + "2021-03-09,-6,46\n"), "warning: record.csv: some of its places lie far");
  CHECK_SAYS(
      placed("date,lat,lon\n2021-03-05,46,3\n", "run,date,lat,lon\n1,2021-03-01,45,-9\n2,2021-04-20,47,-2\n"),
      "mirror");
  CHECK_SAYS(placed(two_events + "2021-04,46,-6\n"), "\"2021-04\" gives no day");
  CHECK_SAYS(placed("year,month,day,lat,lon\n2021,3,5,46,-6\n2021,4,,46,-6\n"), "gives no day");
  CHECK(placed("month,x,y\n2021-04,1,2\n", "run,month,x,y\n1,2021-04,1,2\n") ==
        "2021-04-01 2 1 | 2021-04-01 2 1");
}

TEST_CASE("an event whose first cell looks like a remark is kept") {
  CHECK(placed("by,date,lat,lon\n*Sunderland,2021-03-05,45.5,-5.25\nSource: log,2021-04-15,46.25,-6.75\n"
               "* probably, from log 12, page 3, line 4\n") == the_events + the_runs);
}

TEST_CASE("an event with no place is left out and counted") {
  for (const char* place : {",", "NA,NA", "45,", "?,?", "0,0", "-999,-999"}) {
    const EventData data =
        events_of(two_events + "2021-03-09," + place + "\n", two_runs, {.missing = {"-999"}});
    CHECK(events_text(data) == the_events + the_runs);
    CHECK(reading_json(data.reading)["observed"]["left_out"] == Json{{"no_place", 1}});
    CHECK_SAYS(data.warnings.back(), "1 event with no place is left out");
  }
  CHECK_SAYS(placed(two_events + "2021-03-09,-999,-999\n"), "--missing -999");
  CHECK_SAYS(placed(two_events + "2021-03-09,0,0\n", two_runs, {.missing = {"none"}}), "2021-03-09 0 0");
  const std::string grid = "run,x,y\n1,-3,4\n2,5,-1\n";
  CHECK(placed("x,y\n0,0\n", grid) == "0 0 0 | 0 4 -3 | 0 -1 5");
  CHECK_SAYS(placed("x,y\n1,2\n-999,-999\n", grid), "refused: record.csv, line 3: x is -999");
  CHECK_SAYS(placed("x,y\n1,2\n-999,-999\n", grid, {.missing = {"-999"}}), "0 2 1 | 0 4 -3 |");
}

TEST_CASE("places that seem swapped or mirrored are told so") {
  const std::string swapped = "date,lon,lat\n2021-03-05,45.5,-5.25\n";
  CHECK_SAYS(placed(swapped), "refused: record.csv: its places lie far from the simulated ones");
  CHECK_SAYS(placed(swapped, two_runs, {.measure_columns = {{"lat", "lat"}}}), "2021-03-05 -5.25 45.5");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,120,45\n"), "swapped");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,5W,45N\n"), "swapped");
  CHECK_SAYS(placed("date,lat,lon\n2021-03-05,45.5,5.25\n"), "mirror");
}

TEST_CASE("the dates of events are found under any heading, and in several columns") {
  for (const char* record : {
           "event_date,lat,lon\n2021-03-05,45.5,-5.25\n2021-04-15,46.25,-6.75\n",
           "report_date,sunk,lat,lon\n2021-06-01,5 Mar 2021,45.5,-5.25\n2021-06-01,15 Apr 2021,46.25,-6.75\n",
           "year,month,day,lat,lon\n2021,3,5,45.5,-5.25\n2021,4,15,46.25,-6.75\n",
           "year,date,lat,lon\n2021,05/03,45.5,-5.25\n2021,15/04,46.25,-6.75\n",
           "year,date,lat,lon\n2021,5 Mar,45.5,-5.25\n2021,15 Apr,46.25,-6.75\n",
           "year,day,lat,lon\n2021,64,45.5,-5.25\n2021,105,46.25,-6.75\n",
           "month,time,lat,lon\n3/21,2021-03-05T23:10Z,45.5,-5.25\n4/21,2021-04-15T01:00Z,46.25,-6.75\n",
       }) {
    CHECK(placed(record) == the_events + the_runs);
  }
  CHECK_SAYS(placed("date,lat,lon\n44260,45.5,-5.25\n44301,46.25,-6.75\n"),
             the_events + the_runs + "; warning");
  CHECK_SAYS(placed("week,lat,lon\n2021-W10,45.5,-5.25\n"), "2021-03-08 45.5");
  CHECK_SAYS(placed("date,lat,lon\n01/02/2021,45,-5\n01/03/2021,45,-5\n01/04/2021,45,-5\n"), "--date-order");
  CHECK_SAYS(placed("seen,sunk,lat,lon\n2021-03-05,2021-03-06,45,-5\n"),
             "--period-column seen or --period-column sunk");
  CHECK_SAYS(placed("sim_time,x,y\n1,2,3\n", "run,sim_time,x,y\n1,1,2,3\n"), "--period-column sim_time");
  CHECK_SAYS(placed("step,lat,lon\n4,45,-5\n"), "give times differently");
  CHECK_SAYS(placed("date,x,y\n2021-03-05,45,1\n"), "give places differently");
  CHECK_SAYS(placed(two_events + "2022-01-01,46,-6\n"),
             "1 of its 3 events fall outside the simulated days, 2021-03-01 to 2021-04-20");
}

TEST_CASE("events in different time zones fall on their days in UTC") {
  const std::string record =
      "time,lat,lon\n2021-03-06T00:30+01:00,45.5,-5.25\n2021-04-14T22:00-05:00,46.25,-6.75\n";
  CHECK(placed(record, "run,time,lat,lon\n1,2021-03-01T12:00Z,45,-7\n2,2021-04-20T12:00Z,47,-5\n") ==
        the_events + the_runs);
  CHECK_SAYS(placed(record), "time zone");
}

TEST_CASE("runs without events are neither lost nor invented") {
  CHECK_SAYS(run_sizes(runs_of("run", {"1", "4", "2"}, 2)),
             "2202; warning: runs.csv: the numbering under run has gaps");
  CHECK(run_sizes(runs_of("run", {"2", "4"}, 2), {.replications = 5}) == "02020");
  CHECK(run_sizes(runs_of("run", {"1", "4"}, 2) + "2,,,\n5,NA,NA,NA\n") == "2020");
  CHECK(run_sizes(runs_of("seed", {"10", "20", "30", "40", "50"}, 4)) == "44444");
  const std::string seeds = runs_of("seed", {"926756582", "60721575"}, 4);
  CHECK_SAYS(run_sizes(seeds, {}, "date,lat,lon\n"),
             "44; warning: runs.csv: a run without events has no row");
  CHECK(run_sizes(seeds, {.replications = 4}) == "4400");
  CHECK_SAYS(run_sizes(seeds, {.replications = 1}), "refused: --reps is 1");
  const std::string batches = runs_of("run", {"1", "2", "21", "22"}, 4);
  CHECK_SAYS(run_sizes(batches), "--reps 22 or more if the gaps are runs, or --reps 4 if they are not");
  CHECK(run_sizes(batches, {.replications = 4}) == "4444");

  const std::vector<TableSource> files{{"1.csv", "", "date,lat,lon\n"}, {"2.csv", "", two_events}};
  CHECK(events_text(read_events({"record.tsv", "", "date\tlat\tlon\n2021-03-05\t45.050\t-5.930\n"}, files)) ==
        "2021-03-05 45.05 -5.93 |  | " + the_events);
  CHECK_SAYS(refusal([&] { return read_events(files[1], {}); }), "no simulated events");
}

TEST_CASE("a row of another kind shows that its run was made") {
  const std::string runs = runs_of("run,event_type", {"1,dive", "2,kill", "2,dive", "3,dive"}, 2);
  CHECK_SAYS(run_sizes(runs),
             "refused: runs.csv: holds events of several kinds: dive, kill. Choose the record's kind, as in "
             "--event kill");
  CHECK(run_sizes(runs, {.where = {{"event", "kill"}}}) == "020");
  CHECK_SAYS(run_sizes(runs, {.where = {{"event", "kil"}}}), "Choose from dive, kill");
  const std::string record = "kind,date,lat,lon\nkill,2021-03-05,45.5,-5.25\ndive,2021-03-06,45,-5\n";
  CHECK(events_of(record, runs, {.where = {{"event", "kill"}}}).observed.size() == 1);
}

TEST_CASE("runs of events are told apart by every column that it takes") {
  CHECK(run_sizes(runs_of("replicate", {"1", "2", "3"}, 4)) == "444");
  CHECK_SAYS(run_sizes(runs_of("world", {"1", "2", "3"}, 9)), "--replication-column world");
  CHECK(run_sizes(runs_of("run,seed", {"1,71", "2,13"}, 4)) == "44");
  CHECK_SAYS(run_sizes(runs_of("run,seed", {"1,71", "1,13"}, 4)),
             "--replication-column run --replication-column seed");
  const std::string batches = runs_of("batch,run", {"1,1", "1,2", "2,1", "2,2"}, 9);
  CHECK_SAYS(run_sizes(batches), "refused: runs.csv: mixes parameter settings or runs: batch is 1, 2");
  CHECK(run_sizes(batches, {.replication_columns = {"batch", "run"}}) == "9999");
}

TEST_CASE("events of several settings are not pooled") {
  for (const auto& starts :
       {std::vector<std::string>{"1,15", "2,15", "1,35", "2,35"}, {"1,15", "3,15", "2,35", "4,35"}}) {
    const std::string runs = runs_of("run,aircraft", starts, 9);
    CHECK_SAYS(run_sizes(runs), "refused: runs.csv: mixes parameter settings");
    CHECK_SAYS(run_sizes(runs), "--where aircraft=15");
    CHECK(run_sizes(runs, {.where = {{"aircraft", "15"}}}) == "99");
    const char* const record = "date,lat,lon,aircraft\n1943-05-01,45,-8,15\n1943-05-02,46,-9,7\n";
    CHECK(events_of(record, runs, {.where = {{"aircraft", "15"}}}).observed.size() == 2);
  }
}

TEST_CASE("settings and batches are found under any heading, and events sorted by boat are not refused") {
  CHECK_SAYS(run_sizes(runs_of("run,dive_time", {"1,15", "2,15", "1,35", "2,35"}, 9)),
             "refused: runs.csv: mixes parameter settings or runs: dive_time");
  CHECK_SAYS(run_sizes(runs_of("run,aircraft", {"1,5", "2,10", "3,15", "4,20"}, 4)),
             "may mix parameter settings: aircraft");
  std::string by_date = "run,date,lat,lon,scenario\n";
  for (const char* day : {"2021-03-01", "2021-04-20"})
    by_date += fmt::format("1,{0},45,-7,a\n1,{0},47,-5,b\n2,{0},45,-7,a\n2,{0},47,-5,b\n", day);
  CHECK_SAYS(run_sizes(by_date), "--where scenario=a");
  CHECK_SAYS(run_sizes(runs_of("run", {"1", "2", "1", "2"}, 4)),
             "88; warning: runs.csv: its replications' labels start again");
  CHECK_SAYS(run_sizes(runs_of("run,boat", {"1,a", "1,b", "2,a", "2,b", "2,c"}, 7)),
             "1421; warning: runs.csv: may mix");
}

TEST_CASE("a heading that occurs twice, and a flag that names no column, are refused") {
  CHECK_SAYS(placed("date,lat,lon,lat\n2021-03-05,45,-5,46\n"), "columns 2 and 4 are both headed \"lat\"");
  CHECK_SAYS(run_sizes(runs_of("run,run", {"1,2"}, 1)), "both headed \"run\"");
  const std::string trips = "date,start_lat,end_lat,lon\n2021-03-05,45,46,-5\n";
  CHECK_SAYS(placed(trips), "--measure-column lat=start_lat or --measure-column lat=end_lat");
  CHECK_SAYS(placed(trips, two_runs, {.measure_columns = {{"lat", "end_lat"}}}), "2021-03-05 46 -5 |");
  const EventData data = events_of(two_events, two_runs);
  CHECK_SAYS(refusal([&] { check_names({.period_columns = {"dat"}}, data); }),
             "--period-column names \"dat\"");
}

TEST_CASE("the account of events gives each column's role, and the rows left out by cause") {
  const std::string runs = runs_of("run,aircraft,event", {"1,15,kill", "1,15,dive", "1,35,kill"}, 2) +
                           "Total,,,,,\n2,15,kill,,45,-7\n";
  const Json file =
      reading_json(events_of(two_events, runs, {.where = {{"aircraft", "15"}, {"event", "kill"}}})
                       .reading)["simulated"][0];
  std::string roles;
  for (const Json& column : file["columns"]) roles += column["role"].get<std::string>() + ' ';
  CHECK(roles == "replication setting kind time place place ");
  CHECK(file["left_out"] == Json{{"kind", 2}, {"no_time", 1}, {"note", 1}, {"where", 2}});
  CHECK(file["rows_left_out"] == 6);
  CHECK(file["empty_runs"] == 1);
}

/// One way to write a file of events.
struct EventStyle {
  int places = pick(6);
  int dates = pick(7);
  int format = pick(7);
  bool has_title = toss();
  bool has_comma = format == 1 && toss();

  [[nodiscard]] std::vector<std::string> degrees(double value, const char* letters) const {
    const char letter = letters[value < 0 ? 1 : 0];
    const double size = std::abs(value);
    const double minutes = (size - std::floor(size)) * 60;
    std::vector<std::string> cells =
        Cells{{fmt::format("{:.3f}", value)},
              {fmt::format("{}{}", size, letter)},
              {fmt::format("{}", size), {letter}},
              {fmt::format("{}°{}'{}", std::floor(size), minutes, letter)},
              {fmt::format("{}", std::floor(size)), fmt::format("{}", minutes), {letter}},
              {fmt::format("{}", value)}}[places];
    for (std::string& cell : cells) std::replace(cell.begin(), cell.end(), '.', has_comma ? ',' : '.');
    return cells;
  }

  [[nodiscard]] std::vector<std::string> date(Day day) const {
    const Month month = Month::containing(day);
    const int number = day - month.first_day() + 1;
    const std::string year = std::to_string(month.year());
    const std::string name =
        std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(3 * (month.number() - 1), 3);
    return Cells{{day_text(day)},
                 {fmt::format("{:02}/{:02}/{}", number, month.number(), year)},
                 {fmt::format("{}/{}/{}", month.number(), number, year)},
                 {day_text(day) + "T13:45:00Z"},
                 {year, std::to_string(month.number()), std::to_string(number)},
                 {year, fmt::format("{}-{}", number, name)},
                 {std::to_string(day + 25'569)}}[dates];
  }

  [[nodiscard]] Cells table(const std::vector<std::vector<PlacedEvent>>& runs, bool is_numbered) const {
    const auto joined = [&](const std::string& run, const Cells& parts) {
      std::vector<std::string> row(is_numbered ? 1 : 0, run);
      for (const auto& part : parts) row.insert(row.end(), part.begin(), part.end());
      return row;
    };
    Cells rows{joined(std::array{"run", "Replicate", "[run number]"}.at(pick(3)),
                      {Cells{{"date"},
                             {"Event date"},
                             {"when"},
                             {"timestamp"},
                             {"year", "month", "day"},
                             {"Year", "Date"},
                             {"date"}}[dates],
                       Cells{{"lat", "lon"},
                             {"Latitude", "Long."},
                             {"lat", "N/S", "lon", "E/W"},
                             {"LAT", "LNG"},
                             {"lat_deg", "lat_min", "lat_hem", "lon_deg", "lon_min", "lon_hem"},
                             {"Latitude (°N)", "Longitude (°E)"}}[places]})};
    for (std::size_t run = 0; run < runs.size(); ++run) {
      for (const auto& [time, x, y] : runs[run])
        rows.push_back(joined(std::to_string(run + 1),
                              {date(static_cast<Day>(time)), degrees(y, "NS"), degrees(x, "EW")}));
      if (is_numbered && runs[run].empty())
        rows.push_back(joined(std::to_string(run + 1), {std::vector<std::string>(rows[0].size() - 1)}));
    }
    const std::size_t turn = pick(static_cast<int>(rows[0].size() - (places == 2 ? 4 : places == 4 ? 6 : 2)));
    for (auto& row : rows)
      std::rotate(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(turn), row.end());
    return rows;
  }

  [[nodiscard]] std::string file(Cells rows) const {
    std::string text;
    if (has_title && format != 4)
      rows.insert(rows.begin(), {{"Events, by latitude and longitude"}, {"Printed", "2024-01-31"}});
    for (std::size_t i = format == 4 ? 1 : 0; i < rows.size(); ++i) {
      std::vector<std::string> cells = rows[i];
      for (std::size_t c = 0; c < cells.size(); ++c) {
        if (format == 4) cells[c] = fmt::format(R"("{}": "{}")", rows[0][c], cells[c]);
        if (format == 5) cells[c] = fmt::format(R"(<c t="str"><v>{}</v></c>)", cells[c]);
        if (format == 6) cells[c] = fmt::format("<table-cell><p>{}</p></table-cell>", cells[c]);
      }
      text += fmt::format("{}{}{}", std::array{"", "", "", "", "{", "<row>", "<table-row>"}.at(format),
                          fmt::join(cells, std::array{",", ";", "\t", "|", ",", "", ""}.at(format)),
                          std::array{"\n", "\r\n", "\n", "\n", "}\n", "</row>", "</table-row>"}.at(format));
    }
    return format == 5 ? xlsx(text) : format == 6 ? ods(text) : format == 3 ? gzipped(text) : text;
  }
};

int variants_read = 0;

void any_variant_gives_the_events() {
  const Day start = *parse_day("1942-12-01");
  const double north = pick(140) - 70.0;
  const double east = pick(340) - 170.0;
  const auto some = [&](int count) {
    std::vector<PlacedEvent> events(count);
    for (auto& event : events)
      event = {static_cast<double>(start + pick(90)), east + pick(40) / 8.0, north + pick(40) / 8.0};
    std::erase_if(events, [](const PlacedEvent& event) { return event.x == 0 && event.y == 0; });
    return events;
  };
  EventData truth{.observed = some(1 + pick(8)), .simulated = {some(6)}};
  for (int runs = pick(5); runs > 0; --runs) truth.simulated.push_back(some(pick(4)));
  const EventStyle a;
  const EventStyle b;
  const std::string record = a.file(a.table({truth.observed}, false));
  const std::string runs = b.file(b.table(truth.simulated, true));
  RC_LOG() << record << '\n' << runs;
  try {
    RC_ASSERT(events_text(events_of(record, runs)) == events_text(truth));
    ++variants_read;
  } catch (const InputError& error) {
    RC_LOG() << error.what();
    RC_ASSERT(contains(error.what(), "--date-order"));
    RC_ASSERT(a.dates == 1 || a.dates == 2 || b.dates == 1 || b.dates == 2);
  }
}

TEST_CASE("every variant of a file of events gives its events, unless its dates could be read two ways") {
  check_property(any_variant_gives_the_events, 400);
  CHECK(variants_read > 360);
}

}  // namespace
}  // namespace biscay::test
