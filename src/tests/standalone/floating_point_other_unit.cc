// The half of floating_point.cc that may have other flags. Linked first, it also supplies the
// library's code for both.
#include "todolist/blocked_set.h"
#include "todolist/packed_set.h"

namespace {

template <class Set>
bool fill(Set& set, int n) {
  for (int i = 0; i < n; ++i) set.insert(static_cast<typename Set::key_type>(i * 37 % n));
  return set.contains(0) && set.lower_bound(0) == set.find(0);
}

}  // namespace

bool fill_elsewhere(todolist::blocked_set<double>& set, int n) { return fill(set, n); }
bool fill_elsewhere(todolist::packed_set<double>& set, int n) { return fill(set, n); }
