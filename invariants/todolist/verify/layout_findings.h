// Collects what the check of one engine's layout finds. Elements are known by their addresses.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

template <class T>
bool same_bytes(const T& a, const T& b) {
  return std::memcmp(std::addressof(a), std::addressof(b), sizeof(T)) == 0;
}

// For what stands where there is no key. A long double has bytes that copies do not keep.
template <class Cached>
bool same_filler(const Cached& a, const Cached& b) {
  constexpr bool keeps_bytes = std::has_unique_object_representations_v<Cached> || sizeof a <= 8;
  return !keeps_bytes || invariants::same_bytes(a, b);
}

class layout_findings {
 public:
  struct finding {
    violation fault;
    const void* element;  // or null
  };

  // Without `keys`, a copy of a key must have the very bytes of the original.
  explicit layout_findings(const any_keys* keys = nullptr) : keys_(keys) {}

  // Returns `holds`, so that a check can stop before it follows a bad link.
  bool expect(bool holds, const char* fault, int list = no_list, const void* element = nullptr) {
    if (holds) return true;
    is_safe_to_walk_ = false;
    add(fault, list, element);
    return false;
  }

  // The same for something that is made from a key, and goes stale if a program changes the key.
  void expect_fresh(bool holds, const char* fault, int list = no_list,
                    const void* element = nullptr) {
    if (!holds) add(fault, list, element);
  }

  // Whether two cached keys stand for one key. Each is a copy, or else leads to the element. The
  // comparator judges copies, since their padding and mutable fields may rightly differ.
  template <class Cached>
  bool same_key(const Cached& kept, const Cached& fresh) const {
    const void* const key = std::addressof(fresh.key());
    const bool is_copy = key == std::addressof(fresh);
    if (is_copy && keys_ != nullptr && keys_->alike(std::addressof(kept.key()), key)) return true;
    return invariants::same_bytes(kept, fresh);
  }

  // Faults between these two calls name their block.
  void enter_block(int band, std::size_t block) {
    band_ = band;
    block_ = block;
  }
  void leave_blocks() { band_ = no_band; }

  // A working layout lists its Q, front first.
  void next_in_queue(const void* element) { queue_.push_back(element); }

  const std::vector<finding>& findings() const { return findings_; }
  const std::vector<const void*>& queue() const { return queue_; }
  bool is_safe_to_walk() const { return is_safe_to_walk_; }

 private:
  static constexpr int no_band = -1;

  // Each fault is reported once, where it is first met.
  void add(const char* fault, int list, const void* element) {
    for (const finding& old : findings_) {
      if (old.fault.detail == fault) return;
    }
    findings_.push_back({{property::layout, list, {}, fault}, element});
    if (band_ == no_band) return;
    findings_.back().fault.place =
        "block " + std::to_string(block_) + " of band " + std::to_string(band_);
  }

  const any_keys* keys_;
  std::vector<finding> findings_;
  std::vector<const void*> queue_;
  bool is_safe_to_walk_ = true;
  int band_ = no_band;
  std::size_t block_ = 0;
};

}  // namespace todolist::invariants
