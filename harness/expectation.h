// What a script should do, worked out with the standard's containers one element at a time.
#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "harness/model.h"
#include "harness/script.h"
#include "harness/trace.h"

namespace todolist::harness {

class expectation {
 public:
  struct element {
    int value = 0;
    std::size_t identity = 0;  // The same for as long as std::map would keep its address.
    std::size_t ticket = 0;    // The same for as long as std::map would keep its iterators.
  };

  struct side {
    model set;
    std::map<trace_key, element> elements{};
    // Requests that lead to the same lists, unless the specification leaves those open.
    std::optional<trace> route = trace();
  };

  explicit expectation(kind structure = default_kind, bool has_values = false)
      : main{model(structure)},
        spare{model(structure)},
        structure_(structure),
        has_values_(has_values) {}

  result apply(const operation& asked);

  // Plays an operation that threw, and left the main container with `size` elements. One that works
  // through many elements has done the first few. Any other has done nothing.
  void apply_until(const operation& asked, std::size_t size);

  std::size_t ticket_of_lower_bound(trace_key key) const;

  side main;
  side spare;
  std::optional<element> node;
  std::size_t changes = 0;  // Grows whenever the main container's lists or elements may change.

 private:
  using position = std::map<trace_key, element>::iterator;

  result apply_to_many(const operation& asked, std::optional<std::size_t> final_size);
  void apply_to_whole(const operation& asked);

  result result_at(position at, bool flag = false) const;
  result insert(trace_key key, int value);
  result insert(trace_key key, const element& arriving);
  result insert_node(trace_key key);
  result assign(trace_key key, int value);
  position access(trace_key key);
  position erase(side& from, position at);
  result extract(position at);
  void send(side& to, const request& asked);
  side copy_of(const side& original);
  side empty() const { return {model(structure_)}; }

  // Leaves the lists and the order of Q open.
  static void forget_the_past(side& of);

  kind structure_;
  bool has_values_;
  std::size_t serial_ = 0;
};

}  // namespace todolist::harness
