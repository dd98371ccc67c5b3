// Chooses rows, measures their jobs, and says which targets are met.
#include "bench/scoreboard.h"

#include <algorithm>
#include <cmath>

#include "bench/harness/machine.h"
#include "bench/harness/report.h"
#include "harness/text/input_error.h"

namespace todolist::bench {
namespace {

struct wording {
  std::string unit;
  std::string noun;
};

wording wording_of(metric what) {
  if (what == metric::nanoseconds || what == metric::slowest) return {" ns", "time"};
  if (what == metric::bytes) return {" B", "bytes"};
  return {"", what == metric::instructions ? "instructions" : "comparisons"};
}

std::string target_text(const row& one) {
  const std::string target = brief(one.target);
  const std::string noun = wording_of(one.shows.in).noun;
  if (one.judged_by == rule::speed) return "≥ " + target + "× as fast";
  if (one.judged_by == rule::multiple) return "≤ " + target + "× the " + noun;
  return "≤ " + target + " " + noun + (one.shows.in == metric::bytes ? " a key" : "");
}

class verdict_table {
 public:
  void add(const row& one, const std::string& keys, const std::string& ours,
           const std::string& theirs, const samples& result) {
    const double value = (result.*one.statistic)();
    const bool judged = one.target != no_target;
    lines_.add({one.name, keys, judged ? target_text(one) : "", ours, theirs,
                figure(value) + (one.judged_by == rule::amount ? "" : "×") + result.range(),
                judged ? judge(one, value, result) : ""});
  }

  std::string text() const {
    return lines_.text() + "\n\n" + std::to_string(met_) + " of " + std::to_string(targets_) +
           " targets met.";
  }

 private:
  std::string judge(const row& one, double value, const samples& result) {
    const auto meets = [&](double x) {
      return one.judged_by == rule::speed ? x >= one.target : x <= one.target;
    };
    const bool close =
        one.statistic == &samples::median && meets(result.least()) != meets(result.greatest());
    ++targets_;
    met_ += meets(value) ? 1 : 0;
    return std::string(meets(value) ? "met" : "MISSED") + (close ? ", runs differ" : "");
  }

  table lines_{{"Row", "Keys", "Target", "Ours", "Baseline", "Result", "Verdict"}, 3};
  int targets_ = 0;
  int met_ = 0;
};

}  // namespace

samples measured_job::result_of(const row& one, std::size_t side) const {
  samples ours = sides.at(0)[one.shows];
  const samples theirs = sides.at(side)[one.shows];
  if (one.judged_by == rule::amount) return ours;
  return one.judged_by == rule::speed ? theirs / ours : ours / theirs;
}

jobs choose(jobs all, const std::vector<std::string>& patterns) {
  if (patterns.empty()) return all;
  std::string names;
  for (const job& work : all) {
    for (const row& one : work.rows) names += "\n  " + one.name;
  }
  std::vector<std::string> unmatched = patterns;
  for (job& work : all) {
    std::erase_if(work.rows, [&](const row& one) {
      const auto matches = [&](const std::string& part) {
        return one.name.find(part) != std::string::npos;
      };
      std::erase_if(unmatched, matches);
      return std::none_of(patterns.begin(), patterns.end(), matches);
    });
  }
  if (!unmatched.empty()) {
    throw harness::input_error("--only: no row's name contains " + harness::excerpt(unmatched[0]) +
                               ". The rows:" + names);
  }
  std::erase_if(all, [](const job& work) { return work.rows.empty(); });
  return all;
}

measured_jobs measure(const jobs& all, const options& given, const std::string& about_baselines) {
  const jobs chosen = choose(all, given.only);
  print(describe_machine() + "\n" + describe_repeats(given.repeats) + "\n" + about_baselines);
  if (given.size != usual_size) {
    print("The targets are set for a size of " + with_commas(usual_size) +
          ", so these verdicts do not count.");
  }
  measured_jobs measured;
  for (const job& work : chosen) {
    schedule plan{work.rows[0].name, given.repeats};
    for (const row& one : work.rows) plan.wanted.add(one.shows.of);
    measured.push_back({work.measure(plan), work.rows});
  }
  return measured;
}

double mean_speed(const measured_jobs& measured, std::size_t side) {
  double logarithms = 0;
  int count = 0;
  for (const measured_job& work : measured) {
    for (const row& one : work.rows) {
      if (one.judged_by != rule::speed || one.shows.of == step::recopy) continue;
      logarithms += std::log(work.result_of(one, side).median());
      ++count;
    }
  }
  return count == 0 ? 0 : std::exp(logarithms / count);
}

std::string verdicts(const measured_jobs& measured, const std::vector<mean_target>& means) {
  verdict_table board;
  for (const measured_job& work : measured) {
    for (const row& one : work.rows) {
      const auto figure_of = [&](std::size_t side) {
        return figure(work.sides[side][one.shows].median()) + wording_of(one.shows.in).unit;
      };
      const std::string other = work.sides.size() > 2 ? " (" + figure_of(2) + ")" : "";
      board.add(one, work.keys, figure_of(0), figure_of(1) + other, work.result_of(one));
    }
  }
  for (const auto& [name, speed, target] : means) {
    board.add({name, step::run, rule::speed, target}, "", "", "", samples({speed}));
  }
  return board.text();
}

}  // namespace todolist::bench
