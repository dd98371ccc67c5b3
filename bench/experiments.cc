// The paper's experiments, and one of ours on working sets. Each writes a CSV file for plots.gp.
#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "bench/access_patterns.h"
#include "bench/benchmark.h"
#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"
#include "harness/text/input_file.h"

namespace todolist::bench {
namespace {

using step::insert;
using step::search;

// Sizes are fractions of the largest, which in the paper is 2,000,000.
struct plan {
  std::vector<int> hundredths_of_epsilon;
  std::size_t n_for_epsilon;
  std::vector<std::size_t> sizes;
  std::size_t thorough_up_to;  // above this, linked_set and the counts would take too long
  std::size_t most_searches;
  std::size_t n_for_working_sets;

  std::size_t searches(std::size_t n) const { return std::min(5 * n, most_searches); }
};

plan quick_plan(std::size_t largest) {
  return {.hundredths_of_epsilon = {2, 5, 10, 15, 20, 28, 35, 45, 56, 68},
          .n_for_epsilon = largest / 20,
          .sizes = {largest / 80, largest * 3 / 80, largest / 10, largest / 4, largest},
          .thorough_up_to = largest / 4,
          .most_searches = largest / 10,
          .n_for_working_sets = largest / 20};
}

plan full_plan(std::size_t largest) {
  plan full{{}, largest / 2, {}, largest, 5 * largest, largest / 2};
  for (int hundredths = 2; hundredths <= 68; ++hundredths) {
    full.hundredths_of_epsilon.push_back(hundredths);
  }
  for (std::size_t step = 1; step <= 80; ++step) full.sizes.push_back(largest * step / 80);
  return full;
}

// Rows go to NAME.part as they come, so a run that is cut short keeps them and spares the last
// whole file.
class csv_file {
 public:
  csv_file(const std::filesystem::path& path, const std::string& x_name)
      : path_(path), part_(path.string() + ".part"), out_(part_) {
    write("structure," + x_name + ",measure,median,least,greatest");
  }

  void add(const std::string& name, double x, const std::string& measure, const samples& values) {
    medians_[{name, measure}][x] = values.median();
    write(name + "," + brief(x) + "," + measure + "," + std::to_string(values.median()) + "," +
          std::to_string(values.least()) + "," + std::to_string(values.greatest()));
  }

  double median(const std::string& name, double x, const std::string& measure) const {
    return medians_.at({name, measure}).at(x);
  }

  void finish() { std::filesystem::rename(part_, path_); }

 private:
  void write(const std::string& line) {
    if (!(out_ << line << '\n' << std::flush)) {
      throw harness::input_error("cannot write " + part_.string() + ": " + std::strerror(errno));
    }
  }

  std::filesystem::path path_;
  std::filesystem::path part_;
  std::ofstream out_;
  std::map<std::pair<std::string, std::string>, std::map<double, double>> medians_;
};

// For each entrant, the mean comparisons of a search over log2 of the number of keys.
std::vector<double> comparisons_per_log(const lineup<int>& entrants, const workload<int>& keys) {
  std::vector<double> ratios;
  for (const figures& one :
       take_turns({"counting comparisons"}, counting_lookups(entrants, keys.steps({search})))) {
    ratios.push_back(one[{search, metric::comparisons}].median() /
                     std::log2(static_cast<double>(keys.present.size())));
  }
  return ratios;
}

void vary_epsilon(const plan& todo, const options& given, csv_file csv) {
  lineup<int> entrants;
  std::vector<double> values;
  for (const auto layout : {linked<int>, packed<int>, blocked<int>}) {
    for (const int hundredths : todo.hundredths_of_epsilon) {
      values.push_back(hundredths / 100.0);
      entrants.push_back(layout(epsilon(values.back())));
    }
  }
  random_bits random(given.seed);
  const std::size_t n = todo.n_for_epsilon;
  const workload<int> keys = paper_workload(n, todo.searches(n), random);
  const results times =
      take_turns({"varying ε", given.repeats}, timing<int>(entrants, {keys.steps({search})}));
  const std::vector<double> counts = comparisons_per_log(entrants, keys);

  table lines({"Structure", "ε", "Search, ns", "Insert, ns", "Comparisons / log₂ n"});
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    const figures& time = times[i];
    csv.add(entrants[i].name, values[i], "search_ns", time[search]);
    csv.add(entrants[i].name, values[i], "insert_ns", time[insert]);
    csv.add(entrants[i].name, values[i], "comparisons_per_log2_n", samples({counts[i]}));
    lines.add({entrants[i].name, brief(values[i]), time[search].text(), time[insert].text(),
               figure(counts[i])});
  }
  csv.finish();
  print("Varying ε, with " + with_commas(n) + " inserts:\n\n" + lines.text());
}

// Returns a table of this size's figures.
std::string race_at(std::size_t n, const plan& todo, const options& given, csv_file& csv) {
  enum : std::uint8_t { static_tree_place, sorted_array_place, red_black_place };
  lineup<int> entrants = {static_tree(),     sorted_array(),
                          std_set<int>(),    scapegoat_tree(),
                          treap(),           skiplist(),
                          absl_btree<int>(), blocked<int>(),
                          packed<int>(),     packed<int>(epsilon(0.35))};
  entrants.back().name += " ε=0.35";
  const bool thorough = n <= todo.thorough_up_to;
  if (thorough) entrants.push_back(linked<int>());

  random_bits random(given.seed);
  const workload<int> keys = paper_workload(n, todo.searches(n), random);
  const std::string title = with_commas(n) + " inserts";
  const results times =
      take_turns({title, given.repeats}, timing<int>(entrants, {keys.steps({search})}));
  const auto counts = thorough ? comparisons_per_log(entrants, keys) : std::vector<double>();

  table lines({"Structure", "Search, ns", "÷ static tree", "Insert, ns", "÷ std::set",
               "Comparisons / log₂ n"});
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    std::vector<std::string> row = {entrants[i].name};
    const auto add = [&](bool applies, const std::string& measure, const samples& values) {
      if (applies) csv.add(entrants[i].name, static_cast<double>(n), measure, values);
      row.push_back(applies ? values.text() : "–");
    };
    const figures& time = times[i];
    const bool inserts = i > sorted_array_place;
    add(true, "search_ns", time[search]);
    add(true, "search_over_static_tree", time[search] / times[static_tree_place][search]);
    add(inserts, "insert_ns", time[insert]);
    add(inserts, "insert_over_std_set", time[insert] / times[red_black_place][insert]);
    add(thorough, "comparisons_per_log2_n", thorough ? samples({counts[i]}) : samples());
    lines.add(row);
  }
  return "All rivals, with " + title + ":\n\n" + lines.text();
}

