#include "harness/model.h"

#include <algorithm>
#include <utility>

namespace todolist::harness {

reply model::apply(const request& asked) {
  reply right{.action = asked.action};
  const auto bound = keys_.lower_bound(asked.key);
  right.yes = bound != keys_.end() && (*bound == asked.key || asked.action == verb::lower_bound);
  if (asked.action == verb::insert) right.yes = !right.yes || has_equal_keys_;
  if (right.yes && asked.action == verb::insert) keys_.insert(bound, asked.key);
  if (right.yes && asked.action == verb::erase) keys_.erase(bound);
  if (right.yes && asked.action == verb::lower_bound) right.key = *bound;
  const bool accessed = asked.action == verb::insert || (asked.action == verb::find && right.yes);
  if (accessed && structure_ == kind::working) history_.record(asked.key);
  return right;
}

std::optional<std::size_t> model::w_of_hit(const request& asked) const {
  if (structure_ == kind::plain || asked.action == verb::lower_bound) return std::nullopt;
  return keys_.contains(asked.key) ? history_.w(asked.key) : std::nullopt;
}

search_facts model::facts_of(const request& asked, const bounds& limits) const {
  return {limits.least_height(keys_.size()) + 1, asked.action != verb::lower_bound,
          w_of_hit(asked)};
}

std::vector<trace_key> model::queue() const {
  if (structure_ == kind::plain) return {};
  std::vector<std::pair<std::size_t, trace_key>> by_time;
  by_time.reserve(keys_.size());
  for (const trace_key key : keys_) {
    if (const std::size_t time = history_.last_access(key)) by_time.emplace_back(time, key);
  }
  std::sort(by_time.begin(), by_time.end());
  std::vector<trace_key> order(by_time.size());
  auto at = order.rbegin();
  for (const auto& [time, key] : by_time) *at++ = key;
  return order;
}

}  // namespace todolist::harness
