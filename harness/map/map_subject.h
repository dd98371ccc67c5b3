// The maps that a script plays on, behind one interface, so that each is compiled only once.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/map/script.h"
#include "invariants/lists.h"

namespace todolist::invariants {

// All that an operation returned. An iterator is its key and value, and end() is `absent` twice.
using map_answer = std::vector<int>;
inline constexpr int absent = -9999;

struct map_contents {
  std::vector<std::pair<int, int>> main;
  std::vector<std::pair<int, int>> spare;
  std::optional<int> held;  // the node's mapped value

  bool operator==(const map_contents&) const = default;
};

class map_subject {
 public:
  virtual ~map_subject() = default;

  virtual map_answer apply(const map_operation& operation) = 0;
  virtual map_contents contents() const = 0;
  virtual lists_of<int> main_lists() const = 0;
  virtual lists_of<int> spare_lists() const = 0;

  // What is wrong with its sizes, its reverse iteration or what it keeps alive; null if nothing.
  virtual const char* bookkeeping_fault() const = 0;
};

struct map_variant {
  std::string name;
  kind structure;
  std::function<std::unique_ptr<map_subject>(double epsilon)> make;
};

// Each engine, with int elements under std::less and with elements and a comparator that throw.
std::vector<map_variant> packed_maps();
std::vector<map_variant> working_maps();
std::vector<map_variant> blocked_maps();
std::vector<map_variant> all_maps();

}  // namespace todolist::invariants
