// erase_if may work a leaf at a time only if the optimizer proves that the predicate cannot tell.
// So this is built with optimization, and every other predicate must still be shown the container
// without the elements that it has doomed.
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "expect.h"
#include "todolist/blocked_map.h"
#include "todolist/stable_map.h"

namespace {

constexpr int size = 300;
using entry = std::pair<const int, int>;

// Each value is its key.
template <class Map>
struct watched : Map {
  watched() {
    for (int key = 0; key < size; ++key) this->emplace(key, key);
  }

  // How many changes the erase takes, of which the quick way needs about one for each leaf.
  template <class Predicate>
  std::uint32_t changes_to_leave(std::size_t left, Predicate is_doomed) {
    const auto since = this->todolist_core_.watch_changes();
    EXPECT(erase_if(*this, is_doomed) == size - left && this->size() == left);
    return since.changes();
  }
};

template <class Map>
const Map* in_use = nullptr;

template <class Map>
bool is_above_200(const entry& /*element*/) {
  return in_use<Map>->size() > 200;
}

template <class Map>
void try_blind_predicates() {
  const int divisor = size / (3 + failures) / 25;  // 4, as the compiler cannot know.
  watched<Map> by_key;
  watched<Map> by_capture;
  EXPECT(by_key.changes_to_leave(200, [](const entry& e) { return e.first % 3 == 0; }) < 10);
  EXPECT(by_capture.changes_to_leave(225, [=](auto& e) { return e.second % divisor == 0; }) < 10);
  EXPECT(by_key.nth(100)->first == 151 && by_capture.rank(100) == 75);
}

template <class Map>
void try_predicates_that_look() {
  const auto expect_to_stop_at_200 = [](auto predicate_for) {
    watched<Map> m;
    in_use<Map> = &m;
    EXPECT(m.changes_to_leave(200, predicate_for(m)) == 100 && m.begin()->first == 100);
  };
  expect_to_stop_at_200([](Map& m) { return [&m](const entry&) { return m.size() > 200; }; });
  expect_to_stop_at_200(
      [](Map& m) { return [&m](const entry& e) { return e.first < 100 && &e == &*m.begin(); }; });
  expect_to_stop_at_200([](Map&) { return [](const entry& e) { return is_above_200<Map>(e); }; });
  expect_to_stop_at_200([](Map&) { return &is_above_200<Map>; });
  expect_to_stop_at_200([](Map&) { return [n = 0](const entry&) mutable { return n++ < 100; }; });

  std::vector<std::size_t> log;
  expect_to_stop_at_200([&](Map& m) {
    return [&](const entry& e) { return log.push_back(m.size()), e.first < 100; };
  });
  EXPECT(log.size() == size && log[50] == 250);

  // Each element leads to the container.
  using linked =
      std::conditional_t<std::is_same_v<Map, todolist::stable_map<int, int>>,
                         todolist::stable_map<int, void*>, todolist::blocked_map<int, void*>>;
  linked m;
  for (int key = 0; key < size; ++key) m[key] = &m;
  EXPECT(erase_if(m, [](auto& e) { return static_cast<linked*>(e.second)->size() > 200; }) == 100);
}

template <class Map>
void try_predicates_that_act() {
  watched<Map> edited;
  edited.changes_to_leave(150, [](entry& e) { return ++e.second % 2 == 0; });
  EXPECT(edited.at(298) == 299);
  watched<Map> stopped;
  try {
    erase_if(stopped, [](const entry& e) { return e.first == 100 ? throw 0 : e.first % 2 == 0; });
  } catch (int) {
    EXPECT(stopped.nth(49)->first == 99 && stopped.nth(50)->first == 100);
  }
  EXPECT(stopped.size() == 250);
}

template <class... Maps>
void try_all() {
  (try_blind_predicates<Maps>(), ...);
  (try_predicates_that_look<Maps>(), ...);
  (try_predicates_that_act<Maps>(), ...);
}

}  // namespace

int main() {
  try_all<todolist::blocked_map<int, int>, todolist::stable_map<int, int>>();
  return failures == 0 ? 0 : 1;
}
