// Targets, and the table that says which of them are met.
#include "bench/scoreboard.h"

#include <algorithm>
#include <cstddef>

#include "bench/harness/report.h"
#include "bench/row_filter.h"

namespace todolist::bench {
namespace {

bool is_timed(const target& row) {
  return row.judged_by == rule::speedup || row.judged_by == rule::time_ratio;
}

bool meets(const target& row, double result) {
  return row.judged_by == rule::speedup ? result >= row.limit : result <= row.limit;
}

samples result_of(const target& row, const side_by_side& figures) {
  if (!is_timed(row)) return figures.ours;
  return row.judged_by == rule::speedup ? figures.peer / figures.ours : figures.ours / figures.peer;
}

std::string wording(const target& row) {
  const std::string limit = brief(row.limit);
  if (row.judged_by == rule::speedup) return "≥ " + limit + "× as fast";
  if (row.judged_by == rule::time_ratio) return "≤ " + limit + "× the time";
  return "≤ " + limit + (row.judged_by == rule::bytes ? " bytes a key" : " comparisons");
}

}  // namespace

std::vector<contest> choose(std::vector<contest> contests,
                            const std::vector<std::string>& patterns) {
  row_filter filter(patterns);
  for (contest& one : contests) {
    std::erase_if(one.rows, [&](const target& row) { return !filter.keeps(row.name); });
  }
  filter.require_all_matched();
  std::erase_if(contests, [](const contest& one) { return one.rows.empty(); });
  return contests;
}

std::string score(const std::vector<contest>& contests) {
  table board({"Row", "Keys", "Target", "Ours", "Peer", "Result", "Verdict"}, 3);
  int rows = 0;
  int met = 0;
  for (const contest& one : contests) {
    const std::vector<side_by_side> figures = one.measure(one.rows);
    for (std::size_t i = 0; i < one.rows.size(); ++i, ++rows) {
      const target& row = one.rows[i];
      const samples result = result_of(row, figures.at(i));
      const bool holds = meets(row, result.median());
      const bool mixed = meets(row, result.least()) != meets(row, result.greatest());
      const std::string unit = is_timed(row) ? " ns" : "";
      met += holds ? 1 : 0;
      board.add({row.name, one.keys, wording(row), figures[i].ours.text(unit),
                 figures[i].peer.text(unit), result.text(is_timed(row) ? "×" : ""),
                 std::string(holds ? "met" : "MISSED") + (mixed ? ", runs differ" : "")});
    }
  }
  return board.text() + "\n\n" + std::to_string(met) + " of " + std::to_string(rows) +
         " targets met.";
}

}  // namespace todolist::bench
