// A container of any type, as the driver calls it. Keys are known by their addresses.
#pragma once

#include <cstddef>
#include <cstdint>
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
};

struct answer {
  sighting at{};
  std::size_t count = 0;  // of the keys that were added, erased or found
  sighting end{};         // of an equal_range
};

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
  virtual std::vector<sighting> forwards() const = 0;
  virtual std::vector<sighting> backwards() const = 0;  // reversed, so in the same order
  virtual violations verify() const = 0;

  // One call of a member. Where that takes iterators, x and y stand for their lower bounds.
  virtual answer perform(action what, const operand& x, const operand& y) = 0;
  virtual bool assign_sorted(const std::vector<int>& numbers) = 0;  // False if they are refused.
};

}  // namespace todolist::invariants::driver
