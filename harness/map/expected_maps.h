// What a script should do, worked out with std::map one element at a time.
#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "harness/map/map_subject.h"
#include "invariants/access_history.h"

namespace todolist::invariants {

class expected_maps {
 public:
  struct side {
    std::map<int, int> entries;
    access_history<int> history;
  };

  map_answer apply(const map_operation& operation);

  // Plays an operation that threw, and left the main map with `size` entries. One that works
  // through many elements has done the first few. Any other has done nothing.
  void apply_until(const map_operation& operation, std::size_t size);

  map_contents contents() const;
  const side& main() const { return main_; }
  const side& spare() const { return spare_; }

 private:
  using position = std::map<int, int>::iterator;

  map_answer answer(position at) const;
  map_answer insert(int key, int value);
  position access(int key);
  map_answer hold(position at);
  map_answer apply_to_many(const map_operation& operation, std::optional<std::size_t> final_size);

  side main_;
  side spare_;
  std::optional<int> held_;
};

}  // namespace todolist::invariants
