// The benchmark `programs`: small whole programs, and what an empty or a small map costs.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/benchmark.h"
#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "bench/programs/library.h"
#include "bench/scoreboard.h"

namespace todolist::bench::programs {
namespace {

struct pairing {
  const char* ours;
  const char* baseline;
  double mean_target;
};

constexpr pairing pairings[] = {{"stable", "std", 1.6}, {"blocked", "Abseil", 1.55}};

// Two libraries take turns, each by calling `play`.
job job_of(const row& reported, const std::string& about, const std::string& ours,
           const std::string& baseline, int runs,
           const std::function<void(const library&, int run, recorder&)>& play) {
  return {{reported}, [=](schedule plan) {
            contestants pair;
            for (const std::string& name : {ours, baseline}) {
              pair.push_back({name, [&play, name, run = 0](recorder& turn) mutable {
                                play(library_called(name), run++, turn);
                              }});
            }
            plan.runs = runs;
            return outcome{about, take_turns(plan, pair)};
          }};
}

job instructions_job(const std::string& ours, const std::string& call) {
  const quantity shows(step::run, metric::instructions);
  return job_of({ours + "-instructions/" + call, shows, rule::multiple, 1.2},
                "Instructions to " + call + " an empty map", ours, "std", 1,
                [=](const library& side, int /*run*/, recorder& turn) {
                  turn.add(shows, side.empty_map_instructions.at(call)());
                });
}

// Each run weighs maps of one more element.
job bytes_job(const std::string& ours, const std::string& key, bool worst) {
  const quantity shows(step::run, metric::bytes);
  const std::string which = worst ? "worst" : "mean";
  const int most = worst ? 300 : 16;
  return job_of({ours + "-bytes/" + which + "-" + key, shows, rule::multiple, worst ? 1.35 : 1.05,
                 worst ? &samples::greatest : &samples::mean},
                "Bytes of 1 to " + std::to_string(most) + " " + key + " → int, the " + which, ours,
                "std", most, [=](const library& side, int run, recorder& turn) {
                  if (heap_bytes() == 0) {
                    throw std::runtime_error("counting bytes needs glibc's malloc");
                  }
                  turn.add(shows, side.map_bytes.at(key)(run + 1));
                });
}

job program_job(const options& given, const pairing& sides, const program& listed) {
  return job_of({sides.ours + ("-" + listed.name) + "/run", step::run, rule::speed, 1},
                listed.about, sides.ours, sides.baseline, given.repeats,
                [name = listed.name, &given](const library& side, int /*run*/, recorder& turn) {
                  keep_freed_memory();
                  settle_heap();
                  random_bits random(given.seed);
                  side.programs.at(name).run(given.size, random, turn);
                });
}

// The counts come first, since the programs' freed memory would make malloc round some requests up.
jobs all_jobs(const options& given) {
  jobs all;
  for (const pairing& sides : pairings) {
    for (const char* call : {"make", "move", "copy", "search", "destroy"}) {
      all.push_back(instructions_job(sides.ours, call));
    }
    for (const char* key : {"int", "string"}) {
      for (const bool worst : {false, true}) all.push_back(bytes_job(sides.ours, key, worst));
    }
  }
  for (const pairing& sides : pairings) {
    for (const auto& [name, listed] : library_called(sides.ours).programs) {
      all.push_back(program_job(given, sides, listed));
    }
  }
  return all;
}

bool is_program(const measured_job& work) { return work.rows[0].judged_by == rule::speed; }

// In the order of their descriptions.
measured_jobs programs_of(const pairing& sides, measured_jobs measured) {
  std::erase_if(measured, [&](const measured_job& work) {
    return !is_program(work) || work.sides[0].name != sides.ours;
  });
  std::ranges::sort(measured, {}, &measured_job::keys);
  return measured;
}

void print_speeds(const measured_jobs& measured) {
  if (std::ranges::none_of(measured, is_program)) return;
  const auto column_of = [](const pairing& sides) {
    return sides.ours + std::string(" / ") + sides.baseline;
  };
  const auto speed_of = [](const measured_job& work) {
    return work.result_of(work.rows[0]).median();
  };
  table lines({"Program"});
  for (const pairing& sides : pairings) {
    for (const measured_job& work : programs_of(sides, measured)) {
      lines.set(work.keys, column_of(sides), figure(speed_of(work)));
    }
  }
  for (const pairing& sides : pairings) {
    const measured_jobs own = programs_of(sides, measured);
    if (own.empty()) continue;
    lines.set("**The worst**", column_of(sides),
              figure(speed_of(std::ranges::min(own, {}, speed_of))));
    lines.set("**Geometric mean**", column_of(sides), figure(mean_speed(own)));
  }
  print(lines.text());
}

std::string count_cell(const measured_job& work) {
  const row& one = work.rows[0];
  const samples multiples = work.result_of(one);
  std::string cell = figure((multiples.*one.statistic)());
  if (one.shows.in == metric::instructions) {
    const auto count = [&](const figures& side) { return brief(side[one.shows].median()); };
    cell += " (" + count(work.sides[0]) + " / " + count(work.sides[1]) + ")";
  } else if (one.statistic == &samples::greatest) {
    const std::vector<double>& by_size = multiples.values();
    cell += " (at " + std::to_string(std::ranges::max_element(by_size) - by_size.begin() + 1) + ")";
  }
  return cell;
}

void print_counts(measured_jobs measured) {
  std::erase_if(measured, is_program);
  if (measured.empty()) return;
  table lines({"Over `std::map`'s"});
  for (const measured_job& work : measured) {
    lines.set(work.keys, work.sides[0].name, count_cell(work));
  }
  for (const measured_job& work : measured) {
    lines.set(work.keys, "Target", "≤ " + brief(work.rows[0].target));
  }
  print(lines.text());
}

void run_programs(const options& given) {
  const measured_jobs measured = measure(
      all_jobs(given), given,
      "The baseline is the standard containers, except that blocked's programs have Abseil's.");
  std::vector<mean_target> means;
  for (const pairing& sides : pairings) {
    means.push_back({sides.ours + std::string(", geometric mean"),
                     mean_speed(programs_of(sides, measured)), sides.mean_target});
  }
  if (!given.only.empty()) means.clear();  // Their targets are for all of the programs.
  print(verdicts(measured, means));
  print_speeds(measured);
  print_counts(measured);
}

const bool programs_enrolled =
    bench::enrol({.name = "programs",
                  .about = "Small whole programs: stable beside std, and blocked beside Abseil",
                  .run = run_programs,
                  .flags = {"--only"},
                  .repeats = 5});

}  // namespace
}  // namespace todolist::bench::programs
