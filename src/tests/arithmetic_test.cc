// Every arithmetic key type under std::less and std::greater: the keys that are searched with
// vector instructions, and whose extreme values could be mistaken for padding.
//
// It has its own main so that tools/portability can build it for a target with no GoogleTest.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <limits>
#include <optional>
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

// Empty for end().
using bound = std::optional<number>;

struct answers {
  bound lower;
  bound upper;
  bool contains;

  bool operator==(const answers&) const = default;
};

// One set behind an interface, so that the test itself is compiled once for all the key types.
class subject {
 public:
  virtual ~subject() = default;
  virtual bool insert(number key) = 0;
  virtual bool erase(number key) = 0;
  virtual answers look_up(number key) const = 0;
};

// A multiset is given each key twice.
template <class Set, class Key = typename Set::key_type>
class subject_of final : public subject {
  static constexpr bool is_unique = requires { typename Set::insert_return_type; };

 public:
  bool insert(number key) override {
    const auto x = static_cast<Key>(key);
    if constexpr (is_unique) {
      return set_.insert(x).second;
    } else {
      if (set_.contains(x)) return false;
      set_.insert(x);
      const std::size_t second = set_.index_of(set_.insert(x));
      return second == set_.rank(x) + 1;
    }
  }
  bool erase(number key) override {
    return set_.erase(static_cast<Key>(key)) == (is_unique ? 1 : 2);
  }
  answers look_up(number key) const override {
    const auto probe = static_cast<Key>(key);
    return {at(set_.lower_bound(probe)), at(set_.upper_bound(probe)), set_.contains(probe)};
  }

 private:
  bound at(typename Set::const_iterator position) const {
    return position == set_.end() ? bound() : static_cast<number>(*position);
  }

  Set set_;
};

// Runs of neighbouring values around both extremes, zero, and the places where the sign bit of the
// whole key or of its lower half flips. In rising order.
std::vector<number> integer_samples(number least, number greatest, int bits, int reach) {
  const auto top_bit = static_cast<number>(1ULL << (bits - 1));
  const auto half = static_cast<number>(1ULL << (bits / 2));
  std::vector<number> samples;
  for (const number centre : {least, -half, -half / 2, 0.0L, half / 2, half, top_bit, greatest}) {
    for (int offset = -reach; offset <= reach; ++offset) {
      const number value = centre + offset;
      if (value >= least && value <= greatest) samples.push_back(value);
    }
  }
  std::sort(samples.begin(), samples.end());
  samples.erase(std::unique(samples.begin(), samples.end()), samples.end());
  return samples;
}

// Zero, and these with either sign. In rising order.
std::vector<number> floating_samples(number tiniest, number step, number greatest, int reach) {
  std::vector<number> positive{tiniest, 0.5L};
  for (int i = 0; i < 8 * reach; ++i) positive.push_back(1 + (i * step));
  positive.insert(positive.end(), {greatest, std::numeric_limits<number>::infinity()});
  std::vector<number> samples;
  for (auto i = positive.rbegin(); i != positive.rend(); ++i) samples.push_back(-*i);
  samples.push_back(0);
  samples.insert(samples.end(), positive.begin(), positive.end());
  return samples;
}

// Fills the set and drains it, and now and then looks up samples that are there and are not: both
// extremes every time, and each of the others every few times. `samples` are in the set's order.
void try_samples(const char* order, subject& set, const std::vector<number>& samples,
                 std::size_t period) {
  std::vector<char> present(samples.size());
  std::size_t steps = 0;
  const auto expect = [&](bool holds, const char* call, number key) {
    if (holds) return;
    std::printf("%s: %s of %.21Lg is wrong after %zu updates\n", order, call, key, steps);
    std::exit(1);
  };
  for (const bool inserting : {true, false}) {
    for (const int scattered_index : scattered(static_cast<int>(samples.size()))) {
      const auto index = static_cast<std::size_t>(scattered_index);
      const number key = samples[index];
      const number again = key == 0 ? -key : key;  // Minus zero is the same key as zero.
      expect(inserting ? set.insert(key) && !set.insert(again) : set.erase(key) && !set.erase(key),
             inserting ? "insert" : "erase", key);
      present[index] = static_cast<char>(inserting);
      if (++steps % period != 0) continue;
      bound next;
      for (std::size_t i = samples.size(); i-- > 0;) {
        const answers right{present[i] != 0 ? samples[i] : next, next, present[i] != 0};
        const bool is_due = i == 0 || i + 1 == samples.size() || (i + steps) % 8 == 0;
        expect(!is_due || set.look_up(samples[i]) == right, "a lookup", samples[i]);
        next = right.lower;
      }
    }
  }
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

// A few hundred samples are looked up at every size. It takes thousands to fill a branch block.
void try_sets(const char* name, subject&& rising, subject&& falling,
              std::vector<number> (*samples_within)(int reach)) {
  for (const auto& [reach, period] : {std::pair{25, 1U}, std::pair{500, 499U}}) {
    const std::vector<number> samples = samples_within(reach);
    std::printf("%s: %zu samples\n", name, samples.size());
    try_samples("less", rising, samples, period);
    try_samples("greater", falling, {samples.rbegin(), samples.rend()}, period);
  }
}

// Only a multiset searches the lanes for an upper bound too.
template <class Key, class Less = std::less<Key>, class Greater = std::greater<Key>>
void try_key() {
#ifdef TEST_LANES_ONLY
  using rising = multiset<Key, Less>;
  using falling = multiset<Key, Greater>;
#else
  using rising = set<Key, Less>;
  using falling = set<Key, Greater>;
#endif
  try_sets(__PRETTY_FUNCTION__, subject_of<rising>(), subject_of<falling>(), samples_of<Key>);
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
