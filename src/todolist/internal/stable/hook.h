// Every element of a stable container has a box of its own, which starts with a hook.
#pragma once

#include <cstddef>
#include <memory>

#include "todolist/internal/keys/slot.h"

namespace todolist::internal::stable {

struct hook {
  // To the element's leaf, or along a chain. A checked build clears it when the element leaves.
  void* link = nullptr;
#ifdef TODOLIST_CHECKED
  // Ends with its box. A witness can tell that without reading the box.
  std::shared_ptr<char> token = std::make_shared<char>();
  std::size_t fingerprint = 0;  // of the key, while it is in a chain
#endif

  static hook& of(void* box) noexcept { return *static_cast<hook*>(box); }
};

#ifdef TODOLIST_CHECKED

class witness {
 public:
  witness() noexcept = default;
  explicit witness(void* box) noexcept : token_(hook::of(box).token) {}
  bool saw_it_end() const noexcept { return token_.expired(); }

 private:
  std::weak_ptr<char> token_;
};

#else

struct witness {
  witness() noexcept = default;
  explicit witness(void* /*box*/) noexcept {}
  static bool saw_it_end() noexcept { return false; }
};

#endif

template <class Elements>
using slot = boxed_slot<typename Elements::value_type, hook>;

}  // namespace todolist::internal::stable
