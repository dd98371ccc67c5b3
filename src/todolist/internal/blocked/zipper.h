// Merges two trees in one order by building the leaves of both anew. It compares, then allocates,
// and only then moves anything.
#pragma once

#include <cstddef>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/bulk.h"
#include "todolist/internal/blocked/entries.h"
#include "todolist/internal/blocked/new_band.h"
#include "todolist/internal/blocked/tree.h"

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

    void operator()(position from) noexcept {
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
    const auto pass = [&](position& at) {
      latest = &Shape::key_at(at.leaf, at.index);
      keep(at);
      at.advance(leaf_bytes);
    };
    position own = target.begin();
    for (position other = source.begin(); !other.at_end();) {
      const auto query = ask(Shape::key_at(other.leaf, other.index).key());
      while (!own.at_end() && !query.precedes(Shape::key_at(own.leaf, own.index))) pass(own);
      if (EqualKeys || latest == nullptr || query.passes(*latest)) {
        pass(other);
      } else {
        leave(other);
        other.advance(leaf_bytes);
      }
    }
    while (!own.at_end()) pass(own);
  }
};

}  // namespace todolist::internal::blocked
