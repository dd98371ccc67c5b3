// The side of a subject that can play a script.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "harness/script.h"

namespace todolist::harness {

struct outcome {
  result returned{};
  bool fired = false;  // The operation came to the point that throws...
  bool threw = false;  // ...and could not do without what failed there.
  std::size_t comparisons = 0;
  std::size_t size = 0;  // Of the main container, afterwards.
};

struct seen_element {
  trace_key key;
  int value;
  const void* address;
};

// A ticket names one stay of one element in the containers, and so an iterator that std::map would
// keep valid. Tickets count from 1.
class performer {
 public:
  virtual ~performer() = default;

  virtual bool has_values() const = 0;
  virtual bool keeps_addresses() const = 0;

  // `ticket` is that of the lower bound of the operation's key, or 0.
  virtual outcome perform(const operation& asked, std::size_t ticket) = 0;

  // Makes the subject show the other of its two containers, and touches neither.
  virtual void turn_around() = 0;

  virtual void read_elements(std::vector<seen_element>& into) const = 0;
  virtual std::optional<seen_element> read_node() const = 0;

  // These return what is wrong, or null.

  // Given each element's ticket, tests the iterators that are held, and holds one to each other.
  virtual const char* hold_iterators(const std::vector<std::size_t>& tickets) = 0;
  // Reverse iteration, end(), and the memory and elements that are alive.
  virtual const char* bookkeeping_fault() const = 0;
};

}  // namespace todolist::harness
