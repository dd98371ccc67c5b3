// The leaves of a container that is filled all at once, while they are in no tree yet.
#pragma once

#include <cstddef>
#include <utility>

#include "todolist/internal/blocked/bands.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/leaves.h"
#include "todolist/internal/blocked/pool.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/revision.h"
#include "todolist/internal/supply.h"

namespace todolist::internal::blocked {

// The entries that a copy starts from, and the watch on their container.
struct original {
  position at;
  const watch* source = nullptr;
};

template <class Source>
class new_band {
 public:
  template <class Allocator>
  new_band(tree& empty, const layout& form, const Allocator& allocator) noexcept
      : tree_(empty), spares_(allocator), blocks_{form, spares_} {}
  ~new_band() {
    if (first_ != nullptr) blocks_.release_band(first_);
  }

  block* first() const noexcept { return first_; }

  // Makes the fewest leaves that hold `count` entries, and reserves the branches above them.
  TODOLIST_NEVER_INLINE void make(std::size_t count, original model) {
    const layout& form = blocks_.form;
    const auto most = static_cast<std::size_t>(form.leaves.most);
    size_ = count;
    length_ = count <= most ? 1 : (count - 1) / most + 1;
    const int capacity = length_ > 1 ? form.width() : leaves::capacity_for(form, count);
    for (std::size_t remaining = length_; remaining > 0; --remaining) {
      block& added = form.start_leaf(spares_.source().allocate(form.bytes(0, capacity)), capacity);
      if (first_ == nullptr) first_ = &added;
      blocked::append_to_band(last_, added);
      form.leaves.resize(added, blocked::even_share(count, remaining));
      count -= static_cast<std::size_t>(added.count);
      if (model.source != nullptr) copy_entries(model, added);
    }
    if (length_ == 1) return;
    spares_.reserve(bands(tree_, blocks_).branches_above(length_));
    if (model.source != nullptr) require_unchanged(model);
  }

  // Makes a tree of them, once their entries have been filled in.
  TODOLIST_NEVER_INLINE void adopt() noexcept {
    tree_.root = std::exchange(first_, nullptr);
    leaves::set_last(tree_, blocks_.form, *last_);
    tree_.size = size_;
    if (length_ == 1) return;
    bands(tree_, blocks_).build_above(length_, blocks_.form.root_capacity(length_));
  }

 private:
  static void require_unchanged(const original& model) noexcept {
    internal::stop_unless(!model.source->saw_change(), changed_while_filled);
  }

  void copy_entries(original& model, block& to) const noexcept {
    require_unchanged(model);
    const layout& form = blocks_.form;
    position& from = model.at;
    for (std::ptrdiff_t done = 0; done < to.count;) {
      const std::ptrdiff_t rest = from.leaf->count - from.index;
      const std::ptrdiff_t run = rest < to.count - done ? rest : to.count - done;
      form.leaves.copy(*from.leaf, from.index, run, to, done);
      done += run;
      from.index += run;
      from.leave_finished_leaf(form.bytes(0, form.width()));
    }
  }

  tree& tree_;
  supply<Source> spares_;
  const pool blocks_;
  block* first_ = nullptr;
  block* last_ = nullptr;
  std::size_t length_ = 0;
  std::size_t size_ = 0;
};

}  // namespace todolist::internal::blocked
