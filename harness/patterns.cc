#include "harness/patterns.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <string>

namespace todolist::harness {
namespace {

// Ordinary keys lie within this of zero, so that they fit an int and have room for neighbours.
constexpr trace_key ordinary = 1'000'000'000;

trace_key beside(trace_key key, trace_key distance) {
  return std::clamp(key, -ordinary, ordinary) + distance;
}

// The requests of one burst. It sees `keys` change as they are applied.
class burst_source {
 public:
  burst_source(const burst& wanted, const bounds& limits, const ranked_keys& keys)
      : wanted_(wanted), keys_(keys), random_(wanted.seed) {
    const int h = std::max(1, limits.least_height(keys.size()));
    cap_ = limits.cap(h);
    cap_above_ = limits.cap(h - 1);
    first_rank_ = below(keys.size() + 1);
    centre_ = keys.empty() ? 0 : key_at(first_rank_);
  }

  request next(int step) {
    if (wanted_.churn && below(8) == 0) return below(2) == 0 ? insert_anywhere() : erase_anywhere();
    const auto i = static_cast<std::size_t>(step);
    switch (wanted_.follows) {
      case pattern::rising:
        return insert_greatest();
      case pattern::falling:
        return request::insert(beside(key_at(0), -2));
      case pattern::scattered:
        return insert_anywhere();
      case pattern::clustered:
        return request::insert(beside(centre_, step % 2 == 0 ? 1 + step / 2 : -1 - step / 2));
      case pattern::duplicates:
        return {below(4) == 0 ? verb::erase : verb::insert, beside(centre_, around_zero(3))};
      case pattern::extremes:
        return extreme();
      case pattern::drain_least:
        return request::erase(key_at(0));
      case pattern::drain_greatest:
        return request::erase(key_at(keys_.size() - 1));
      case pattern::drain_anywhere:
        return erase_anywhere();
      case pattern::drain_middle:
        return request::erase(key_at(first_rank_));
      case pattern::sliding:
        return step % 2 == 0 ? insert_greatest() : request::erase(key_at(0));
      case pattern::hovering:
        return keys_.size() > cap_above_ ? erase_anywhere() : insert_anywhere();
      case pattern::swinging:
        growing_ = growing_ ? keys_.size() <= cap_ : keys_.size() <= cap_above_;
        return growing_ ? insert_anywhere() : erase_anywhere();
      case pattern::probes:
        return {below(2) == 0 ? verb::find : verb::lower_bound, beside(any_key(), around_zero(1))};
      case pattern::uniform:
        return access(below(keys_.size()));
      case pattern::zipf:  // Each doubling of the popularity rank is about equally likely.
        return access_popular(below(std::size_t{1} << below(std::bit_width(keys_.size()) + 1)));
      case pattern::hot_set:
        return access_popular(below(wanted_.hot_keys));
      case pattern::shifting_hot_set:
        return access_popular(i / 8 + below(wanted_.hot_keys));
      case pattern::cyclic:
        return access_popular(i % wanted_.hot_keys);
      case pattern::scanning:
        break;
    }
    return access(first_rank_ + i);
  }

 private:
  // The standard distributions differ between libraries.
  std::size_t below(std::size_t bound) { return random_() % std::max<std::size_t>(bound, 1); }
  trace_key around_zero(trace_key most) {
    return static_cast<trace_key>(below(2 * most + 1)) - most;
  }

  trace_key key_at(std::size_t rank) const {
    return keys_.empty() ? 0 : keys_[rank % keys_.size()];
  }
  trace_key any_key() { return key_at(below(keys_.size())); }

  request insert_greatest() const { return request::insert(beside(key_at(keys_.size() - 1), 2)); }
  request erase_anywhere() { return request::erase(any_key()); }
  request insert_anywhere() {
    return request::insert(around_zero(100 + 20 * static_cast<trace_key>(keys_.size())));
  }

  request access(std::size_t rank) {
    return {below(8) == 0 ? verb::insert : verb::find, key_at(rank)};
  }

  // Popular keys are spread over the set.
  request access_popular(std::size_t popularity) { return access(first_rank_ + popularity * 7919); }

  // Most bursts stay within 32 bits, since the int subjects leave the trace at a wider key.
  request extreme() {
    constexpr std::array<trace_key, 2> greatest = {std::numeric_limits<std::int32_t>::max(),
                                                   std::numeric_limits<std::int64_t>::max()};
    constexpr std::array verbs = {verb::insert, verb::insert, verb::erase, verb::find,
                                  verb::lower_bound};
    const trace_key high =
        greatest[wanted_.seed % 4 == 3 ? 1 : 0] - static_cast<trace_key>(below(2));
    return {verbs[below(verbs.size())], below(2) == 0 ? high : -high - 1};
  }

  burst wanted_;
  const ranked_keys& keys_;
  std::mt19937 random_;
  std::size_t cap_;        // cap(H(n)) at the start
  std::size_t cap_above_;  // cap(H(n) - 1)
  std::size_t first_rank_;
  trace_key centre_;
  bool growing_ = true;
};

}  // namespace

std::string to_string(const burst& wanted) {
  return std::to_string(wanted.length) + " x " +
         pattern_names.at(static_cast<std::size_t>(wanted.follows)) + ", seed " +
         std::to_string(wanted.seed) + ", " + std::to_string(wanted.hot_keys) + " hot" +
         (wanted.churn ? ", with churn" : "");
}

trace trace_maker::add(const burst& wanted) {
  burst_source source(wanted, limits_, keys_);
  trace requests;
  for (int step = 0; step < wanted.length; ++step) {
    const request& asked = requests.emplace_back(source.next(step));
    if (asked.action == verb::insert) keys_.insert(asked.key);
    if (asked.action == verb::erase) keys_.erase(asked.key);
  }
  return requests;
}

}  // namespace todolist::harness
