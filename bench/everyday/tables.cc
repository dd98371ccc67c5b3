// What is printed of measured jobs.
#include "bench/everyday/tables.h"

#include <algorithm>
#include <cmath>

#include "bench/harness/report.h"

namespace todolist::bench::everyday {
namespace {

constexpr std::size_t peer = 1;

bool meets(const row& one, double ratio) {
  return one.measures == step::bytes ? ratio <= one.target : ratio >= one.target;
}

class tally {
 public:
  std::string judge(bool holds) {
    ++targets_;
    met_ += holds ? 1 : 0;
    return holds ? "met" : "MISSED";
  }

  std::string text() const {
    return std::to_string(met_) + " of " + std::to_string(targets_) + " targets met.";
  }

 private:
  int targets_ = 0;
  int met_ = 0;
};

std::vector<std::string> line_of(const measured_job& job, const measured_row& one, tally& score) {
  const bool is_memory = one.measures == step::bytes;
  std::vector<std::string> cells = {name_of(job.name, one)};
  for (const samples& figures : one.of_player) {
    cells.push_back(figure(figures.median()) + (is_memory ? " B" : " ns"));
  }
  if (job.players.size() > 2) cells.push_back(figure(one.ratio_to(2).median()) + "×");
  const samples ratio = one.ratio_to(peer);
  cells.push_back(ratio.text("×"));
  if (one.target == 0) {
    cells.resize(cells.size() + 2);
    return cells;
  }
  const bool mixed = meets(one, ratio.least()) != meets(one, ratio.greatest());
  cells.push_back((is_memory ? "≤ " : "≥ ") + brief(one.target) + "×");
  cells.push_back(score.judge(meets(one, ratio.median())) + (mixed ? ", runs differ" : ""));
  return cells;
}

const measured_row* row_of(const measured_job& job, step which) {
  const auto found = std::find_if(job.rows.begin(), job.rows.end(),
                                  [&](const row& one) { return one.measures == which; });
  return found == job.rows.end() ? nullptr : &*found;
}

// The ratio to the peer, and then to the onlooker in brackets; for bytes, the figures themselves.
std::string cell_of(const measured_row* one) {
  if (one == nullptr) return "";
  std::string cell;
  if (one->measures == step::bytes) {
    for (const samples& bytes : one->of_player) {
      cell += (cell.empty() ? "" : " / ") + figure(bytes.median());
    }
    return cell;
  }
  cell = figure(one->ratio_to(peer).median());
  if (one->of_player.size() > 2) cell += " (" + figure(one->ratio_to(2).median()) + ")";
  return cell;
}

// Leaves out the steps that no job has, and the jobs that have none of the steps.
std::string grid(const measured_jobs& results, std::vector<step> steps) {
  std::erase_if(steps, [&](step which) {
    return std::none_of(results.begin(), results.end(),
                        [&](const measured_job& job) { return row_of(job, which) != nullptr; });
  });
  if (steps.empty()) return "";
  std::vector<std::string> heading = {"Keys"};
  for (const step which : steps) {
    heading.push_back(which == step::bytes ? "bytes a key" : name_of(which));
  }
  table lines(heading);
  for (const measured_job& job : results) {
    const auto in_job = [&](step which) { return row_of(job, which); };
    if (std::none_of(steps.begin(), steps.end(), in_job)) continue;
    lines.add({job.about}, steps, [&](step which) { return cell_of(in_job(which)); });
  }
  return lines.text() + "\n\n";
}

}  // namespace

void print_preamble(const everyday_options& options) {
  print(describe_machine() + "\n" + describe_repeats(options.run.repeats) +
        "\nA ratio is our speed as a multiple of theirs, or our bytes as a multiple of theirs.");
  if (options.run.size != everyday_options().run.size) {
    print("The targets are set for a size of " + with_commas(everyday_options().run.size) +
          ", so these verdicts do not count.");
  }
}

measured_jobs measure_and_judge(const jobs& chosen, const everyday_options& options,
                                std::optional<double> mean_target) {
  measured_jobs results;
  for (const job& work : chosen) {
    results.push_back(measure(work, options.run.size, options.run.seed, options.run.repeats,
                              !options.without_std));
  }
  print(verdicts(results, options.only.empty() ? mean_target : std::nullopt));
  return results;
}

std::optional<double> geometric_mean(const measured_jobs& results, std::size_t player) {
  double logarithms = 0;
  int count = 0;
  for (const measured_job& job : results) {
    for (const measured_row& one : job.rows) {
      if (one.measures == step::bytes || one.measures == step::recopy) continue;
      logarithms += std::log(one.ratio_to(player).median());
      ++count;
    }
  }
  if (count == 0) return std::nullopt;
  return std::exp(logarithms / count);
}

std::string verdicts(const measured_jobs& results, std::optional<double> mean_target) {
  const std::vector<std::string>& players = results.at(0).players;
  std::vector<std::string> heading = {"Row"};
  heading.insert(heading.end(), players.begin(), players.end());
  for (std::size_t i = players.size() - 1; i >= peer; --i) heading.push_back("To " + players[i]);
  heading.insert(heading.end(), {"Target", "Verdict"});
  table lines(heading);
  tally score;
  for (const measured_job& job : results) {
    for (const measured_row& one : job.rows) lines.add(line_of(job, one, score));
  }
  if (const auto mean = geometric_mean(results, peer); mean && mean_target) {
    std::vector<std::string> cells(heading.size() - 3);
    cells[0] = "geometric mean";
    cells.insert(cells.end(), {figure(*mean) + "×", "≥ " + brief(*mean_target) + "×",
                               score.judge(*mean >= *mean_target)});
    lines.add(cells);
  }
  return lines.text() + "\n\n" + score.text();
}

std::string summary(const measured_jobs& results) {
  using enum step;
  const std::vector<std::string>& players = results.at(0).players;
  std::string text = grid(results, {insert, find, iterate, copy, recopy, erase, bytes}) +
                     grid(results, {from_sorted, inserter, erase_range, erase_if}) +
                     grid(results, {queue});
  if (!geometric_mean(results, peer)) return text + "No row counts in the geometric mean.";
  table means({"Beside", "Geometric mean of these speeds"});
  for (std::size_t i = peer; i < players.size(); ++i) {
    means.add({players[i], figure(geometric_mean(results, i).value_or(0)) + "×"});
  }
  return text + means.text();
}

}  // namespace todolist::bench::everyday
