#include "harness/script.h"

#include <array>

#include "harness/script_bytes.h"

namespace todolist::invariants {
namespace {

constexpr auto call_names = std::to_array<const char*>({"emplace",
                                                        "insert_copy",
                                                        "insert_move",
                                                        "insert_hint",
                                                        "try_emplace",
                                                        "insert_or_assign",
                                                        "subscript",
                                                        "insert_node",
                                                        "erase_key",
                                                        "erase_at",
                                                        "extract_key",
                                                        "extract_at",
                                                        "find",
                                                        "const_find",
                                                        "contains",
                                                        "at",
                                                        "equal_range",
                                                        "step_back",
                                                        "insert_range",
                                                        "erase_range",
                                                        "erase_if",
                                                        "merge",
                                                        "swap",
                                                        "copy",
                                                        "sorted_copy",
                                                        "move",
                                                        "clear",
                                                        "lower_bound",
                                                        "insert_right_hint",
                                                        "insert_near_hint",
                                                        "insert_end_hint",
                                                        "insert_stale_hint",
                                                        "insert_node_hint",
                                                        "inserter",
                                                        "insert_mixed",
                                                        "construct_mixed",
                                                        "construct_sorted",
                                                        "construct_unique",
                                                        "construct_copy",
                                                        "move_abroad"});
static_assert(call_names.size() == call_count);

// How far the i-th key of a run lies from the first.
trace_key offset_in_run(const operation& asked, trace_key i) {
  const bool odd = asked.amount % 2 != 0;
  if (asked.what <= call::inserter) return odd ? -i : i;
  if (asked.what >= call::construct_sorted) {
    return asked.what == call::construct_sorted && odd ? i - (i % 2) : 2 * i;
  }
  const trace_key sorted_part = asked.amount * (asked.key % 4) / 4;
  return i < sorted_part ? 2 * i : (i * i * 37 + 11) % (2 * trace_key{asked.amount});
}

std::string text_of(const std::optional<trace_key>& key) {
  return key ? std::to_string(*key) : "none";
}

}  // namespace

bool replaces_main(call what) {
  return what == call::swap || what == call::move || what == call::clear ||
         what >= call::construct_mixed;
}

std::vector<std::pair<trace_key, int>> operation::run() const {
  std::vector<std::pair<trace_key, int>> elements;
  if (what == call::insert_range || (what >= call::inserter && what <= call::construct_unique)) {
    elements.reserve(amount);
    for (int i = 0; i < amount; ++i) {
      // Where a key comes twice, the value shows which of the two was kept.
      elements.emplace_back(key + offset_in_run(*this, i), what <= call::inserter ? amount : i);
    }
  }
  return elements;
}

std::string to_string(const result& returned) {
  return "key " + text_of(returned.key) + ", value " + std::to_string(returned.value) + ", count " +
         std::to_string(returned.count) + ", last " + text_of(returned.last);
}

std::string to_string(const operation& asked) {
  std::string text = call_names.at(static_cast<std::size_t>(asked.what));
  text += " key " + std::to_string(asked.key) + ", amount " + std::to_string(asked.amount);
  return asked.fault == 0 ? text : text + ", throwing at point " + std::to_string(asked.fault);
}

std::string calls_of(const script& played) {
  std::string text = "epsilon " + std::to_string(played.epsilon()) + "\n";
  for (const operation& asked : played.operations) text += to_string(asked) + '\n';
  return text;
}

std::string to_string(const script& played) {
  std::string text = calls_of(played);
  const std::vector<std::uint8_t> bytes = bytes_of(played);
  if (script_from_bytes(bytes) != played) return text;
  text += "Replay: bazel run //harness:replay -- operations ";
  for (const std::uint8_t byte : bytes) {
    constexpr const char* digits = "0123456789abcdef";
    text += {digits[byte / 16], digits[byte % 16]};
  }
  return text + "\n";
}

}  // namespace todolist::invariants
