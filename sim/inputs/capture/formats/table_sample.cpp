#include "sim/inputs/capture/formats/table_sample.h"

#include <algorithm>

#include "models/base/text.h"

namespace tm16sim {
namespace {

constexpr std::size_t kMostLinesSampled = 4000;
constexpr std::size_t kMostLinesAboveData = 200;
constexpr std::size_t kTdsTimeColumn = 3;

struct NumberedLine {
  std::string_view text;
  std::uint64_t number;
};

std::vector<NumberedLine> numbered_lines(std::string_view text) {
  std::vector<NumberedLine> lines;
  for (std::uint64_t number = 1; !text.empty() && lines.size() < kMostLinesSampled; ++number) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    if (end > 0) lines.push_back({text.substr(0, end), number});
    text.remove_prefix(text.substr(end, 2) == "\r\n" ? end + 2 : std::min(end + 1, text.size()));
  }
  return lines;
}

bool is_number(std::string_view cell) {
  return parse_time_cell(cell, 0).has_value() || parse_volts_cell(cell).has_value();
}

bool is_value(std::string_view cell) {
  return is_number(cell) || parse_level_cell(cell) || parse_word_cell(cell);
}

bool is_tds_start(const Cells& cells) {
  return cells.size() > kTdsTimeColumn + 1 && equal_ignoring_case(cells[0], "Record Length") &&
         is_number(cells[kTdsTimeColumn]) && is_number(cells[kTdsTimeColumn + 1]);
}

bool is_data(const Cells& cells) {
  if (is_tds_start(cells)) return true;
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](auto cell) { return !cell.empty(); });
  if (first == cells.end() || !is_value(*first)) return false;
  // Channels may be called 0 and 1, so a row of numbers is a heading if a time is named in it.
  const auto names_time = [](std::string_view cell) {
    return !is_value(cell) && parse_time_heading(cell).has_value();
  };
  return std::count_if(cells.begin(), cells.end(), is_value) >= 2 &&
         std::any_of(cells.begin(), cells.end(), is_number) &&
         std::none_of(cells.begin(), cells.end(), names_time);
}

// The separator that makes most of the first lines into data, or else into a heading.
char guess_separator(const std::vector<NumberedLine>& lines) {
  char best = ',';
  std::size_t best_score = 0;
  Cells cells;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    std::size_t score = 0;
    for (std::size_t i = 0; i < std::min(lines.size(), kMostLinesAboveData); ++i) {
      split_cells(lines[i].text, separator, cells);
      if (is_remark(lines[i].text) || cells.size() < 2) continue;
      const bool tds = cells.size() > kTdsTimeColumn && cells[0].empty();
      const bool heading = separator != ' ' && find_time_column(cells).has_value();
      score += static_cast<std::size_t>(is_data(cells) || tds || heading);
    }
    // Blanks stand beside other separators too, and then are not one themselves.
    if (score > (separator == ' ' ? 2 * best_score : best_score)) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

// A PicoScope has "Zeit;Kanal A" over "(ms);(V)", in the user's language. A Rigol DS1000B has
// ",CH1" over "Second,Volt".
bool only_units_name_the_time(const Cells& names, const Cells& units) {
  const std::optional<TimeHeading> time = parse_time_heading(units[0]);
  const bool names_each = names[0].empty() && !cell_at(names, units.size() - 1).empty();
  return time && time->exponent && (names_each || starts_with(units[0], "("));
}

// Newer Rigols end the heading with "t0 =-2.0e-03, tInc = 4.0e-07".
void take_inline_times(Cells& heading, TableSample& sample) {
  for (std::string_view& cell : heading) {
    const Cells sides = split(cell, '=');
    if (sides.size() != 2 || !find_cell({sides[0]}, {"t0", "tInc"})) continue;
    (equal_ignoring_case(sides[0], "t0") ? sample.start : sample.increment) = sides[1];
    cell = {};
  }
  while (heading.size() > 1 && heading.back().empty()) heading.pop_back();
}

// Moves the heading, and any row of units, from the end of the preamble.
void take_heading(TableSample& sample) {
  std::vector<Cells>& above = sample.preamble;
  const auto pop = [&] {
    Cells last = std::move(above.back());
    above.pop_back();
    return last;
  };
  if (above.empty()) return;
  if (above.size() >= 2 && only_units_name_the_time(above[above.size() - 2], above.back())) {
    sample.units = pop();
    sample.heading = pop();
    sample.heading[0] = "X";  // As other scopes head it.
    return;
  }
  const auto upper = above.size() >= 2 ? find_time_column(above[above.size() - 2]) : std::nullopt;
  if (upper && !is_number(cell_at(above.back(), *upper))) {
    const std::optional<std::size_t> column = find_time_column(above.back());
    // A second row that says "time" is the heading itself, under a setting such as "Time,12:30".
    if (!column || !starts_with(lower_case(above.back()[*column]), "time")) sample.units = pop();
  }
  const bool as_wide = !sample.rows.empty() && above.back().size() == sample.rows.front().size();
  if (as_wide || find_time_column(above.back())) sample.heading = pop();
}

// Whether a row with numbers in it comes straight after a heading, and so is data however bad.
bool follows_heading(const TableSample& sample, const Cells& cells) {
  if (sample.preamble.empty() || find_time_column(cells)) return false;
  if (!sample.increment.empty()) return !cells.empty();
  const Cells& above = sample.preamble.back();
  return above.size() >= 3 && cells.size() >= 3 && find_time_column(above) &&
         std::any_of(cells.begin(), cells.end(), is_number);
}

}  // namespace

