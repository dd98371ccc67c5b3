// The stable pair, with the standard containers whose rules it keeps as its baseline.
#include "bench/everyday/games.h"

namespace todolist::bench {

// A map is walked backwards, and assigned to the same snapshot again and again.
static void snapshots(std::size_t size, random_bits& random, recorder& turn, std::size_t rounds) {
  const std::vector<int> keys = shuffled(uniform<int>(size / rounds, random), random);
  turn.begin(keys.size());
  map<int, int> live;
  insert_each(live, keys);
  auto snapshot = live;
  for (std::size_t round = 0; round < rounds; ++round) {
    turn.time("reverse", keys.size(), [&](answer& sum) {
      for (auto at = live.rbegin(); at != live.rend(); ++at) sum += fingerprint(*at);
    });
    ++live[keys[round % keys.size()]];
    turn.time("assign", keys.size(), [&] { return (snapshot = live).size(); });
  }
  turn.note(digest(snapshot));
}

// The greatest key comes and goes. At some sizes each insert splits a leaf, which the erase merges.
static void by_turns(std::size_t size, random_bits& /*random*/, recorder& turn, int keys) {
  turn.begin(keys);
  map<int, int> full;
  for (int key = 0; key < keys; ++key) full[key] = key;
  turn.time("turns", size / 10, [&](answer& erased) {
    for (std::size_t i = 0; i < size / 10; ++i) full[keys] = 0, erased += full.erase(keys);
  });
}

const registration stable_pair("stable", [] {
  enter_life<map<int, int>>("small-int-map", "int → int", uniform<int>, 1000);
  enter_life<map<int, int>>("medium-int-map", "int → int", uniform<int>, 10);
  enter_life<map<int, int>>("large-int-map", "int → int", uniform<int>, 1);
  enter_life<set<int>>("medium-int-set", "int", uniform<int>, 10);
  enter_life<map<std::string, int>>("word-map", "words → int", words, 5);
  enter_life<map<std::string, int>>("header-map", "header paths → int", header_paths, 5);
  enter_life<map<std::string, int>>("path-map", "file paths → int", home_paths, 5);
  for (const int each : {1, 3, 8, 12, 20}) enter_tiny<int>("int", "int", uniform<int>, each);
  enter_game("small-snapshot/reverse,assign", "int → int", snapshots, 1000);
  enter_game("large-snapshot/reverse,assign", "int → int", snapshots, 10);
  for (const int n : {63, 126, 63'000}) {
    enter_game("edge-" + std::to_string(n) + "/turns", "int → int, in full leaves", by_turns, n);
  }
});

}  // namespace todolist::bench
