// Programs that keep one container for long, and keep changing it.
#include <chrono>
#include <iterator>
#include <tuple>

#include "bench/core/game.h"

namespace todolist::bench {
namespace {

// A simulation with thousands of events far ahead. Most events cause another one soon.
void front_updates(std::size_t size, random_bits& random, recorder& turn) {
  constexpr int horizon = 100'000'000;
  const auto planned = list_of(5000, [&] { return below(horizon, random); });
  const auto delays = list_of(size / 2, [&] {
    return 1 + (below(50, random) == 0 ? below(horizon, random) : below(60'000, random));
  });
  turn.time("run", delays.size(), [&](answer& sum) {
    map<long long, int> events;
    for (const int time : planned) ++events[time];
    for (const int delay : delays) {
      const auto [now, count] = *events.begin();
      events.erase(events.begin());
      events[now + delay] += count;
      mix(sum, now);
    }
  });
}

struct order {
  bool buys = false;
  bool cancels = false;
  int price = 0;
  int quantity = 0;
};

// Returns the value traded.
template <class Own, class Other>
answer place(order one, Own& own_side, Other& other_side) {
  if (one.cancels) return own_side.erase(one.price);
  answer value = 0;
  while (one.quantity > 0 && !other_side.empty()) {
    const auto best = other_side.begin();
    if (other_side.key_comp()(one.price, best->first)) break;
    const int traded = std::min(one.quantity, best->second);
    value += static_cast<answer>(traded) * best->first;
    one.quantity -= traded;
    best->second -= traded;
    if (best->second == 0) other_side.erase(best);
  }
  if (one.quantity > 0) own_side[one.price] += one.quantity;
  return value;
}

// Matches orders around a price that wanders.
void order_book(std::size_t size, random_bits& random, recorder& turn) {
  int middle = 1'000'000;
  const auto orders = list_of(size / 2, [&] {
    middle += below(3, random) - 1;
    const bool buys = below(2, random) == 0;
    const int margin = skewed_below(600, random) - 8;
    return order{buys, below(3, random) == 0, buys ? middle - margin : middle + margin,
                 1 + below(100, random)};
  });
  turn.time("run", orders.size(), [&](answer& sum) {
    map<int, int, std::greater<int>> bids;
    map<int, int> asks;
    for (const order& one : orders) {
      mix(sum, one.buys ? place(one, bids, asks) : place(one, asks, bids));
    }
    sum += bids.size() + asks.size();
  });
}

// A server puts off a connection's timeout whenever it hears from it. Some timeouts fire.
void timers(std::size_t size, random_bits& random, recorder& turn) {
  using time = std::chrono::microseconds;
  constexpr std::size_t connections = 3000;
  const auto packets = list_of(size / 4, [&] {
    return std::pair{below(connections, random), time(40'000 + below(20'000, random))};
  });
  turn.time("run", packets.size(), [&](answer& sum) {
    map<std::pair<time, int>, std::function<void()>> pending;
    std::vector<time> deadlines(connections);
    time now{};
    for (const auto& [connection, patience] : packets) {
      now += time(10);
      while (!pending.empty() && pending.begin()->first.first <= now) {
        pending.begin()->second();
        pending.erase(pending.begin());
      }
      pending.erase({deadlines[connection], connection});
      deadlines[connection] = now + patience;
      pending.emplace(std::pair{deadlines[connection], connection},
                      [&sum, id = connection] { mix(sum, id); });
    }
    sum += pending.size();
  });
}

// A download notes the ranges that have come, joins those that touch, and is asked about others.
void intervals(std::size_t size, random_bits& random, recorder& turn) {
  constexpr int length = 200'000;
  const auto files = list_of(1 + size / 50'000, [&] {
    return list_of(10'000, [&] {
      return std::tuple{below(length, random), 1 + below(60, random), below(length, random)};
    });
  });
  turn.time_each("run", files, [&](const auto& pieces, answer& sum) {
    map<int, int> ends;
    for (auto [start, bytes, asked] : pieces) {
      int end = start + bytes;
      auto next = ends.upper_bound(start);
      if (next != ends.begin() && std::prev(next)->second >= start) --next;
      while (next != ends.end() && next->first <= end) {
        start = std::min(start, next->first);
        end = std::max(end, next->second);
        next = ends.erase(next);
      }
      ends.emplace_hint(next, start, end);
      const auto after = ends.upper_bound(asked);
      mix(sum, after != ends.begin() && std::prev(after)->second > asked);
    }
    mix(sum, ends.size());
  });
}

const registration queues("programs", [] {
  enter_program("front", "Updates near the front of a map of thousands", front_updates);
  enter_program("order-book", "An order book", order_book);
  enter_program("timers", "Timers that are mostly put off", timers);
  enter_program("intervals", "Intervals that merge", intervals);
});

}  // namespace
}  // namespace todolist::bench
