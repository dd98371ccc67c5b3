// A container behind one interface. A call runs a whole loop, so the virtual call costs nothing,
// and a container's loops are compiled once however many benchmarks use them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "bench/harness/recorder.h"
#include "harness/checks.h"

namespace todolist::bench {

template <class Key>
class contender {
 public:
  virtual ~contender() = default;

  // Steps on the whole container, such as iterate, take no keys.
  virtual answer run(step which, std::span<const Key> keys) = 0;
  virtual std::size_t size() const = 0;

  // h and L_0 to L_h, if it is one of this library's sets. Others have 0 and no lists.
  virtual int height() const = 0;
  virtual invariants::lists_of<Key> lists() const = 0;
};

// Times are taken with std::less, and comparisons are counted on a second copy.
enum class comparator : std::uint8_t { plain, counting };

// The calls that this thread has made to any counting comparator.
inline thread_local std::uint64_t comparisons_made = 0;

// A kind of container, which makes empty ones.
template <class Key>
struct structure {
  std::string name;
  std::function<std::unique_ptr<contender<Key>>(comparator)> make;
};

template <class Key>
using lineup = std::vector<structure<Key>>;

}  // namespace todolist::bench
