// Merges two trees in one order by building the leaves of both anew. It compares, then allocates,
// and only then moves anything.
#pragma once

#include <array>
#include <cstddef>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/bulk.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/new_band.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/choice.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// `ask` makes the query for a key, and runs no code of the program's. But operator new and delete
// may be the program's, so each step that calls those finds both trees whole.
template <class Shape, bool EqualKeys, class Source, class Ask>
class zipper {
 public:
  zipper(tree& target, tree& source, const Source& memory, Ask ask) noexcept
      : target_(target), source_(source), memory_(memory), ask_(ask) {
    if constexpr (!EqualKeys) zip([](position /*kept*/) {}, [&](position /*left*/) { ++refused_; });
  }
  zipper(const zipper&) = delete;
  zipper& operator=(const zipper&) = delete;
  ~zipper() {
    for (block* const old : old_roots_) blocked::free_tree(old, Shape::form, memory_);
  }

  bool moves_any() const noexcept { return refused_ < source_.size; }

  void allocate() {
    merged_.make(target_.size + source_.size - refused_, {});
    if (refused_ > 0) rest_.make(refused_, {});
  }

  // Precondition: neither tree has changed.
  void commit() noexcept {
    zip(writer{{merged_.first(), 0}}, writer{{rest_.first(), 0}});
    old_roots_ = {target_.detach(), source_.detach()};
    merged_.adopt();
    if (refused_ > 0) rest_.adopt();
  }

 private:
  struct writer {
    position next;

    TODOLIST_ALWAYS_INLINE void operator()(position from) noexcept {
      void* const entry = Shape::form.leaves.payloads.entry(*from.leaf, from.index);
      entries<Shape>::write(next, Shape::is_boxed ? *static_cast<void**>(entry) : entry);
      next.advance();
    }
  };

  // Shows each element, in order, to `keep` if the target is to have it, and otherwise to `leave`.
  template <class Keep, class Leave>
  void zip(Keep keep, Leave leave) const noexcept {
    constexpr std::size_t leaf_bytes = Shape::form.bytes(0, Shape::width);
    const typename Shape::leaf_key* latest = nullptr;
    position own = target_.begin();
    position other = source_.begin();
    const auto key_at = [](position at) { return &Shape::key_at(at.leaf, at.index); };
    while (!other.at_end()) {
      // Which of the two comes next is as good as random, so this takes no branch.
      const choice is_own(!own.at_end() && !ask_(key_at(other)->key()).precedes(*key_at(own)));
      const position next{internal::pick(is_own.count() != 0, own.leaf, other.leaf),
                          is_own.pick(own.index, other.index)};
      const bool is_new =
          EqualKeys || latest == nullptr || ask_(key_at(next)->key()).passes(*latest);
      if (is_new || is_own.count() != 0) [[likely]] {
        latest = key_at(next);
        keep(next);
      } else {
        leave(next);
      }
      own.index += is_own.count();
      other.index += 1 - is_own.count();
      if (own.leaf != nullptr) own.leave_finished_leaf(leaf_bytes);
      other.leave_finished_leaf(leaf_bytes);
    }
    for (; !own.at_end(); own.advance(leaf_bytes)) keep(own);
  }

  tree& target_;
  tree& source_;
  Source memory_;
  Ask ask_;
  std::size_t refused_ = 0;
  new_band<Source> merged_{target_, Shape::form, memory_};
  new_band<Source> rest_{source_, Shape::form, memory_};
  std::array<block*, 2> old_roots_{};
};

}  // namespace todolist::internal::blocked
