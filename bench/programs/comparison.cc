// Sets each of our pairs beside its peer.
#include "bench/programs/comparison.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/everyday/runner.h"
#include "bench/everyday/tables.h"
#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "bench/programs/library.h"
#include "bench/row_filter.h"

namespace todolist::bench::programs {
namespace {

struct contest {
  std::string ours;
  std::string peer;
  double mean_target;
};

const std::array<contest, 2> contests = {{{"stable", "std", 1.6}, {"blocked", "Abseil", 1.55}}};

everyday::job job_of(const contest& sides, const program& listed) {
  const auto prepare = [=](std::size_t size, std::uint64_t seed) {
    everyday::match ready{listed.about, {}};
    for (const std::string& name : {sides.ours, sides.peer}) {
      const auto run =
          std::ranges::find(library_called(name).programs, listed.name, &program::name)->run;
      ready.players.push_back({name, [=](recorder& results) {
                                 random_bits random(seed);
                                 run(size, random, results);
                               }});
    }
    return ready;
  };
  return {sides.ours + "-" + listed.name, {{everyday::step::run, 1}}, prepare};
}

everyday::jobs chosen_jobs(const contest& sides, row_filter& filter) {
  everyday::jobs chosen;
  for (const program& one : library_called(sides.ours).programs) {
    const everyday::job work = job_of(sides, one);
    if (filter.keeps(everyday::name_of(work.name, work.rows[0]))) chosen.push_back(work);
  }
  std::ranges::sort(chosen, {}, &everyday::job::name);
  return chosen;
}

// A line for each program, and a column for each contest.
std::string summary(const std::vector<everyday::measured_jobs>& columns) {
  std::vector<std::string> heading = {"Program"};
  std::map<std::string, std::vector<std::string>> speeds;
  std::vector<std::string> worst = {"**The worst**"};
  std::vector<std::string> means = {"**Geometric mean**"};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    heading.push_back(columns[i][0].players[0] + " / " + columns[i][0].players[1]);
    std::vector<double> ratios;
    for (const everyday::measured_job& job : columns[i]) {
      ratios.push_back(job.rows[0].ratio_to(1).median());
      speeds.try_emplace(job.about, columns.size()).first->second[i] = figure(ratios.back());
    }
    worst.push_back(figure(std::ranges::min(ratios)));
    means.push_back(figure(everyday::geometric_mean(columns[i], 1).value_or(0)));
  }
  table lines(heading);
  for (const auto& [about, cells] : speeds) lines.add({about}, cells, std::identity());
  lines.add(worst);
  lines.add(means);
  return lines.text();
}

std::string instructions_cell(const library& ours, const std::string& call) {
  const double own = ours.empty_map_instructions.at(call)();
  const double standard = library_called("std").empty_map_instructions.at(call)();
  return figure(own / standard) + " (" + brief(own) + " / " + brief(standard) + ")";
}

// Over std::map's, for 1 to `most` elements.
std::vector<double> byte_ratios(const library& ours, const std::string& key, std::size_t most) {
  if (heap_bytes() == 0) throw std::runtime_error("counting bytes needs glibc's malloc");
  std::vector<double> ratios;
  for (std::size_t n = 1; n <= most; ++n) {
    ratios.push_back(ours.map_bytes.at(key)(n) / library_called("std").map_bytes.at(key)(n));
  }
  return ratios;
}

std::string mean_bytes_cell(const library& ours, const std::string& key) {
  const std::vector<double> ratios = byte_ratios(ours, key, 16);
  return figure(std::reduce(ratios.begin(), ratios.end()) / static_cast<double>(ratios.size()));
}

std::string worst_bytes_cell(const library& ours, const std::string& key) {
  const std::vector<double> ratios = byte_ratios(ours, key, 300);
  const auto worst = std::ranges::max_element(ratios);
  return figure(*worst) + " (at " + std::to_string(worst - ratios.begin() + 1) + ")";
}

// A cost that is the same in every run, so it needs no turns.
struct count_row {
  std::string name;
  std::string about;
  double target;
  std::function<std::string(const library&)> cell;
};

std::vector<count_row> chosen_counts(row_filter& filter) {
  std::vector<count_row> rows;
  for (const std::string call : {"make", "move", "copy", "search", "destroy"}) {
    rows.push_back({"instructions/" + call, "Instructions to " + call + " an empty map", 1.2,
                    [=](const library& ours) { return instructions_cell(ours, call); }});
  }
  for (const std::string key : {"int", "string"}) {
    rows.push_back({"bytes/mean-" + key, "Bytes of 1 to 16 " + key + " → int, the mean", 1.05,
                    [=](const library& ours) { return mean_bytes_cell(ours, key); }});
    rows.push_back({"bytes/worst-" + key, "Bytes of 1 to 300 " + key + " → int, the worst", 1.35,
                    [=](const library& ours) { return worst_bytes_cell(ours, key); }});
  }
  std::erase_if(rows, [&](const count_row& one) { return !filter.keeps(one.name); });
  return rows;
}

std::string count_table(const std::vector<count_row>& rows) {
  table lines({"Over `std::map`'s", "stable", "blocked", "Target"});
  for (const count_row& one : rows) {
    lines.add({one.about, one.cell(library_called("stable")), one.cell(library_called("blocked")),
               "≤ " + brief(one.target)});
  }
  return lines.text();
}

}  // namespace

void compare(const everyday_options& options) {
  row_filter filter(options.only);
  const std::array chosen = {chosen_jobs(contests[0], filter), chosen_jobs(contests[1], filter)};
  const std::vector<count_row> counts = chosen_counts(filter);
  filter.require_all_matched();

  everyday::print_preamble(options);
  // Before the programs, whose freed memory would make malloc round some requests up.
  if (!counts.empty()) print(count_table(counts));
  std::vector<everyday::measured_jobs> columns;
  for (std::size_t i = 0; i < contests.size(); ++i) {
    if (chosen[i].empty()) continue;
    columns.push_back(everyday::measure_and_judge(chosen[i], options, contests[i].mean_target));
  }
  if (!columns.empty()) print(summary(columns));
}

}  // namespace todolist::bench::programs
