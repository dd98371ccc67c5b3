#include "harness/script.h"

#include <array>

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

std::string text_of(const cue& when) {
  constexpr std::array names = {"allocate", "construct", "constructor", "conversion", "assignment",
                                "iterator", "predicate", "destructor",  "destroy",    "deallocate"};
  const std::string place =
      when.where ? names.at(static_cast<std::size_t>(*when.where)) : "callout";
  return "in " + place + ' ' + std::to_string(when.skipped + 1) +
         (when.then_throws ? ", which then throws" : "") +
         (when.on_other ? ", on the other container: " : ": ");
}

// Gives `add` each operation's call and bytes.
script read_script(std::span<const std::uint8_t> bytes, std::size_t width, int calls_a_byte,
                   call last, const auto& add) {
  script read;
  if (!bytes.empty()) read.epsilon_choice = bytes[0];
  for (std::size_t at = 1; at + width <= bytes.size(); at += width) {
    const auto what = static_cast<call>(bytes[at] % calls_a_byte);
    if (what <= last) add(read.operations, what, bytes.subspan(at, width));
  }
  return read;
}

}  // namespace

std::vector<std::pair<trace_key, int>> operation::run() const {
  std::vector<std::pair<trace_key, int>> elements;
  const run_of takes = traits_of(what).takes;
  if (takes == run_of::none) return elements;
  elements.reserve(amount);
  const int crowding = label == 0 ? 1 : 1 << (key & 7);  // It makes long runs of equal keys.
  for (int i = 0; i < amount; ++i) {
    // Where a key comes twice, the value shows which of the two is which.
    const bool may_repeat = label != 0 || takes != run_of::consecutive;
    elements.emplace_back(key_at(offset_in_run(*this, i) / crowding),
                          may_repeat ? label + i : amount);
  }
  return elements;
}

std::string to_string(const operation& asked, std::size_t depth) {
  std::string text = std::string(2 * depth, ' ') + (depth == 0 ? "" : text_of(asked.when));
  text += traits_of(asked.what).name;
  text += " key " + std::to_string(asked.key) + ", amount " + std::to_string(asked.amount);
  if (asked.fault != 0) text += ", throwing at point " + std::to_string(asked.fault);
  for (const operation& inner : asked.nested) text += '\n' + to_string(inner, depth + 1);
  return text;
}

std::string to_string(const script& played) {
  std::string text = "epsilon " + std::to_string(played.epsilon()) + "\n";
  for (const operation& asked : played.operations) text += to_string(asked) + '\n';
  return text;
}

script script_from_map_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 4, 32, call::clear, [](auto& operations, call what, auto own) {
    operations.push_back({what, (own[0] / 32 * 256) + own[1], own[2], own[3]});
  });
}

script script_from_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 5, 64, call::move_abroad, [](auto& operations, call what, auto own) {
    operations.push_back({what, (own[1] % 8 * 256) + own[2], own[3], own[4]});
  });
}

script script_from_reentry_bytes(std::span<const std::uint8_t> bytes) {
  return read_script(bytes, 6, 64, call::merge_sibling, [](auto& outer, call what, auto own) {
    cue when{static_cast<site>(own[4] % 16), own[5], (own[4] & 16) != 0, (own[4] & 32) != 0};
    if (when.where > site::deallocate) when.where.reset();
    trace_key key = own[1];
    auto* operations = &outer;
    for (int depth = own[0] / 64; depth > 0 && !operations->empty(); --depth) {
      key = operations->back().key + static_cast<std::int8_t>(own[1]);
      operations = &operations->back().nested;
    }
    operations->push_back({what, key, own[2], own[3], when});
  });
}

}  // namespace todolist::harness
