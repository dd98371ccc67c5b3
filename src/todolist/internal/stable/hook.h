// Every element of a stable container has a box of its own, and the box knows which leaf holds it.
#pragma once

#include <memory>

#include "todolist/internal/blocked/header.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal::stable {

#ifdef TODOLIST_CHECKED

// Ends with its box. A witness can tell that without reading the box.
struct lifetime {
  std::shared_ptr<char> token = std::make_shared<char>();
};

class witness {
 public:
  witness() noexcept = default;
  explicit witness(const lifetime& watched) noexcept : token_(watched.token) {}
  bool saw_it_end() const noexcept { return token_.expired(); }

 private:
  std::weak_ptr<char> token_;
};

#else

struct lifetime {};

struct witness {
  witness() noexcept = default;
  explicit witness(const lifetime& /*watched*/) noexcept {}
  // Not covered: named only where checked_build is true.
  static bool saw_it_end() noexcept { return false; }
};

#endif

struct hook : lifetime {
  blocked::block_header* leaf = nullptr;  // A checked build clears this when the element leaves.
};

template <class Elements>
struct slot : boxed_slot<typename Elements::value_type, hook> {};

}  // namespace todolist::internal::stable
