#include "harness/checks.h"

namespace todolist::harness {

violations check_comparisons(const bounds& limits, const search_facts& search, std::size_t made) {
  const std::size_t most = limits.most_comparisons(search);
  if (made <= most) return {};
  std::string detail = excess(made, "made", most) + " at h = " + std::to_string(search.height);
  if (search.w) detail += " and w = " + std::to_string(*search.w);
  return {{property::comparisons, no_list, {}, detail}};
}

// A layout may leave out a comparison whose answer it has, and a working hit may stop early.
violations check_search_path(const trace_lists& lists, kind structure, trace_key x,
                             bool tests_equality, const std::vector<trace_key>& compared) {
  const auto add_once = [](std::vector<trace_key>& keys, trace_key key) {
    if (std::ranges::find(keys, key) == keys.end()) keys.push_back(key);
  };
  std::vector<trace_key> predicted, actual;
  for (const comparison& made : full_search(lists, structure, request::lower_bound(x))) {
    add_once(predicted, made.key);
  }
  for (const trace_key key : compared) add_once(actual, key);
  const bool may_stop =
      structure == kind::working && tests_equality && std::ranges::binary_search(lists.back(), x);
  if (may_stop && actual.size() < predicted.size()) predicted.resize(actual.size());
  if (actual == predicted) return {};
  const std::string text = to_string(trace_lists{actual}) + ", but the lists lead past " +
                           to_string(trace_lists{predicted});
  return {{property::search_path, no_list, {std::to_string(x)}, "compared with " + text}};
}

// It names the lowest list that differs, since those above are made from it.
violation lowest_difference(const trace_lists& expected, const trace_lists& actual,
                            const std::string& twin) {
  if (expected.size() != actual.size()) {
    const auto height = [](const auto& of) { return "h = " + std::to_string(std::ssize(of) - 1); };
    const std::string detail = height(actual) + ", but " + twin + " has " + height(expected);
    return {property::same_lists, no_list, {}, detail};
  }
  const auto [theirs, ours] = std::mismatch(expected.rbegin(), expected.rend(), actual.rbegin());
  const auto [wanted, got] = std::ranges::mismatch(*theirs, *ours);
  const bool missing = got == ours->end() || (wanted != theirs->end() && *wanted < *got);
  return {
      property::same_lists,
      static_cast<int>(actual.rend() - ours) - 1,
      {std::to_string(missing ? *wanted : *got)},
      (missing ? "missing, unlike in " : "present, unlike in ") + twin + "; no lower list differs"};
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
        const std::string detail = "missing, though w = " + std::to_string(*w) +
                                   " and the cap is " + std::to_string(limits.cap(i));
        found.push_back({property::recency, i, {std::to_string(key)}, detail});
        break;
      }
    }
  }
  return found;
}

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
