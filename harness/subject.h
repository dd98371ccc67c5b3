// Anything that a runner can drive: a container in this process, or a port in another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/trace.h"

namespace todolist::harness {

// What a subject promises besides the Properties and the bounds. A twin is named, and must come
// earlier among the runner's subjects of the same kind.
struct terms {
  std::string name;
  kind structure = kind::plain;  // It sits out the traces of the other kind.
  comparator compares = comparator::binary;
  std::string same_lists_as{};
  std::string no_more_comparisons_than{};
  std::size_t largest_block = PTRDIFF_MAX;  // What its allocator can give, in a script.
  bool keeps_iterators = false;             // As std::map does.
  bool has_equal_keys = false;              // Then it plays scripts, and no traces.
};

class subject {
 public:
  explicit subject(terms promised) : promised_(std::move(promised)) {}
  subject(const subject&) = delete;
  subject& operator=(const subject&) = delete;
  virtual ~subject() = default;

  const terms& promised() const { return promised_; }

  // The first request is always a start. A subject that cannot count comparisons reports 0.
  // Exceptions pass through the runner.
  virtual reply answer(const request& asked) = 0;

  // The rest is optional.

  // A subject with a narrower key type sits out a trace from the first key that does not fit.
  virtual bool fits(trace_key /*key*/) const { return true; }

  // What a `lists` request gives. A subject may spare the allocations.
  virtual void read_lists(trace_lists& into) { into = answer(request::lists()).lists; }

  // h, if it can be had without listing the keys.
  virtual std::optional<int> height() const { return std::nullopt; }

  // The stored keys that the latest request was compared with, in order, or null if unknown.
  virtual const std::vector<trace_key>* compared_keys() const { return nullptr; }

  // Checks what the layout keeps besides its lists. `queue` is what Q should be, if there is one.
  virtual violations check_layout(const std::vector<trace_key>& /*queue*/) const { return {}; }

 private:
  terms promised_;
};

using subjects = std::vector<std::unique_ptr<subject>>;

}  // namespace todolist::harness
