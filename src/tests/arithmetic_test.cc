// Every arithmetic key type under std::less and std::greater: the keys that are searched with
// vector instructions, and whose extreme values could be mistaken for padding.
//
// It has its own main so that tools/portability can build it for a target with no GoogleTest.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <functional>
#include <limits>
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

// What a set did with one key. A bound of NaN stands for end().
struct answers {
  number lower_bound;
  number upper_bound;
  bool contains;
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
  number at(typename Set::const_iterator position) const {
    if (position == set_.end()) return std::numeric_limits<number>::quiet_NaN();
    return static_cast<number>(*position);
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

class trial {
 public:
  // `samples` are in the set's order.
  trial(subject& set, const std::vector<number>& samples)
      : set_(set), samples_(samples), present_(samples.size()) {}

  // Fills the set and drains it, and now and then looks up samples that are there and are not.
  bool passes(std::size_t period) {
    const ints order = scattered(static_cast<int>(samples_.size()));
    for (const bool inserting : {true, false}) {
      for (const int index : order) {
        if (!update(static_cast<std::size_t>(index), inserting)) return false;
        if (steps_ % period == 0 && !looks_right()) return false;
      }
    }
    return true;
  }

 private:
  bool update(std::size_t index, bool inserting) {
    const number key = samples_[index];
    const auto apply = [&] { return inserting ? set_.insert(key) : set_.erase(key); };
    present_[index] = static_cast<char>(inserting);
    ++steps_;
    // Minus zero is the same key as zero.
    if (key == 0 && inserting && apply()) return !set_.insert(-key) || fail("insert", -key);
    const bool changed = apply();
    const bool changed_again = apply();
    return (changed && !changed_again) || fail(inserting ? "insert" : "erase", key);
  }

  // Both extremes every time, and each of the others every few steps.
  bool looks_right() {
    constexpr std::size_t stride = 8;
    const auto same = [](number a, number b) { return a == b || (a != a && b != b); };
    number next = std::numeric_limits<number>::quiet_NaN();
    for (std::size_t i = samples_.size(); i-- > 0;) {
      const number key = samples_[i];
      const bool present = present_[i] != 0;
      if (i == 0 || i + 1 == samples_.size() || (i + steps_) % stride == 0) {
        const answers got = set_.look_up(key);
        if (!same(got.lower_bound, present ? key : next)) return fail("lower_bound", key);
        if (!same(got.upper_bound, next)) return fail("upper_bound", key);
        if (got.contains != present) return fail("contains", key);
      }
      if (present) next = key;
    }
    return true;
  }

  bool fail(const char* operation, number key) const {
    std::printf("%s(%.21Lg) is wrong after %zu updates\n", operation, key, steps_);
    return false;
  }

  subject& set_;
  const std::vector<number>& samples_;
  std::vector<char> present_;
  std::size_t steps_ = 0;
};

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
int failures(const char* name, subject&& rising, subject&& falling,
             std::vector<number> (*samples_within)(int reach)) {
  bool less_passes = true;
  bool greater_passes = true;
  for (const auto& [reach, period] : {std::pair{25, 1U}, std::pair{500, 499U}}) {
    std::vector<number> samples = samples_within(reach);
    less_passes = less_passes && trial(rising, samples).passes(period);
    std::reverse(samples.begin(), samples.end());
    greater_passes = greater_passes && trial(falling, samples).passes(period);
  }
  std::printf("%s: less %s, greater %s\n", name, less_passes ? "ok" : "FAILED",
              greater_passes ? "ok" : "FAILED");
  return less_passes && greater_passes ? 0 : 1;
}

// Only a multiset searches the lanes for an upper bound too.
template <class Key, class Less = std::less<Key>, class Greater = std::greater<Key>>
int failures(const char* name) {
#ifdef TEST_LANES_ONLY
  using rising = multiset<Key, Less>;
  using falling = multiset<Key, Greater>;
#else
  using rising = set<Key, Less>;
  using falling = set<Key, Greater>;
#endif
  return failures(name, subject_of<rising>(), subject_of<falling>(), samples_of<Key>);
}

int all_failures() {
  int count =
      failures<int>("int") + failures<unsigned long>("unsigned long") + failures<double>("double");
  // The working engine pads and compares with the packed one's code.
#ifndef TEST_WORKING
  count += failures<signed char>("signed char") + failures<char16_t>("char16_t") +
           failures<float>("float");
#endif
  // Those above have each size of number, and only the blocked engine has lanes.
#ifdef TEST_BLOCKED
  count += failures<unsigned char>("unsigned char") + failures<short>("short") +
           failures<unsigned>("unsigned") +
           failures<long long, std::less<>, std::greater<>>("long long");
  // Those above have a lane of each kind, which is all that differs between vector paths.
#ifndef TEST_LANES_ONLY
  count += failures<bool>("bool") + failures<char>("char") + failures<char8_t>("char8_t") +
           failures<char32_t>("char32_t") + failures<wchar_t>("wchar_t") +
           failures<unsigned short>("unsigned short") + failures<long>("long") +
           failures<unsigned long long, std::less<>, std::greater<>>("unsigned long long") +
           failures<long double>("long double");
#endif
#endif
  return count;
}

}  // namespace
}  // namespace todolist::tests

int main() { return todolist::tests::all_failures() == 0 ? 0 : 1; }
