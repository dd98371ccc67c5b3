#include "invariants/checker.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace todolist::invariants {
namespace {

std::string text_of(std::int64_t number) { return std::to_string(number); }
std::string text_of(const std::string& key) { return '"' + key + '"'; }

std::string excess(std::size_t actual, const char* things, std::size_t most) {
  return std::to_string(actual) + ' ' + things + ", but the bound is " + std::to_string(most);
}

template <class Key>
void check_order(const std::vector<Key>& list, int i, violations& found) {
  const auto bad = std::adjacent_find(list.begin(), list.end(), std::greater_equal<>());
  if (bad == list.end()) return;
  found.push_back({property::order, i, {text_of(bad[0]), text_of(bad[1])}, "not increasing"});
}

template <class Key>
void check_top(const bounds& limits, const std::vector<Key>& top, violations& found) {
  const std::size_t most = limits.most_in_top();
  if (top.size() <= most) return;
  found.push_back({property::small_top,
                   0,
                   {text_of(top[most - 1]), text_of(top[most])},
                   excess(top.size(), "keys", most)});
}

// The first key of `part` that `whole` lacks, or null. Both are in order.
template <class Key>
const Key* first_missing(const std::vector<Key>& part, const std::vector<Key>& whole) {
  auto at = whole.begin();
  for (const Key& key : part) {
    while (at != whole.end() && *at < key) ++at;
    if (at == whole.end() || key < *at) return &key;
  }
  return nullptr;
}

template <class Key>
void check_gaps(const std::vector<Key>& above, const std::vector<Key>& list, int i,
                violations& found) {
  auto at = above.begin();
  const Key* passed_over = nullptr;
  for (const Key& key : list) {
    while (at != above.end() && *at < key) ++at;
    const bool rises = at != above.end() && *at == key;
    if (!rises && passed_over != nullptr) {
      found.push_back({property::gaps,
                       i,
                       {text_of(*passed_over), text_of(key)},
                       "neither neighbour is in the list above"});
      return;
    }
    passed_over = rises ? nullptr : &key;
  }
}

template <class Key>
void check_subset(const std::vector<Key>& part, const std::vector<Key>& whole, property rule, int i,
                  const char* detail, violations& found) {
  if (const Key* key = first_missing(part, whole)) {
    found.push_back({rule, i, {text_of(*key)}, detail});
  }
}

}  // namespace

violations check_height(const bounds& limits, int height, std::size_t n) {
  const int least = limits.least_height(n);
  if (height == least || height == least + 1) return {};
  return {{property::height,
           no_list,
           {},
           "h is " + text_of(height) + ", but n = " + std::to_string(n) + " needs " +
               text_of(least) + " or " + text_of(least + 1)}};
}

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made) {
  const std::size_t most = limits.most_comparisons(search);
  if (made <= most) return {};
  std::string detail = excess(made, "made", most) + " at h = " + text_of(search.height);
  if (search.w) detail += " and w = " + std::to_string(*search.w);
  return {{property::comparisons, no_list, {}, detail}};
}

template <class Key>
violations check_lists(const bounds& limits, const lists_of<Key>& lists,
                       const std::vector<Key>& keys) {
  if (lists.empty()) return {{property::height, no_list, {}, "even an empty todolist has L_0"}};
  const int h = static_cast<int>(lists.size()) - 1;

  violations found;
  for (int i = 0; i <= h; ++i) check_order(lists[i], i, found);
  if (!found.empty()) return found;  // The other checks rely on order.

  found = check_height(limits, h, keys.size());
  check_top(limits, lists.front(), found);
  for (int i = 1; i <= h; ++i) {
    check_subset(lists[i - 1], lists[i], property::nesting, i - 1, "not in the list below", found);
    check_gaps(lists[i - 1], lists[i], i, found);
  }
  check_subset(keys, lists.back(), property::contents, h, "missing from the bottom list", found);
  check_subset(lists.back(), keys, property::contents, h, "not a key of the set", found);

  std::size_t nodes = 0;
  for (const auto& list : lists) nodes += list.size();
  const std::size_t most = limits.most_nodes(keys.size());
  if (nodes > most) found.push_back({property::space, no_list, {}, excess(nodes, "nodes", most)});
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
