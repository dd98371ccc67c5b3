// Ranks beside the order-statistic trees of Boost and libstdc++, and equal keys beside multimaps.
// A game's input is random numbers: some to start from, and one for each step.
#include <boost/multi_index/identity.hpp>
#include <boost/multi_index/ranked_index.hpp>
#include <boost/multi_index_container.hpp>
#include <ext/pb_ds/assoc_container.hpp>

#include "bench/core/game.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {
namespace {

using place = std::pair<int, int>;  // a score and a player

#if defined(WITH_STABLE) || defined(WITH_BLOCKED)
const std::string ranked_name = CHOSEN_NAME, board_name = CHOSEN_NAME;
using ranked_set = set<int>;
using board_set = set<place>;
#else  // The baselines have no ranks, so two peers take their places.
const std::string ranked_name = "Boost", board_name = "pb_ds";
using namespace boost::multi_index;  // NOLINT(google-build-using-namespace)

struct ranked_set : multi_index_container<int, indexed_by<ranked_unique<identity<int> > > > {
  std::size_t rank(int key) const { return lower_bound_rank(key); }
};

struct board_set
    : __gnu_pbds::tree<place, __gnu_pbds::null_type, std::less<place>, __gnu_pbds::rb_tree_tag,
                       __gnu_pbds::tree_order_statistics_node_update> {
  std::size_t rank(const place& key) const { return order_of_key(key); }
  auto nth(std::size_t i) const { return find_by_order(i); }
};
#endif

auto drawn(std::size_t n, random_bits& random) { return list_of(n, std::ref(random)); }

void look_ups(std::size_t size, random_bits& random, recorder& turn) {
  const auto start = drawn(size, random), steps = drawn(size / 5, random);
  turn.begin(start.size());
  ranked_set keys;
  for (const auto key : start) keys.insert(static_cast<int>(key));
  turn.time_each("rank", steps, [&](int key, answer& sum) { sum += keys.rank(key); });
  turn.time_each("nth", steps, [&](auto step, answer& sum) {
    sum += *keys.nth((step >> 32) * keys.size() >> 32);
  });
}

// A player's score changes. They are told their place, and who is in another.
void leaderboard(std::size_t size, random_bits& random, recorder& turn, std::size_t share) {
  const auto start = drawn(size / share, random), steps = drawn(size / 5, random);
  turn.begin(start.size());
  board_set board;
  std::vector<int> scores;
  for (const auto score : start) {
    board.insert({score % 1'000'000, scores.size()});
    scores.push_back(static_cast<int>(score % 1'000'000));
  }
  turn.time_each("update", steps, [&](auto step, answer& sum) {
    const auto player = static_cast<int>(step % start.size());
    board.erase({scores[player], player});
    board.insert({scores[player] += static_cast<int>(step >> 54), player});
    sum += board.rank({scores[player], player});
    sum += board.nth((step >> 24) % start.size())->second;
  });
}

// Each event causes another within a thousand ticks, so many share a time.
void event_queue(std::size_t size, random_bits& random, recorder& turn, std::size_t share) {
  const auto start = drawn(size / share, random), steps = drawn(size / 5, random);
  turn.begin(start.size());
  turn.time("run", steps.size(), [&](answer& order) {
    CHOSEN(multimap)<int, int> events;
    for (const auto event : start) events.emplace(event % 1000, event >> 40);
    for (const auto step : steps) {
      const auto [now, event] = *events.begin();
      events.erase(events.begin());
      events.emplace(now + step % 1000, step >> 40);
      order = order * 3 + event;
    }
  });
}

// Indexes the words of a text, and reads the places of some.
void word_index(std::size_t size, random_bits& random, recorder& turn) {
  const auto start = drawn(size / 5, random), steps = drawn(size / 5, random);
  const strings vocabulary = shuffled(words(size / 50, random), random);
  turn.begin(start.size());
  turn.time("run", start.size(), [&](answer& sum) {
    CHOSEN(multimap)<std::string, int> index;
    for (const auto word : start) index.emplace(vocabulary[word % vocabulary.size()], word >> 40);
    for (const auto word : steps) {
      auto [found, last] = index.equal_range(vocabulary[word % vocabulary.size()]);
      for (; found != last; ++found) sum = sum * 3 + found->second;
    }
  });
}

const registration ranks("ranks", [] {
  const std::string ours = CHOSEN_CONTEST;
  enter_game_as(ranked_name, ours + "-ranks/rank,nth", "int, " + ours, look_ups);
  for (const int share : {10, 1}) {
    const std::string name = ours + (share > 1 ? "-small" : "-large");
    enter_game_as(board_name, name + "-board/update", "players, " + ours, leaderboard, share);
    enter_game(name + "-queue/run", "events, " + ours, event_queue, 10 * share);
  }
  enter_game(ours + "-index/run", "words of a text, " + ours, word_index);
});

}  // namespace
}  // namespace todolist::bench
