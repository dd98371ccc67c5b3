// Lets a game treat sets and maps alike. A Mapped type of void stands for a set.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <type_traits>

#include "bench/everyday/job.h"
#include "bench/harness/fingerprint.h"

namespace todolist::bench::everyday {

// A mapped value that is large and costly to move.
struct record {
  explicit record(int number) { fields.fill(number); }

  friend answer fingerprint(const record& value) { return value.fields.front(); }

  std::string name = "unnamed";
  std::array<std::int64_t, 12> fields;
};

template <class Library, class Key, class Mapped>
using container_of = std::conditional_t<std::is_void_v<Mapped>, typename Library::template set<Key>,
                                        typename Library::template map<Key, Mapped>>;

template <class Container>
bool add(Container& container, const typename Container::key_type& key, int value) {
  if constexpr (requires { typename Container::mapped_type; }) {
    return container.try_emplace(key, value).second;
  } else {
    return container.insert(key).second;
  }
}

template <class Container>
answer look_up(const Container& container, const typename Container::key_type& key) {
  const auto position = container.find(key);
  return position == container.end() ? 0 : bench::fingerprint(*position);
}

// Holds the libraries to the same elements in the same order, while the clock is stopped.
template <class Container>
void note_contents(const Container& container, recorder& results) {
  results.note(container.size());
  for (const auto& element : container) results.note(bench::fingerprint(element));
}

}  // namespace todolist::bench::everyday
