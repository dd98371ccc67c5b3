// Every arithmetic key type under std::less and std::greater: the keys that are searched with
// vector instructions, and whose extreme values could be mistaken for padding.
//
// It has its own main so that tools/portability can build it for a target with no GoogleTest.
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <limits>
#include <set>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

// A long double holds every arithmetic value exactly on x86-64 and AArch64.
using number = long double;
static_assert(std::numeric_limits<number>::digits >= 64);

// Runs of neighbouring values around both extremes, zero, and the places where the sign bit of the
// whole key or of its lower half flips. In rising order.
std::vector<number> integer_samples(number least, number greatest, int bits, int reach) {
  const auto top_bit = static_cast<number>(1ULL << (bits - 1));
  const auto half = static_cast<number>(1ULL << (bits / 2));
  std::set<number> samples;
  for (const number centre : {least, -half, -half / 2, 0.0L, half / 2, half, top_bit, greatest}) {
    for (int offset = -reach; offset <= reach; ++offset) samples.insert(centre + offset);
  }
  return {samples.lower_bound(least), samples.upper_bound(greatest)};
}

// Zero, and these with either sign. In rising order.
std::vector<number> floating_samples(number tiniest, number step, number greatest, int reach) {
  std::set<number> samples{0};
  for (const number x : {tiniest, 0.5L, greatest, std::numeric_limits<number>::infinity()}) {
    samples.insert({-x, x});
  }
  for (int i = 0; i < 8 * reach; ++i) samples.insert({-1 - (i * step), 1 + (i * step)});
  return {samples.begin(), samples.end()};
}

template <class Key>
std::vector<number> samples_of(int reach) {
  using limits = std::numeric_limits<Key>;
  if constexpr (std::is_integral_v<Key>) {
    return integer_samples(limits::lowest(), limits::max(), 8 * sizeof(Key), reach);
  } else {
    return floating_samples(limits::denorm_min(), limits::epsilon(), limits::max(), reach);
  }
}

void expect(bool holds, const char* call, number key) {
  if (holds) return;
  std::printf("%s of %.21Lg is wrong\n", call, key);
  std::exit(1);
}

// A multiset is given each key twice.
template <class Set, class Key>
bool updates(Set& set, bool inserting, Key key) {
  constexpr bool is_unique = requires { typename Set::insert_return_type; };
  if (!inserting) return set.erase(key) == (is_unique ? 1 : 2) && set.erase(key) == 0;
  const auto again = key == Key() ? static_cast<Key>(-0.0) : key;  // The same key as zero.
  if constexpr (is_unique) {
    return set.insert(key).second && !set.insert(again).second;
  } else {
    set.insert(key);
    const std::size_t second = set.index_of(set.insert(again));
    return second == set.rank(key) + 1;
  }
}

// Fills a set and drains it, and now and then looks up samples that are there and are not: both
// extremes every time, and each of the others every few times. `samples` are in the set's order.
template <class Set, class Key = typename Set::key_type>
void try_samples(const std::vector<number>& samples, std::size_t period) {
  std::printf("%s: %zu samples\n", __PRETTY_FUNCTION__, samples.size());
  Set set;
  const auto is_at = [&](typename Set::const_iterator at, std::size_t i) {
    return i == samples.size() ? at == set.end()
                               : at != set.end() && static_cast<number>(*at) == samples[i];
  };
  std::vector<char> present(samples.size());
  std::size_t steps = 0;
  for (const bool inserting : {true, false}) {
    for (const int scattered_index : scattered(static_cast<int>(samples.size()))) {
      const auto index = static_cast<std::size_t>(scattered_index);
      expect(updates(set, inserting, static_cast<Key>(samples[index])), "an update",
             samples[index]);
      present[index] = static_cast<char>(inserting);
      if (++steps % period != 0) continue;
      for (std::size_t i = samples.size(), lower = i; i-- > 0;) {
        const std::size_t upper = std::exchange(lower, present[i] != 0 ? i : lower);
        if (i > 0 && i + 1 < samples.size() && (i + steps) % 8 != 0) continue;
        const auto x = static_cast<Key>(samples[i]);
        expect(is_at(set.lower_bound(x), lower), "lower_bound", samples[i]);
        expect(is_at(set.upper_bound(x), upper), "upper_bound", samples[i]);
        expect(set.contains(x) == (lower == i), "contains", samples[i]);
      }
    }
  }
}

// Only a multiset searches the lanes for an upper bound too.
#ifdef TEST_LANES_ONLY
template <class Key, class Compare>
using tried = multiset<Key, Compare>;
#else
template <class Key, class Compare>
using tried = set<Key, Compare>;
#endif

// A few hundred samples are looked up at every size. It takes thousands to fill a branch block.
template <class Key, class Less = std::less<Key>, class Greater = std::greater<Key>>
void try_key() {
  for (const auto& [reach, period] : {std::pair{25, 1U}, std::pair{500, 499U}}) {
    const std::vector<number> samples = samples_of<Key>(reach);
    try_samples<tried<Key, Less>>(samples, period);
    try_samples<tried<Key, Greater>>({samples.rbegin(), samples.rend()}, period);
  }
}

template <class... Keys>
void try_keys() {
  (try_key<Keys>(), ...);
}

void try_all() {
  try_keys<int, unsigned long, double>();
  // The working engine pads and compares with the packed one's code.
#ifndef TEST_WORKING
  try_keys<signed char, char16_t, float>();
#endif
  // Those above have each size of number, and only the blocked engine has lanes.
#ifdef TEST_BLOCKED
  try_keys<unsigned char, short, unsigned>();
  try_key<long long, std::less<>, std::greater<>>();
  // Those above have a lane of each kind, which is all that differs between vector paths.
#ifndef TEST_LANES_ONLY
  try_keys<bool, char, char8_t, char32_t, wchar_t, unsigned short, long, long double>();
  try_key<unsigned long long, std::less<>, std::greater<>>();
#endif
#endif
}

}  // namespace
}  // namespace todolist::tests

int main() { todolist::tests::try_all(); }
