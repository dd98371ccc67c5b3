// Hits under skewed access: where a working-todolist wins, and where it loses.
#include <cstddef>
#include <string>
#include <vector>

#include "bench/access_patterns.h"
#include "bench/benchmarks.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "bench/words_of_text.h"

namespace todolist::bench {
namespace {

template <class Key>
lineup<Key> entrants() {
  return {working<Key>(), working_three_way<Key>(), packed<Key>(),    blocked<Key>(),
          std_set<Key>(), absl_btree<Key>(),        splay_tree<Key>()};
}

class skew_tables {
 public:
  explicit skew_tables(int repeats) : repeats_(repeats) {}

  template <class Key>
  void add(const std::string& about_keys, const std::vector<Key>& inserts,
           const std::vector<access_pattern<Key>>& patterns) {
    const std::string keys = with_commas(sorted_distinct(inserts).size()) + " " + about_keys;
    {
      filled_lineup<Key> timed(entrants<Key>(), inserts, comparator::plain);
      for (const auto& [name, hits] : patterns) {
        times_.add({keys, name}, timed.time_finds(name, hits, repeats_),
                   [](const samples& time) { return figure(time.median()); });
      }
    }
    filled_lineup<Key> counted(entrants<Key>(), inserts, comparator::counting);
    for (const auto& [name, hits] : patterns) {
      counts_.add({keys, name}, counted.count_finds(name, hits), [](const comparisons& made) {
        return figure(made.mean) + " / " + with_commas(made.worst);
      });
    }
  }

  void print_both() const {
    print("Nanoseconds for a hit:\n\n" + times_.text());
    print("Comparisons for a hit, mean / worst:\n\n" + counts_.text());
  }

 private:
  int repeats_;
  table times_{heading_of({"Keys", "Access"}, entrants<int>()), 2};
  table counts_ = times_;
};

}  // namespace

void run_skew(const skew_options& options) {
  const std::vector<std::string> text = words_of_text(options.text);
  print(describe_machine() + "\nEach time is the median of " + std::to_string(options.run.repeats) +
        " run(s). The text is " + options.text + ", with " + with_commas(text.size()) + " words.");
  random_bits random(options.run.seed);
  skew_tables tables(options.run.repeats);

  const std::size_t n = options.run.size;
  const workload<int> ints = paper_workload(n, 0, random);
  tables.add("int", ints.inserts, access_patterns(ints.present, n / 10, random));

  const workload<int> suffixes = paper_workload(n / 10, 0, random);
  tables.add<std::string>("long strings", with_long_prefix(suffixes.inserts),
                          {{std::to_string(hot_keys) + " hot",
                            with_long_prefix(draws(suffixes.present, hot_keys, n / 50, random))}});

  tables.add<std::string>("words", text, {{"the text", text}});
  tables.print_both();
}

}  // namespace todolist::bench
