// Where a working-todolist wins and loses. Sets are filled once, and then asked for keys that they
// have, some more often than others.
#include <clocale>
#include <set>

#include "bench/everyday/keys.h"
#include "bench/sets/plays.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {
namespace {

template <class Key>
using access_patterns = std::vector<std::pair<std::string, std::vector<Key>>>;

// The paper's n inserts, and the keys that are then present.
std::array<std::vector<int>, 2> filling(std::size_t n, random_bits& random) {
  script<int> keys = paper_keys(n, 0, random);
  return {keys[step::insert], keys[step::erase]};
}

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

const std::string working = "packed_working_set", three_way = working + " <=>";
using by_three = std::compare_three_way;
const named_set<packed_working_set, int, false, by_three> three_way_ints(three_way);
const named_set<packed_working_set, std::string, false, by_three> three_way_strings(three_way);
const named_set<packed_working_set, collated, false, by_three> three_way_words(three_way);
const named_set<packed_working_set, collated> working_words(working);
const named_set<blocked_set, collated> blocked_words("blocked_set");
const named_set<std::set, collated> std_words("std::set");

const lineup skew_entrants = {working,    three_way,         "packed_set", "blocked_set",
                              "std::set", "absl::btree_set", "splay tree"};
const lineup costly_entrants = {working, three_way, "blocked_set", "std::set", "splay tree"};

// Times and counts each pattern. In `costly` the counting sets are timed, so that none knows its
// order and takes a fast path.
template <class Key>
void enter_hits(const std::string& name, const std::vector<Key>& inserts,
                const access_patterns<Key>& patterns) {
  const bool is_costly = settings["benchmark"] == "costly";
  const lineup entrants = is_costly ? costly_entrants : skew_entrants;
  const auto filled = [&](bool counts) {
    return lazily([=] {
      settle_heap();
      std::vector<std::unique_ptr<contender<Key>>> sets;
      for (const auto& one : entrants)
        sets.emplace_back(empty_set<Key>(one, counts))->run(step::insert, inserts);
      return sets;
    });
  };
  const auto counted = filled(/*counts=*/true);
  const auto timed = is_costly ? counted : filled(/*counts=*/false);
  for (const auto& [pattern, asked] : patterns) {
    // A self-adjusting set adjusts in one untimed pass.
    const auto hits = lazily([timed, keys = asked] {
      for (const auto& set : timed.get()) set->run(step::find, keys);
      return keys;
    });
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      const auto time = [=](recorder& turn) {
        const std::vector<Key>& keys = hits.get();
        turn.time("find", keys.size(), [&] { return timed.get()[i]->run(step::find, keys); });
      };
      const auto count = [=](recorder& turn) {
        count_comparisons(*counted.get()[i], step::find, hits.get(), turn);
      };
      enter(name + "/" + pattern, entrants[i], time);
      enter(name + "/" + pattern + "/counting", entrants[i], count, 1);
    }
  }
}

// Keys that are costly to compare: each number after the same 1,000 bytes.
strings with_long_prefix(const std::vector<int>& numbers) {
  strings keys;
  for (const int suffix : numbers) keys.push_back(std::string(1000, 'x') + std::to_string(suffix));
  return keys;
}

const registration skew("skew", [] {
  const std::size_t n = number("size");
  random_bits random(number("seed"));
  const auto [inserts, present] = filling(n, random);
  enter_hits(with_commas(present.size()) + " int", inserts, skewed_hits(present, n / 10, random));

  const auto [suffixes, distinct] = filling(n / 10, random);
  enter_hits(with_commas(distinct.size()) + " long strings", with_long_prefix(suffixes),
             {{"64 hot", with_long_prefix(draws(distinct, hot_keys, n / 50, random))}});

  const strings text = lines_of(settings.at("list_text"));
  enter_hits(with_commas(sorted_distinct(text).size()) + " words", text, {{"the text", text}});
});

const registration varying_hot_keys("experiments", [] {
  const std::size_t n = number("size") / (is_set("full") ? 2 : 20);
  random_bits random(number("seed"));
  const auto [inserts, present] = filling(n, random);
  access_patterns<int> patterns;
  for (std::size_t hot = 1; hot <= present.size(); hot *= 4) {
    patterns.emplace_back(std::to_string(hot), draws(present, hot, n, random));
  }
  enter_hits("working_set", inserts, patterns);
});

const registration costly("costly", [] {
  random_bits random(number("seed"));
  const auto [ints, present] = filling(number("size"), random);
  enter_hits("int", ints, skewed_hits(present, number("size") / 10, random));

  if (std::setlocale(LC_COLLATE, settings.at("locale").c_str()) == nullptr) {
    throw std::invalid_argument("this machine has no locale called " + settings["locale"]);
  }
  const strings text = lines_of(settings.at("list_text"));
  strings more = lines_of(list_words);
  more.insert(more.end(), text.begin(), text.end());
  random.seed(number("seed"));
  for (const auto& [source, all] : {std::pair{"the text", text}, {"with the word list", more}}) {
    const strings inserts = shuffled(sorted_distinct(all), random);
    enter_hits<collated>(source, {inserts.begin(), inserts.end()},
                         {{with_commas(inserts.size()), {text.begin(), text.end()}}});
  }
});

}  // namespace
}  // namespace todolist::bench