// The figures of arXiv:1407.7917 beside ours.
std::string compare_with_paper(const plan& todo, const csv_file& csv) {
  table claims({"", "The paper", "Here"}, 3);
  const auto at = [&](const std::string& name, std::size_t n, const std::string& measure) {
    return figure(csv.median(name, static_cast<double>(n), measure)) + " at " + with_commas(n);
  };
  const auto count_of = [&](const std::string& name) {
    return at(name, todo.thorough_up_to, "comparisons_per_log2_n");
  };
  const auto at_both_ends = [&](const std::string& name, const std::string& measure) {
    return at(name, todo.sizes.front(), measure) + "; " + at(name, todo.sizes.back(), measure);
  };
  claims.add({"Comparisons ÷ log₂ n, linked_set at ε = 0.2", "about 1.2", count_of("linked_set")});
  claims.add({"The same, packed_set", "about 1.2", count_of("packed_set")});
  claims.add({"The same, packed_set at ε = 0.35", "about 1.35", count_of("packed_set ε=0.35")});
  claims.add({"The same, red-black tree", "1.02 to 1.03", count_of("std::set")});
  claims.add({"Search time ÷ the static tree's, packed_set", "about 1",
              at_both_ends("packed_set", "search_over_static_tree")});
  claims.add({"The same, red-black tree", "1.4 at large n",
              at_both_ends("std::set", "search_over_static_tree")});
  claims.add({"Insert time ÷ the red-black tree's, packed_set at ε = 0.35", "3 to 4",
              at_both_ends("packed_set ε=0.35", "insert_over_std_set")});
  return claims.text();
}

void vary_size(const plan& todo, const options& given, csv_file csv) {
  for (const std::size_t n : todo.sizes) {
    const std::string lines = race_at(n, todo, given, csv);
    if (n == todo.thorough_up_to || n == todo.sizes.back()) print(lines);
  }
  csv.finish();
  print("The paper's findings, and ours at so many inserts:\n\n" + compare_with_paper(todo, csv));
}

void vary_working_set(const plan& todo, const options& given, csv_file csv) {
  const lineup<int> entrants = skew_entrants<int>();
  random_bits random(given.seed);
  const std::size_t n = todo.n_for_working_sets;
  const workload<int> keys = paper_workload(n, 0, random);
  filled_lineup<int> timed(entrants, keys.inserts, comparator::plain);
  filled_lineup<int> counted(entrants, keys.inserts, comparator::counting);

  table lines(heading_of({"Hot keys"}, entrants), 0);
  for (std::size_t hot = 1; hot <= keys.present.size(); hot *= 4) {
    const std::vector<int> hits = draws(keys.present, hot, n, random);
    const std::string title = with_commas(hot) + " hot keys";
    const results times = take_turns({title, given.repeats}, timed.timing_finds(hits));
    const results counts = take_turns({title}, counted.counting_finds(hits));
    std::vector<std::string> row = {with_commas(hot)};
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      const samples time = times[i][step::find];
      const samples made = counts[i][comparisons_a_find];
      csv.add(entrants[i].name, static_cast<double>(hot), "hit_ns", time);
      csv.add(entrants[i].name, static_cast<double>(hot), "comparisons", made);
      row.push_back(figure(made.median()) + " in " + figure(time.median()) + " ns");
    }
    lines.add(row);
  }
  csv.finish();
  print("Comparisons and time for a hit, with " + with_commas(n) + " inserts:\n\n" + lines.text());
}

void run_experiments(const options& given) {
  const std::filesystem::path folder = harness::user_path(given.folder);
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw harness::input_error("cannot make the folder " + harness::excerpt(given.folder) + ": " +
                               error.message());
  }
  print(describe_machine() + "\n" + describe_repeats(given.repeats));
  const plan todo = given.full ? full_plan(given.size) : quick_plan(given.size);
  vary_epsilon(todo, given, {folder / "epsilon.csv", "epsilon"});
  vary_size(todo, given, {folder / "size.csv", "inserts"});
  vary_working_set(todo, given, {folder / "working_set.csv", "hot_keys"});
}

const bool experiments_enrolled = enrol({.name = "experiments",
                                         .about = "The paper's experiments, as CSV",
                                         .run = run_experiments,
                                         .flags = {"--full", "--out"},
                                         .repeats = 3,
                                         .size = 2'000'000});

}  // namespace
}  // namespace todolist::bench
