// Merges two trees in one order by building the leaves of both anew. It compares, then allocates,
// and only then moves anything.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/bulk.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/new_band.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/choice.h"
#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// `ask` makes the query for a key. Precondition: neither that nor the allocator can look at the
// trees, and the source has an element.
template <class Shape, bool EqualKeys>
class zipper {
 public:
  template <class Source, class Ask>
  static void merge(tree& target, tree& source, Ask ask, const Source& memory) {
    std::size_t refused = 0;
    if constexpr (!EqualKeys) {
      zip(target, source, ask, [](position /*kept*/) {}, [&](position /*left*/) { ++refused; });
      if (refused == source.size) return;
    }
    new_band<Source> merged(target, Shape::form, memory);
    new_band<Source> rest(source, Shape::form, memory);
    merged.make(target.size + source.size - refused, {});
    if (refused > 0) rest.make(refused, {});
    zip(target, source, ask, writer{{merged.first(), 0}}, writer{{rest.first(), 0}});
    blocked::free_tree(target.detach(), Shape::form, memory);
    blocked::free_tree(source.detach(), Shape::form, memory);
    merged.adopt();
    if (refused > 0) rest.adopt();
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
  template <class Ask, class Keep, class Leave>
  static void zip(const tree& target, const tree& source, Ask ask, Keep keep,
                  Leave leave) noexcept {
    constexpr std::size_t leaf_bytes = Shape::form.bytes(0, Shape::width);
    const typename Shape::leaf_key* latest = nullptr;
    position own = target.begin();
    position other = source.begin();
    const auto key_at = [](position at) { return &Shape::key_at(at.leaf, at.index); };
    while (!other.at_end()) {
      // Which of the two comes next is as good as random, so this takes no branch.
      const choice is_own(!own.at_end() && !ask(key_at(other)->key()).precedes(*key_at(own)));
      const position next{internal::pick(is_own.count() != 0, own.leaf, other.leaf),
                          is_own.pick(own.index, other.index)};
      const bool is_new =
          EqualKeys || latest == nullptr || ask(key_at(next)->key()).passes(*latest);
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
};

}  // namespace todolist::internal::blocked
