// A structure behind one interface. A call runs a whole loop, so the virtual call costs nothing
// and each structure's loops are compiled once, for all the benchmarks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "invariants/lists.h"

namespace todolist::bench {

enum class operation : std::uint8_t {
  insert,
  search,          // lower_bound; the processor may overlap one with the next
  chained_search,  // lower_bound of a key that is fetched only once the last answer is in
  find,            // on a non-const container, so an access where that matters
  iterate,         // one pass over the container; takes no keys
  erase,
  slide,  // insert and erase by turns
};

inline std::string name_of(operation op) {
  constexpr std::array names = {"insert",  "search", "chained_search", "find",
                                "iterate", "erase",  "slide"};
  return names.at(static_cast<std::size_t>(op));
}

// A sum over all that a loop found. It keeps the work from being optimized away, and structures
// that are given the same keys must return the same one.
using answer = std::uint64_t;

// Structures disagree, or one breaks a Property or a bound.
class wrong_result : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class Key>
class contender {
 public:
  virtual ~contender() = default;

  virtual answer run(operation op, std::span<const Key> keys) = 0;
  virtual std::size_t size() const = 0;
  // L_0 to L_h of a todolist, and none for any other structure.
  virtual invariants::lists_of<Key> lists() const = 0;
};

// Times are taken with std::less, and comparisons are counted on a second copy.
enum class comparator : std::uint8_t { plain, counting };

// The calls that this thread has made to any counting comparator.
inline thread_local std::uint64_t comparisons_made = 0;

template <class Key>
struct structure {
  std::string name;
  std::function<std::unique_ptr<contender<Key>>(comparator)> make;
};

template <class Key>
using lineup = std::vector<structure<Key>>;

}  // namespace todolist::bench
