// The stable pair, with the standard containers whose rules it keeps as its baseline.
#include "bench/everyday/contest.h"

namespace todolist::bench {

// A map is walked backwards, and assigned to the same snapshot again and again.
static auto snapshots(std::size_t size, random_bits& random, std::size_t rounds) {
  const std::vector<int> keys = shuffled(uniform<int>(size / rounds, random), random);
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(keys.size());
    typename Library::template map<int, int> live;
    insert_each(live, keys);
    auto snapshot = live;
    for (std::size_t round = 0; round < rounds; ++round) {
      turn.time("reverse", keys.size(), [&] {
        answer sum = 0;
        for (auto at = live.rbegin(); at != live.rend(); ++at) sum += fingerprint(*at);
        return sum;
      });
      ++live[keys[round % keys.size()]];
      turn.time("assign", keys.size(), [&] { return (snapshot = live).size(); });
    }
    turn.note(digest(snapshot));
  };
}

// The greatest key comes and goes. At some sizes each insert splits a leaf, which the erase merges.
static auto by_turns(std::size_t size, random_bits& /*random*/, int keys) {
  return [turns = size / 10, keys]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(keys);
    typename Library::template map<int, int> map;
    for (int key = 0; key < keys; ++key) map[key] = key;
    turn.time("turns", turns, [&] {
      answer erased = 0;
      for (std::size_t i = 0; i < turns; ++i) map[keys] = 0, erased += map.erase(keys);
      return erased;
    });
  };
}

const registration stable_pair("stable", [] {
  using stable = contest<stable_library, standard_library>;
  stable::add_life<int, int>("small-int-map", "int → int", uniform<int>, 1000);
  stable::add_life<int, int>("medium-int-map", "int → int", uniform<int>, 10);
  stable::add_life<int, int>("large-int-map", "int → int", uniform<int>, 1);
  stable::add_life<int>("medium-int-set", "int", uniform<int>, 10);
  stable::add_life<std::string, int>("word-map", "words → int", words, 5);
  stable::add_life<std::string, int>("header-map", "header paths → int", header_paths, 5);
  stable::add_life<std::string, int>("path-map", "file paths → int", home_paths, 5);
  for (const int each : {1, 3, 8, 12, 20}) stable::add_tiny("int", "int", uniform<int>, each);
  stable::add("small-snapshot/reverse,assign", "int → int", snapshots, 1000);
  stable::add("large-snapshot/reverse,assign", "int → int", snapshots, 10);
  for (const int n : {63, 126, 63'000}) {
    stable::add("edge-" + std::to_string(n) + "/turns", "int → int, in full leaves", by_turns, n);
  }
});

}  // namespace todolist::bench
