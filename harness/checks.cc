#include "harness/checks.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "todolist/verify/any_keys.h"

namespace todolist::harness {
namespace {

template <class Key>
struct by_value {
  static bool before(const Key& a, const Key& b) { return a < b; }
  static std::string text(const Key& key) { return invariants::text_of(key); }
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
                       const std::vector<Key>& keys, bool may_be_equal) {
  violations found = check_properties(limits, lists, keys, by_value<Key>(), may_be_equal);
  for (violation& one : found) one.place.clear();  // The keys say where.
  return found;
}

violations check_recency(const bounds& limits, const trace_lists& lists,
                         const access_history& history) {
  violations found;
  // The lists nest and cap grows, so it is enough to look at each key in the lowest list it lacks.
  for (int i = 0; i + 1 < static_cast<int>(lists.size()); ++i) {
    auto risen = lists[i].begin();
    for (const trace_key key : lists[i + 1]) {
      if (risen != lists[i].end() && *risen == key) {
        ++risen;
      } else if (const auto w = history.w(key); w && *w <= limits.cap(i)) {
        found.push_back({property::recency,
                         i,
                         {invariants::text_of(key)},
                         "missing, though w = " + std::to_string(*w) + " and the cap is " +
                             std::to_string(limits.cap(i))});
        break;
      }
    }
  }
  return found;
}

template violations check_lists(const bounds&, const lists_of<int>&, const std::vector<int>&, bool);
template violations check_lists(const bounds&, const lists_of<std::int64_t>&,
                                const std::vector<std::int64_t>&, bool);
template violations check_lists(const bounds&, const lists_of<std::string>&,
                                const std::vector<std::string>&, bool);

violations violations_in(const layout_findings& layout, trace_key (*key_of)(const void* element),
                         const std::vector<trace_key>& queue, std::size_t others) {
  violations found;
  for (const auto& [fault, element] : layout.findings()) {
    found.push_back(fault);
    if (element != nullptr) found.back().keys.push_back(std::to_string(key_of(element)));
  }
  std::vector<trace_key> kept(layout.queue().size());
  std::ranges::transform(layout.queue(), kept.begin(), key_of);
  if (kept.size() != queue.size() + others ||
      !std::equal(queue.begin(), queue.end(), kept.begin())) {
    const std::string wanted = to_string(trace_lists{queue}) +
                               (others == 0 ? "" : " and " + std::to_string(others) + " more");
    const std::string text = "Q is " + to_string(trace_lists{kept}) + ", but the accesses make it ";
    found.push_back({property::layout, no_list, {}, text + wanted});
  }
  return found;
}

}  // namespace todolist::harness
