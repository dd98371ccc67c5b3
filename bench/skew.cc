// Hits under skewed access: where a working-todolist wins, and where it loses.
#include <cstddef>
#include <string>
#include <vector>

#include "bench/access_patterns.h"
#include "bench/benchmark.h"
#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"
#include "bench/words.h"

namespace todolist::bench {
namespace {

class skew_tables {
 public:
  explicit skew_tables(int repeats) : repeats_(repeats) {}

  template <class Key>
  void add(const std::string& about_keys, const std::vector<Key>& inserts,
           const std::vector<access_pattern<Key>>& patterns) {
    const std::string keys = with_commas(sorted_distinct(inserts).size()) + " " + about_keys;
    {
      filled_lineup<Key> timed(skew_entrants<Key>(), inserts, comparator::plain);
      for (const auto& [name, hits] : patterns) {
        times_.add({keys, name}, take_turns({name, repeats_}, timed.timing_finds(hits)),
                   [](const figures& one) { return figure(one[step::find].median()); });
      }
    }
    filled_lineup<Key> counted(skew_entrants<Key>(), inserts, comparator::counting);
    for (const auto& [name, hits] : patterns) {
      counts_.add({keys, name}, take_turns({name}, counted.counting_finds(hits)),
                  [](const figures& one) {
                    return figure(one[comparisons_a_find].median()) + " / " +
                           brief(one[{step::find, metric::most_comparisons}].median());
                  });
    }
  }

  void print_both() const {
    print("Nanoseconds for a hit:\n\n" + times_.text());
    print("Comparisons for a hit, mean / worst:\n\n" + counts_.text());
  }

 private:
  int repeats_;
  table times_{heading_of({"Keys", "Access"}, skew_entrants<int>()), 2};
  table counts_ = times_;
};

void run_skew(const options& given) {
  const std::vector<std::string> text = words_of_text(given.text);
  print(describe_machine() + "\nEach time is the median of " + std::to_string(given.repeats) +
        " run(s). The text is " + given.text + ", with " + with_commas(text.size()) + " words.");
  random_bits random(given.seed);
  skew_tables tables(given.repeats);

  const std::size_t n = given.size;
  const workload<int> ints = paper_workload(n, 0, random);
  tables.add("int", ints.inserts, access_patterns(ints.present, n / 10, random));

  const workload<int> suffixes = paper_workload(n / 10, 0, random);
  tables.add<std::string>("long strings", with_long_prefix(suffixes.inserts),
                          {{std::to_string(hot_keys) + " hot",
                            with_long_prefix(draws(suffixes.present, hot_keys, n / 50, random))}});

  tables.add<std::string>("words", text, {{"the text", text}});
  tables.print_both();
}

const bool skew_enrolled = enrol({.name = "skew",
                                  .about = "Hits on hot sets, Zipf access and a real text",
                                  .run = run_skew,
                                  .flags = {"--text"},
                                  .repeats = 3});

}  // namespace
}  // namespace todolist::bench