std::optional<std::string_view> TableSample::remark(std::string_view key) const {
  for (const std::string_view line : remarks) {
    const std::size_t at = lower_case(line).find(key);
    if (at == std::string::npos) continue;
    const std::string_view rest = line.substr(at + key.size());
    return trim(rest.substr(0, rest.find_last_not_of(",;\t\" ") + 1));
  }
  return std::nullopt;
}

Cells TableSample::setting(std::string_view key) const {
  for (const Cells& row : has_settings_beside() ? rows : preamble) {
    const std::string_view own = row[0].substr(0, row[0].find_last_not_of(" \t:") + 1);
    if (equal_ignoring_case(own, key)) return {row.begin() + 1, row.end()};
  }
  return {};
}

bool TableSample::has_settings_beside() const { return !rows.empty() && is_tds_start(rows[0]); }

std::optional<TableSample> sample_table(std::string_view text) {
  const std::vector<NumberedLine> lines = numbered_lines(text);
  TableSample sample;
  sample.separator = guess_separator(lines);
  for (const NumberedLine& line : lines) {
    Cells cells;
    split_cells(line.text, sample.separator, cells);
    if (is_remark(line.text)) {
      sample.remarks.push_back(line.text);
    } else if (!sample.rows.empty()) {
      if (!cells.empty()) sample.rows.push_back(cells);
    } else if (is_data(cells) || follows_heading(sample, cells)) {
      sample.first_row_line = line.number;
      sample.rows.push_back(cells);
    } else if (cells.size() >= 2) {
      if (sample.preamble.size() == kMostLinesAboveData) return std::nullopt;
      take_inline_times(cells, sample);
      sample.preamble.push_back(cells);
    }
  }
  if (!sample.has_settings_beside()) take_heading(sample);
  if (sample.rows.empty() && (sample.heading.empty() || sample.separator == ' '))
    return std::nullopt;
  return sample;
}

std::optional<std::size_t> find_time_column(const Cells& heading) {
  std::optional<std::size_t> by_unit;
  std::optional<std::size_t> sample_numbers;
  for (std::size_t column = 0; column < heading.size(); ++column) {
    const std::optional<TimeHeading> time = parse_time_heading(heading[column]);
    if (!time) continue;
    if (!time->counts_samples && !time->by_unit_alone) return column;
    std::optional<std::size_t>& fallback = time->counts_samples ? sample_numbers : by_unit;
    if (!fallback) fallback = column;
  }
  return by_unit ? by_unit : sample_numbers;
}

}  // namespace tm16sim
