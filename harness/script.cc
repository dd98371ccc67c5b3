#include "harness/script.h"

#include "harness/script_bytes.h"

namespace todolist::harness {
namespace {

// How far the i-th key of a run lies from the first.
trace_key offset_in_run(const operation& asked, trace_key i) {
  const bool odd = asked.amount % 2 != 0;
  const run_of takes = traits_of(asked.what).takes;
  if (takes == run_of::consecutive) return odd ? -i : i;
  if (takes != run_of::mixed) return takes == run_of::sorted && odd ? i - (i % 2) : 2 * i;
  const trace_key sorted_part = asked.amount * (asked.key % 4) / 4;
  return i < sorted_part ? 2 * i : (i * i * 37 + 11) % (2 * trace_key{asked.amount});
}

std::string text_of(const std::optional<trace_key>& key) {
  return key ? std::to_string(*key) : "none";
}

}  // namespace

std::vector<std::pair<trace_key, int>> operation::run() const {
  std::vector<std::pair<trace_key, int>> elements;
  const run_of takes = traits_of(what).takes;
  if (takes == run_of::nothing) return elements;
  elements.reserve(amount);
  for (int i = 0; i < amount; ++i) {
    // Where a key comes twice, the value shows which of the two was kept.
    elements.emplace_back(key + offset_in_run(*this, i), takes == run_of::consecutive ? amount : i);
  }
  return elements;
}

std::string to_string(const result& returned) {
  return "key " + text_of(returned.key) + ", value " + std::to_string(returned.value) + ", count " +
         std::to_string(returned.count) + ", last " + text_of(returned.last);
}

std::string to_string(const operation& asked) {
  std::string text = traits_of(asked.what).name;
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

}  // namespace todolist::harness
