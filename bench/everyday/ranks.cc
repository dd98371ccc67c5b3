// Ranks beside the order-statistic trees of Boost and libstdc++, and equal keys beside multimaps.
#include <boost/multi_index/identity.hpp>
#include <boost/multi_index/ranked_index.hpp>
#include <boost/multi_index_container.hpp>
#include <ext/pb_ds/assoc_container.hpp>

#include "bench/everyday/contest.h"

namespace todolist::bench {
namespace {

struct boost_library {
  static constexpr const char* name = "Boost";

  template <class Key>
  struct set : boost::multi_index_container<
                   Key, boost::multi_index::indexed_by<
                            boost::multi_index::ranked_unique<boost::multi_index::identity<Key>>>> {
    std::size_t rank(const Key& key) const { return this->lower_bound_rank(key); }
  };
};

struct pbds_library {
  static constexpr const char* name = "pb_ds";

  template <class Key>
  struct set : __gnu_pbds::tree<Key, __gnu_pbds::null_type, std::less<Key>, __gnu_pbds::rb_tree_tag,
                                __gnu_pbds::tree_order_statistics_node_update> {
    std::size_t rank(const Key& key) const { return this->order_of_key(key); }
    auto nth(std::size_t i) const { return this->find_by_order(i); }
  };
};

// A game's input is random numbers: some to start from, and one for each step.
auto drawn(std::size_t n, random_bits& random) { return list_of(n, std::ref(random)); }

auto look_ups(std::size_t size, random_bits& random) {
  const auto start = drawn(size, random), steps = drawn(size / 5, random);
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(start.size());
    typename Library::template set<int> keys;
    for (const auto key : start) keys.insert(static_cast<int>(key));
    const auto each = [&](const char* row, const auto& ask) {
      turn.time(row, steps.size(), [&] {
        answer sum = 0;
        for (const auto step : steps) sum += ask(step);
        return sum;
      });
    };
    each("rank", [&](auto step) { return keys.rank(static_cast<int>(step)); });
    each("nth", [&](auto step) { return *keys.nth((step >> 32) * keys.size() >> 32); });
  };
}

// A player's score changes. They are told their place, and who is in another.
auto leaderboard(std::size_t size, random_bits& random, std::size_t share) {
  const auto start = drawn(size / share, random), steps = drawn(size / 5, random);
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(start.size());
    typename Library::template set<std::pair<int, int>> board;
    std::vector<int> scores;
    for (const auto score : start) {
      board.insert({score % 1'000'000, scores.size()});
      scores.push_back(static_cast<int>(score % 1'000'000));
    }
    turn.time("update", steps.size(), [&] {
      answer sum = 0;
      for (const auto step : steps) {
        const auto player = static_cast<int>(step % start.size());
        board.erase({scores[player], player});
        board.insert({scores[player] += static_cast<int>(step >> 54), player});
        sum += board.rank({scores[player], player});
        sum += board.nth((step >> 24) % start.size())->second;
      }
      return sum;
    });
  };
}

// Each event causes another within a thousand ticks, so many share a time.
auto event_queue(std::size_t size, random_bits& random, std::size_t share) {
  const auto start = drawn(size / share, random), steps = drawn(size / 5, random);
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(start.size());
    turn.time("run", steps.size(), [&] {
      typename Library::template multimap<int, int> events;
      for (const auto event : start) events.emplace(event % 1000, event >> 40);
      answer order = 0;
      for (const auto step : steps) {
        const auto [now, event] = *events.begin();
        events.erase(events.begin());
        events.emplace(now + step % 1000, step >> 40);
        order = order * 3 + event;
      }
      return order;
    });
  };
}

// Indexes the words of a text, and reads the places of some.
auto word_index(std::size_t size, random_bits& random) {
  const auto start = drawn(size / 5, random), steps = drawn(size / 5, random);
  const strings vocabulary = shuffled(words(size / 50, random), random);
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(start.size());
    turn.time("run", start.size(), [&] {
      typename Library::template multimap<std::string, int> index;
      for (const auto word : start) index.emplace(vocabulary[word % vocabulary.size()], word >> 40);
      answer sum = 0;
      for (const auto word : steps) {
        auto [place, last] = index.equal_range(vocabulary[word % vocabulary.size()]);
        for (; place != last; ++place) sum = sum * 3 + place->second;
      }
      return sum;
    });
  };
}

template <class Ours, class Multimaps>
void enter_ranks(const std::string& name) {
  const std::string ours = ", " + name;
  contest<Ours, boost_library>::add(name + "-ranks/rank,nth", "int" + ours, look_ups);
  for (const int share : {10, 1}) {
    const std::string sized = name + (share > 1 ? "-small" : "-large");
    contest<Ours, pbds_library>::add(sized + "-board/update", "players" + ours, leaderboard, share);
    contest<Ours, Multimaps>::add(sized + "-queue/run", "events" + ours, event_queue, 10 * share);
  }
  contest<Ours, Multimaps>::add(name + "-index/run", "words of a text" + ours, word_index);
}

const registration ranks("ranks", [] {
  enter_ranks<blocked_library, abseil_library>("blocked");
  enter_ranks<stable_library, standard_library>("stable");
});

}  // namespace
}  // namespace todolist::bench
