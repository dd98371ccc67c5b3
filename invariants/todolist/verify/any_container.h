// A container of any type, as the driver calls it. Keys are known by their addresses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants::driver {

// What an iterator points to.
struct sighting {
  const void* key = nullptr;  // null at end()
  std::uint64_t value = 0;    // a hash of a mapped value that is plain bytes
};

class any_container {
 public:
  virtual ~any_container() = default;

  virtual const any_keys& keys() const = 0;

  // A new key for the number, which lasts as long as this object.
  virtual const void* make_key(int number) = 0;

  virtual std::size_t size() const = 0;
  virtual std::vector<sighting> forwards() const = 0;
  virtual violations verify() const = 0;

  virtual sighting insert(int number, bool& added) = 0;
  virtual std::size_t erase(const void* key) = 0;
  virtual sighting find(const void* key) = 0;
  virtual sighting lower_bound(const void* key) = 0;
  virtual void copy() = 0;  // Does nothing unless the elements are sure to be copyable.
  virtual void move() = 0;

  // The linked pair have none of the rest.
  virtual bool has_whole_interface() const = 0;
  virtual std::vector<sighting> backwards() const = 0;
  virtual sighting upper_bound(const void* key) = 0;
  virtual void clear() = 0;
  virtual void assign_sorted(const std::vector<int>& numbers) = 0;
  virtual sighting reinsert_node(const void* key) = 0;
  // In these, a key stands for its lower bound.
  virtual sighting insert_near(const void* hint, int number) = 0;
  virtual sighting erase_at(const void* key) = 0;
  virtual sighting erase_range(const void* first, const void* last) = 0;
};

}  // namespace todolist::invariants::driver
