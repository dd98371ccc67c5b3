// The side of a subject that can play a script.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "harness/script.h"

namespace todolist::harness {

// All that a call returned.
struct result {
  std::optional<trace_key> key{};   // An iterator's or a node's; none for end().
  int value = 0;                    // Always 0 in a set.
  std::size_t count = 0;            // A bool or a number of elements.
  std::optional<trace_key> last{};  // Where a range ends.

  bool operator==(const result&) const = default;

  std::string text() const {
    const auto shown = [](std::optional<trace_key> x) { return x ? std::to_string(*x) : "none"; };
    return "key " + shown(key) + ", value " + std::to_string(value) + ", count " +
           std::to_string(count) + ", last " + shown(last);
  }
};

struct outcome {
  result returned{};
  bool fired = false;  // The call came to a point that throws.
  bool threw = false;  // It could not do without what failed, or it reached max_size().
  std::size_t comparisons = 0;
  std::optional<bool> used_up{};  // Whether its argument was, if the argument can tell.
};

struct seen_element {
  trace_key key;
  int value;
  const void* address;
};

using seen_elements = std::vector<seen_element>;

// A ticket names one stay of one element in the containers, and so an iterator that std::map would
// keep valid. Tickets count from 1.
class performer {
 public:
  struct nature {
    bool has_values = false;
    bool keeps_addresses = false;
    bool emplace_searches_first = false;  // As libstdc++'s map does, with std::allocator.
    bool propagates = false;              // Its allocator does, in assignments and swaps.
    bool can_turn_order = false;          // Then merge_sibling at an odd key has a falling source.
  };

  virtual ~performer() = default;

  virtual nature get_nature() const = 0;

  // Not if it lacks the members, or the call would pass elements between unequal allocators.
  virtual bool allows(call what) const = 0;

  // `ticket` is that of the call's place, or 0. `at_callout` may call any member.
  virtual outcome perform(const operation& asked, std::size_t ticket,
                          const tests::callout_action& at_callout) = 0;

  // Makes the subject show the other of its two containers, and touches neither.
  virtual void turn_around() = 0;

  virtual seen_elements read_elements() const = 0;
  virtual std::optional<seen_element> read_node() const = 0;
  virtual std::optional<int> allocator_tag() const = 0;
  virtual const void* shown_to_predicate() const = 0;  // A seen_element's address.

  // These return what is wrong, or null.

  // Given each element's ticket, tests the iterators that are held, and holds one to each other.
  virtual const char* iterator_fault(const std::vector<std::size_t>& tickets) = 0;
  // Between calls: end(), and the memory and elements that are alive.
  virtual const char* bookkeeping_fault() const = 0;
};

}  // namespace todolist::harness
