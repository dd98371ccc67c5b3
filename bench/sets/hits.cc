// Where a working-todolist wins and loses. Sets are filled once, and then asked for keys that they
// have, some more often than others.
#include <clocale>
#include <set>

#include "bench/sets/plays.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {
namespace {

template <class Key>
using access_patterns = std::vector<std::pair<std::string, std::vector<Key>>>;

// Hot sets from 4 keys up, Zipf access, and uniform access.
access_patterns<int> skewed_hits(const std::vector<int>& present, std::size_t hits,
                                 random_bits& random) {
  access_patterns<int> patterns;
  for (std::size_t hot = 4; hot < hits; hot *= 16) {
    patterns.emplace_back(with_commas(hot) + " hot", draws(present, hot, hits, random));
  }
  patterns.emplace_back("Zipf 1.5", zipf_draws(present, 1.5, hits, random));
  patterns.emplace_back("Zipf 1", zipf_draws(present, 1, hits, random));
  patterns.emplace_back("uniform", draws(present, present.size(), hits, random));
  return patterns;
}

template <class Key>
structure<Key> working_three_way() {
  using order = std::compare_three_way;
  return structure_of<packed_working_set, Key, false, order>("packed_working_set <=>");
}

template <class Key>
lineup<Key> skew_entrants() {
  return {working<Key>(), working_three_way<Key>(), packed<Key>(),    blocked<Key>(),
          std_set<Key>(), absl_btree<Key>(),        splay_tree<Key>()};
}

// Times and counts each pattern. An entrant without a make() is timed with its counting comparator.
template <class Key>
void enter_hits(const std::string& name, const lineup<Key>& entrants,
                const std::vector<Key>& inserts, const access_patterns<Key>& patterns) {
  const auto filled = [&](auto maker) {
    return lazily([=] {
      settle_heap();
      std::vector<std::unique_ptr<contender<Key>>> sets;
      for (const auto& one : entrants)
        sets.emplace_back((one.*maker)())->run(step::insert, inserts);
      return sets;
    });
  };
  const auto counted = filled(&structure<Key>::make_counting);
  const auto timed = entrants[0].make ? filled(&structure<Key>::make) : counted;
  for (const auto& pattern : patterns) {
    // A self-adjusting set adjusts in one untimed pass.
    const auto hits = lazily([timed, keys = pattern.second] {
      for (const auto& set : timed.get()) set->run(step::find, keys);
      return keys;
    });
    const std::string workload = name + "/" + pattern.first;
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      enter(workload, entrants[i].name, [=](recorder& turn) {
        const std::vector<Key>& keys = hits.get();
        contender<Key>& set = *timed.get()[i];
        turn.time("find", keys.size(), [&] { return set.run(step::find, keys); });
      });
      const auto count = [=](recorder& turn) {
        count_comparisons(*counted.get()[i], step::find, hits.get(), turn);
      };
      enter(workload + "/counting", entrants[i].name, count, 1);
    }
  }
}

// Keys that are costly to compare: each number after the same 1,000 bytes.
std::vector<std::string> with_long_prefix(const std::vector<int>& numbers) {
  const std::string prefix(1000, 'x');
  std::vector<std::string> keys;
  for (const int suffix : numbers) keys.push_back(prefix + std::to_string(suffix));
  return keys;
}

const registration skew("skew", [] {
  const std::size_t n = number("size");
  random_bits random(number("seed"));
  const race_keys<int> ints = paper_keys(n, 0, random);
  enter_hits(with_commas(ints.present.size()) + " int", skew_entrants<int>(), ints.inserts,
             skewed_hits(ints.present, n / 10, random));

  const lineup<std::string> entrants = skew_entrants<std::string>();
  const race_keys<int> suffixes = paper_keys(n / 10, 0, random);
  enter_hits(with_commas(suffixes.present.size()) + " long strings", entrants,
             with_long_prefix(suffixes.inserts),
             {{"64 hot", with_long_prefix(draws(suffixes.present, hot_keys, n / 50, random))}});

  const std::vector<std::string> text = keys_in("text");
  enter_hits(with_commas(sorted_distinct(text).size()) + " words", entrants, text,
             {{"the text", text}});
});

const registration varying_hot_keys("experiments", [] {
  const std::size_t n = number("size") / (is_set("full") ? 2 : 20);
  random_bits random(number("seed"));
  const race_keys<int> keys = paper_keys(n, 0, random);
  access_patterns<int> patterns;
  for (std::size_t hot = 1; hot <= keys.present.size(); hot *= 4) {
    patterns.emplace_back(std::to_string(hot), draws(keys.present, hot, n, random));
  }
  enter_hits("working_set", skew_entrants<int>(), keys.inserts, patterns);
});

template <template <class...> class Set, class Order = std::less<collated>>
structure<collated> collating(const std::string& name) {
  return {name, {}, std::make_unique<contender_of<Set<collated, counting<Order>>, false>>};
}

std::vector<collated> to_collated(const std::vector<std::string>& words) {
  std::vector<collated> keys;
  for (const std::string& word : words) keys.push_back({word});
  return keys;
}

// The counting sets are timed, so that none knows its order and takes a fast path.
const registration break_even("costly", [] {
  lineup<int> entrants = {working<int>(), working_three_way<int>(), blocked<int>(), std_set<int>(),
                          splay_tree<int>()};
  for (structure<int>& entrant : entrants) entrant.make = nullptr;
  random_bits random(number("seed"));
  const race_keys<int> keys = paper_keys(number("size"), 0, random);
  enter_hits("int", entrants, keys.inserts, skewed_hits(keys.present, number("size") / 10, random));
});

const registration collation("costly", [] {
  if (std::setlocale(LC_COLLATE, settings.at("locale").c_str()) == nullptr) {
    throw std::invalid_argument("--locale: this machine has no locale called " +
                                settings["locale"]);
  }
  const lineup<collated> entrants = {
      collating<packed_working_set>("packed_working_set"),
      collating<packed_working_set, std::compare_three_way>("packed_working_set <=>"),
      collating<blocked_set>("blocked_set"), collating<std::set>("std::set"),
      splay_tree<collated>()};
  const std::vector<std::string> text = keys_in("text");
  std::vector<std::string> more = keys_in("words");
  more.insert(more.end(), text.begin(), text.end());
  random_bits random(number("seed"));
  for (const auto& [source, words] : {std::pair{"the text", sorted_distinct(text)},
                                      std::pair{"with the word list", sorted_distinct(more)}}) {
    enter_hits(source, entrants, to_collated(shuffled(words, random)),
               {{with_commas(words.size()), to_collated(text)}});
  }
});

}  // namespace
}  // namespace todolist::bench
