// What the answers should be: a standard set, and the history of its accesses.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "harness/access_history.h"
#include "harness/trace.h"

namespace todolist::harness {

class model {
 public:
  explicit model(kind structure = default_kind, bool has_equal_keys = false)
      : structure_(structure), has_equal_keys_(has_equal_keys) {}

  // Does an insert, erase, find or lower_bound, and returns the right reply with no comparisons.
  reply apply(const request& asked);

  const std::multiset<trace_key>& keys() const { return keys_; }

  // What bounds the comparisons of a request that is yet to be applied, at the greatest height.
  search_facts facts_of(const request& asked, const bounds& limits) const;

  // These three are empty for a plain todolist.
  const access_history& history() const { return history_; }
  std::optional<std::size_t> w_of_hit(const request& asked) const;
  std::vector<trace_key> queue() const;  // The keys, most recently accessed first.

  // From now on no key is owed a place, nor is in queue(), until it is accessed again.
  void forget_accesses() { history_ = {}; }

 private:
  kind structure_;
  bool has_equal_keys_;
  std::multiset<trace_key> keys_;
  access_history history_;
};

}  // namespace todolist::harness
