#include <array>
#include <string>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/read.hpp"
#include "core/reading/tables/rows.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

TEST_CASE("any cells survive being written as CSV and read back") {
  Random random(1);
  const std::string alphabet = "a1,;\t|\"\r\n =é";
  for (int trial = 0; trial < 2000; ++trial) {
    const char delimiter = ",;\t|"[random() % 4];
    std::vector<std::vector<std::string>> table(1 + random() % 4, std::vector<std::string>(2 + random() % 3));
    std::string text;
    for (auto& row : table) {
      for (std::string& cell : row) {
        for (auto length = random() % 5; length > 0; --length) cell += alphabet[random() % alphabet.size()];
        const bool needs_quotes = cell.find_first_of(std::string("\"\r\n") + delimiter) != std::string::npos;
        std::string escaped;
        for (const char c : cell) escaped.append(c == '"' ? 2 : 1, c);
        text += (needs_quotes ? '"' + escaped + '"' : cell) + delimiter;
      }
      text.replace(text.size() - 1, 1, std::array{"\n", "\r\n", "\r"}[random() % 3]);
    }
    std::vector<std::vector<std::string>> found;
    for (Rows rows(text, delimiter); rows.next();) found.emplace_back(rows.cells().begin(), rows.cells().end());
    REQUIRE(found == table);
  }
}

TEST_CASE("thousands marks count only in their right places") {
  CHECK(parse_number("1,234.5", '.') == 1234.5);
  CHECK(parse_number("1.234,5", ',') == 1234.5);
  CHECK(parse_number("1\u202f234,5", ',') == 1234.5);
  CHECK(parse_number("12,34,567", '.') == 1'234'567);
  for (const char* bad : {"1,5", "12,34", "0,123", "1,2345", "1 2", "inf", "nan", "1e999", "5%", "0x10"})
    CHECK_FALSE(parse_number(bad, '.'));
}

TEST_CASE("durations") {
  CHECK(parse_duration("6:29") == 389);
  CHECK(parse_duration("71:06:29") == 255'989);
  CHECK(parse_duration(":45") == 45);
  CHECK(parse_duration("6m 29s") == 389);
  for (const char* bad : {"389", "6:61", "1:2:3:4", "-1:30", "n/a"}) CHECK_FALSE(parse_duration(bad));
}

TEST_CASE("twelve-hour clocks and ranges") {
  const auto time = [](const char* cell) { return StampParser().parse(cell).value().time.value(); };
  CHECK(time("12:15 AM").seconds == 900);
  CHECK(time("12:15 p.m.").seconds == 44'100);
  CHECK(time("11:30 - 12:00 PM").seconds == 41'400);
  CHECK(time("1:00-1:30 PM").seconds == 46'800);
  CHECK(time("09:00 - 09:14").range_minutes == 15);
  CHECK(time("2026-03-02T09:00:00-05:00").offset_minutes == -300);
  for (const char* bad : {"25:00", "13:00 PM", "2026-02-30", "2026-03-02 9:7"}) CHECK_FALSE(StampParser().parse(bad));
}

TEST_CASE("a date in another form, deep in a file, is refused and not guessed at") {
  std::string text = "start,forecast\n";
  for (int i = 0; i < 6000; ++i) text += format_start(1.7e12 + 9e5 * i) + ",1.5\n";
  text += "02/03/2026 09:00,1.5\n";
  const Reading reading = read_history({{text}});
  REQUIRE(reading.refusal);
  CHECK(reading.refusal->place.line == 6002);
}

TEST_CASE("a forecast and actuals in two files are joined") {
  const Reading reading =
      read_history({{"Datum;Zeit;Prognose\n13.03.2026;09:00;1.200,5\n13.03.2026;09:30;900"},
                    {"Interval,2026-03-13,2026-03-14\n09:00,1,5\n09:15,2,6\n09:30,3,7\n09:45,4,8"}});
  REQUIRE(reading.queues.size() == 1);
  CHECK(reading.queues[0].actual == std::vector<double>{3, 7, 11, 15});
  CHECK(known_total(reading.queues[0].forecast) == 2100.5);
}
