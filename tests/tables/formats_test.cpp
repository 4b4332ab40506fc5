#include "biscay/core/files.hpp"

#include "archives.hpp"
#include "tables.hpp"

namespace biscay::test {
namespace {

std::string saved(const std::string& name) {
  return read_file(source_file("tests/data/tables/saved/" + name), 1U << 20U);
}

const std::string step_and_kills =
    R"(<row><c t="inlineStr"><is><t>step</t></is></c><c t="str"><v>kills</v></c></row>)";

TEST_CASE("workbooks saved by openpyxl and by LibreOffice read as their CSV twins") {
  for (const char* name : {"openpyxl.xlsx", "openpyxl-1904.xlsx", "libreoffice.xlsx", "libreoffice.ods"}) {
    CAPTURE(std::string(name));
    const std::string book = saved(name);
    CHECK(recorded(book, {.sheets = {"record"}}) == the_record);
    CHECK(matched(book, book, {.sheets = {"Record", "Runs"}}) == the_match);
    CHECK(matched(book, clean_runs, {.sheets = {"Record"}}) == the_match);
    CHECK(matched(clean_record, clean_runs, {.sheets = {"Kills"}, .sheets_read_before = {"Kills"}}) ==
          the_match);
    CHECK_SAYS(recorded(book), "has tables on the sheets Record, Runs. Choose one with --sheet Record");
    CHECK_SAYS(recorded(book, {.sheets = {"Recrod"}}), "no sheet \"Recrod\"");
    CHECK(recorded(book, {.sheets = {"Old"}}) == "kills 1942-11 1942-12: 9 9");
  }
}

TEST_CASE("what pandas saves reads as its CSV twin") {
  CHECK(matched(clean_record, saved("pandas.ods")) == the_match);
  CHECK(matched(clean_record, saved("pandas.csv.gz")) == the_match);
  CHECK_SAYS(matched(clean_record, saved("pandas.jsonl")),
             the_match + "; warning: runs.csv: periods such as");
}

TEST_CASE("Mesa's own output counts each run and step once, as CSV and as JSON lines") {
  const std::string record = "step,kills\n1,22\n2,2\n3,21\n4,3\n";
  const std::string read = matched(record, saved("mesa.csv"));
  CHECK(read.starts_with("kills: 22 2 21 3 | 23 3 20 2 21 4 20 2 "));
  CHECK_FALSE(contains(read, "warning"));
  CHECK(matched(record, saved("mesa.jsonl")) == read);
}

TEST_CASE("a formula that was never worked out is not taken for nothing or for zero") {
  CHECK_SAYS(matched(saved("openpyxl-formulas.xlsx"), clean_runs, {.sheets = {"Record"}}),
             "line 4: sightings is \"a formula with no saved value\" for 1942-11-01. Open the workbook");
  CHECK_SAYS(recorded(saved("xlsxwriter.xlsx")), "refused: record.csv, line 2: kills is \"a formula");
  CHECK(recorded(xlsx(step_and_kills + "<row><c><v>1</v></c><c><f>1-1</f><v>0</v></c></row>")) ==
        "kills 1: 0");
}

TEST_CASE("a workbook's count of days is a date in the system that it declares") {
  const auto day = [](const char* serial, int style, const std::string& settings = "") {
    return recorded(
        xlsx(step_and_kills + fmt::format(R"(<row><c s="{0}"><v>{1}</v></c><c><v>1</v></c></row>)"
                                          R"(<row><c s="{0}"><v>{1}.25</v></c><c><v>2</v></c></row>)",
                                          style, serial),
             "", settings));
  };
  CHECK(day("45352", 2) == "kills 2024-03-01 00:00 2024-03-01 06:00: 1 2");
  CHECK(day("43890", 2, R"(<workbookPr date1904="1"/>)") == "kills 2024-03-01 00:00 2024-03-01 06:00: 1 2");
  CHECK(day("59", 1) == "kills 1900-02-28 00:00 1900-02-28 06:00: 1 2");
  CHECK(day("61", 1) == "kills 1900-03-01 00:00 1900-03-01 06:00: 1 2");
  CHECK(day("61", 0) == "kills 61 61.25: 1 2");
}

TEST_CASE("a workbook's numbers leave no doubt about the decimal mark, and its text may") {
  const std::string first =
      step_and_kills + "<row><c><v>1</v></c><c><v>950</v></c></row><row><c><v>2</v></c>";
  CHECK(recorded(xlsx(first + "<c><v>4.125</v></c></row>"), {.decimal_mark = DecimalMark::comma}) ==
        "kills 1 2: 950 4.125");
  CHECK_SAYS(recorded(xlsx(first + R"(<c t="s"><v>0</v></c></row>)", "<si><t>4.125</t></si>")),
             "--decimal-mark");
}

TEST_CASE("cells keep their columns and rows their numbers across gaps") {
  const std::string strings = "<si><r><t>ki</t></r><r><t>lls</t></r><rPh><t>x</t></rPh></si>";
  CHECK_SAYS(
      recorded(xlsx(R"(<row r="3"><c r="B3" t="str"><v>step</v></c><c r="AA3" t="s"><v>0</v></c></row>)"
                    R"(<row r="5"><c r="B5"><v>1</v></c><c r="AA5"><v>7</v></c></row>)"
                    R"(<row r="9"><c r="B9"><v>2</v></c><c r="AA9" t="e"><v>#DIV/0!</v></c></row>)",
                    strings)),
      "line 9: kills is \"#DIV/0!\"");
  CHECK(
      recorded(ods(
          R"(<table-row><table-cell><p>step</p></table-cell><table-cell><p>a</p></table-cell>)"
          R"(<table-cell><annotation><p>why</p></annotation><p>b<s/>c</p></table-cell></table-row>)"
          R"(<table-row number-rows-repeated="9"><table-cell number-columns-repeated="16384"/></table-row>)"
          R"(<table-row><table-cell number-columns-repeated="3" value-type="float" value="2"><p>2 h</p></table-cell></table-row>)"
          R"(<table-row number-rows-repeated="1048565"><table-cell/></table-row>)")) == "a 2: 2; b_c 2: 2");
}

TEST_CASE("a damaged archive is refused, never half read") {
  const std::string book = saved("libreoffice.xlsx");
  CHECK_SAYS(recorded(book.substr(0, book.size() / 2)), "damaged or cut short");
  std::string changed = zipped({{"record.csv", clean_record}});
  CHECK(recorded(changed) == the_record);
  changed[changed.find(",19,") + 1] = '2';
  CHECK_SAYS(recorded(changed), "damaged or cut short");
  CHECK_SAYS(recorded(zipped({{"a.csv", clean_record}, {"b.csv", clean_record}})),
             "a zip archive of 2 files");

  const std::string packed = gzipped(clean_record);
  CHECK(recorded(gzipped(clean_record.substr(0, 30)) + gzipped(clean_record.substr(30))) == the_record);
  for (const std::size_t lost : {1, 8, 20}) {
    CHECK_SAYS(recorded(packed.substr(0, packed.size() - lost)), "damaged or cut short");
  }
}

TEST_CASE("an archive that unpacks past the limit is refused") {
  CHECK_SAYS(recorded(zipped({{"content.xml", "<a/>"}}, 3'000'000'000U)),
             "unpacks to over the limit of 2 GiB");
  CHECK_SAYS(
      recorded(ods(R"(<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="9999">)"
                   "<p>1</p></table-cell></table-row>")),
      "unpacks to over the limit");
  CHECK_SAYS(recorded(zipped({{"content.xml", R"(<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>)"}})), "damaged");
}

TEST_CASE("JSON objects are rows, whatever the order of their keys") {
  CHECK(recorded(R"({"month": "1942-11", "sightings": 19, "kills": 1, "note": "a \"}\""})"
                 "\r\n\n"
                 R"({"kills": 0, "sightings": 14.0, "month": "1942-12"})"
                 "\n"
                 R"({"month": "1943-01", "counts": {"sightings": 1e1, "kills": 2}})") == the_record);
  CHECK(recorded("[\n {\"step\": 1,\n  \"x\": 1.234},\n {\"step\": 2, \"x\": 950}\n]") == "x 1 2: 1.234 950");
  CHECK_SAYS(recorded("{\"step\": 1, \"x\": 4}\n{\"step\": 2, \"x\": NaN}\n{\"step\": 3, \"x\": null}"),
             "x 1: 4; warning: record.csv: x has no value for step 2, 3");
  CHECK_SAYS(recorded("{\"step\": 1, \"x\": 4}\n{\"step\": 2, \"x\": 1"), "line 2: is no whole JSON object");
  CHECK_SAYS(recorded("{\"step\": 1, \"x\": 4}\n{\"step\": 2 \"x\": 1}"), "line 2: is not valid JSON");
}

TEST_CASE("a JSON object of lists is a whole replication") {
  CHECK(matched(record_by_step, R"({"sightings": [17, 21, 16], "kills": [0, 1, 0]})"
                                "\n"
                                R"({"sightings": [14, 25, 24], "kills": [2, 0, 1]})") == the_match);
  CHECK(
      recorded(
          R"({"period": ["1942-11", "1942-12", "1943-01"], "sightings": [19, 14, 10], "kills": [1, 0, 2]})") ==
      the_record);
}

TEST_CASE("lines that were saved as one cell each are split again") {
  CHECK(recorded("\"month,sightings,kills\"\n\"1942-11,19,1\"\n\"1942-12,14,0\"\n\"1943-01,10,2\"\n") ==
        the_record);
  CHECK(recorded("\"step,kills\"\n\"1,5\"\n\"2,7\"\n") == "kills 1 2: 5 7");
  CHECK(recorded("\"step;kills\"\n\"1;5,5\"\n\"2;7\"\n") == "kills 1 2: 5.5 7");
  CHECK(recorded(ods("<table-row><table-cell><p>step;kills</p></table-cell></table-row>"
                     "<table-row><table-cell><p>1;5</p></table-cell></table-row>")) == "kills 1: 5");
  CHECK(numbers_in("\"weight, kg\"\n\"1,5\"\n\"2,25\"\n") == "weight_kg: 1.5 2.25");
}

}  // namespace
}  // namespace biscay::test
