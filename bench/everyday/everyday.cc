// The benchmarks `everyday` and `stable`, and their tables in docs/performance.md.
#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "bench/everyday/jobs.h"
#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "bench/scoreboard.h"

namespace todolist::bench::everyday {
namespace {

bool is_memory(quantity shown) { return shown.in == metric::bytes; }

// The speed beside the baseline, and beside a third side in brackets; or every side's bytes.
std::string cell_of(const measured_job& work, const row& one) {
  if (is_memory(one.shows)) {
    std::string cell;
    for (const figures& side : work.sides) {
      cell += (cell.empty() ? "" : " / ") + figure(side[one.shows].median());
    }
    return cell;
  }
  const auto speed = [&](std::size_t side) { return figure(work.result_of(one, side).median()); };
  return speed(1) + (work.sides.size() > 2 ? " (" + speed(2) + ")" : "");
}

// A line for each job and a column for each of its rows. Jobs with the same columns share a table.
void print_summary(const measured_jobs& measured) {
  std::vector<std::vector<std::string>> headings;
  std::vector<table> tables;
  for (const measured_job& work : measured) {
    std::vector<std::string> heading = {"Keys"};
    for (const row& one : work.rows) {
      heading.push_back(is_memory(one.shows) ? "bytes a key" : name_of(one.shows.of));
    }
    const std::size_t i = std::find(headings.begin(), headings.end(), heading) - headings.begin();
    if (i == headings.size()) tables.emplace_back(headings.emplace_back(heading));
    tables[i].add({work.keys}, work.rows, [&](const row& one) { return cell_of(work, one); });
  }
  for (const table& lines : tables) print(lines.text());

  if (mean_speed(measured) == 0) return print("No row counts in the geometric mean.");
  table means({"Beside", "Geometric mean of these speeds"});
  const results& sides = measured[0].sides;
  for (std::size_t side = 1; side < sides.size(); ++side) {
    means.add({sides[side].name, figure(mean_speed(measured, side)) + "×"});
  }
  print(means.text());
}

void run_everyday(const options& given) {
  jobs all;
  for (const jobs& some :
       {number_jobs(given), tuple_jobs(given), string_jobs(given), tiny_jobs(given)}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  const measured_jobs measured =
      measure(all, given,
              std::string("The baseline is Abseil's B-tree.") +
                  (given.without_std ? "" : " Brackets beside it are for the standard container."));
  std::vector<mean_target> means;
  if (given.only.empty()) means.push_back({"geometric mean", mean_speed(measured), 1.6});
  print(verdicts(measured, means));
  print_summary(measured);
}

void run_stable(const options& given) {
  const measured_jobs measured =
      measure(stable_jobs(given), given, "The baseline is the standard container.");
  print(verdicts(measured));
  print_summary(measured);
}

const bool everyday_enrolled = enrol({.name = "everyday",
                                      .about = "The blocked pair on many kinds of key and of work",
                                      .run = run_everyday,
                                      .flags = {"--only", "--without-std"},
                                      .repeats = 5});

const bool stable_enrolled = enrol({.name = "stable",
                                    .about = "The stable pair beside std::set and std::map",
                                    .run = run_stable,
                                    .flags = {"--only"},
                                    .repeats = 5});

}  // namespace

job make_job(const options& given, const std::string& name, const aims& reported,
             const std::function<outcome(std::size_t size, random_bits&, const runner&)>& work) {
  std::vector<row> rows;
  for (const auto& [shows, target] : reported) {
    rows.push_back(is_memory(shows)
                       ? row{name + "/bytes", shows, rule::multiple, target}
                       : row{name + "/" + name_of(shows.of), shows, rule::speed, target});
  }
  return {rows, [&given, work](const schedule& plan) {
            keep_freed_memory();
            random_bits random(given.seed);
            return work(given.size, random, [&](contestants players) {
              // A third side is the standard library, which is slow and only there for scale.
              if (given.without_std) players.resize(2);
              if (players.size() > 2) players[2].sits_out_later_runs = true;
              return take_turns(plan, players);
            });
          }};
}

}  // namespace todolist::bench::everyday
