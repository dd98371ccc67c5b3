#include "invariants/checker.h"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <todolist/verify/any_keys.h>

namespace todolist::invariants {
namespace {

template <class Key>
struct by_value {
  static bool before(const Key& a, const Key& b) { return a < b; }
  static std::string text(const Key& key) { return text_of(key); }
};

}  // namespace

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made) {
  const std::size_t most = limits.most_comparisons(search);
  if (made <= most) return {};
  std::string detail = excess(made, "made", most) + " at h = " + std::to_string(search.height);
  if (search.w) detail += " and w = " + std::to_string(*search.w);
  return {{property::comparisons, no_list, {}, detail}};
}

template <class Key>
violations check_lists(const bounds& limits, const lists_of<Key>& lists,
                       const std::vector<Key>& keys) {
  violations found = check_properties(limits, lists, keys, by_value<Key>());
  for (violation& one : found) one.place.clear();  // The keys say where.
  return found;
}

template <class Key>
violations check_recency(const bounds& limits, const lists_of<Key>& lists,
                         const access_history<Key>& history) {
  violations found;
  // The lists nest and cap grows, so it is enough to look at each key in the lowest list it lacks.
  for (int i = 0; i + 1 < static_cast<int>(lists.size()); ++i) {
    auto risen = lists[i].begin();
    for (const Key& key : lists[i + 1]) {
      if (risen != lists[i].end() && *risen == key) {
        ++risen;
      } else if (const auto w = history.w(key); w && *w <= limits.cap(i)) {
        found.push_back({property::recency,
                         i,
                         {text_of(key)},
                         "missing, though w = " + std::to_string(*w) + " and the cap is " +
                             std::to_string(limits.cap(i))});
        break;
      }
    }
  }
  return found;
}

template violations check_lists(const bounds&, const lists_of<int>&, const std::vector<int>&);
template violations check_lists(const bounds&, const lists_of<std::int64_t>&,
                                const std::vector<std::int64_t>&);
template violations check_lists(const bounds&, const lists_of<std::string>&,
                                const std::vector<std::string>&);
template violations check_recency(const bounds&, const lists_of<int>&, const access_history<int>&);
template violations check_recency(const bounds&, const lists_of<std::int64_t>&,
                                  const access_history<std::int64_t>&);
template violations check_recency(const bounds&, const lists_of<std::string>&,
                                  const access_history<std::string>&);

}  // namespace todolist::invariants
