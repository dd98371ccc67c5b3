// A container of any type, as the driver calls it. Keys are known by their addresses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/calls.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants::driver {

// What an iterator points to.
struct sighting {
  const void* key = nullptr;  // null at end()
  std::uint64_t value = 0;    // a hash of a mapped value that is plain bytes
  // Among equal keys, how many come before it. In a walk by nth, what index_of gives.
  std::optional<std::size_t> place{};
};

enum class way : std::uint8_t { forwards, backwards, by_nth };

struct answer {
  sighting at{};
  std::size_t count = 0;  // of the keys that were added, erased or found
  sighting end{};         // of an equal_range
};

// It stops at either end.
template <class Iterator>
Iterator stepped(auto& container, Iterator at, int steps) {
  for (; steps < 0 && at != container.begin(); ++steps) --at;
  for (; steps > 0 && at != container.end(); --steps) ++at;
  return at;
}

class any_container {
 public:
  virtual ~any_container() = default;

  virtual const any_keys& keys() const = 0;
  virtual void copy_comparator_again() = 0;  // for keys(), from the container
  virtual kind structure() const = 0;
  virtual bool supports(const call& made) const = 0;

  // A new key or probe for the number, which lasts as long as this object.
  virtual const void* make_key(int number) = 0;
  virtual const void* make_probe(int number) = 0;

  virtual std::size_t size() const = 0;
  virtual std::vector<sighting> walk(way taken) const = 0;  // The result is always in order.
  virtual violations verify() const = 0;

  // One call of a member. Where that takes iterators, x and y stand for their lower bounds.
  virtual answer perform(const call& made, const operand& x, const operand& y) = 0;

  // These make an element of each number, and give the values. A sorted build may refuse them.
  using values = std::vector<std::uint64_t>;
  virtual values merge(int first, int last) = 0;
  virtual std::optional<values> assign_sorted(const std::vector<int>& numbers) = 0;
};

}  // namespace todolist::invariants::driver
